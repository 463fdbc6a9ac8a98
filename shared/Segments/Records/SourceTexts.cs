using System.Buffers;
using System.IO.Compression;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// The texts that a segment's records came from, compressed a few records to a block. No search reads them, and a molfile is
/// several times as large as everything else that is kept of its molecule.
/// </summary>
/// <param name="blocks">Each block's first ordinal, the start of its bytes and their number when expanded; then the end.</param>
internal sealed class SourceTexts(ReadOnlyArray<byte> bytes, ReadOnlyArray<SourceTexts.Block> blocks)
{
    private const int BlockBytes = 6 << 10, Quality = 1, WindowBits = 16;

    // Records are mostly read in order, so the block last expanded is likely to be wanted again.
    private volatile Expanded? last;

    public long Bytes => bytes.Bytes + blocks.Bytes;

    /// <summary>The text in UTF-8.</summary>
    public ReadOnlySpan<byte> this[int ordinal]
    {
        get
        {
            var block = last;
            if (block is null || (uint)(ordinal - block.FirstOrdinal) >= block.Texts.Count)
                last = block = Expand(ordinal);
            return block.Texts[ordinal - block.FirstOrdinal].Span;
        }
    }

    public static SourceTexts Read(SectionReader reader) => new(reader.ReadInPlace<byte>(), reader.ReadInPlace<Block>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(bytes);
        writer.WriteArray(blocks);
    }

    private Expanded Expand(int ordinal)
    {
        int found = blocks.Span
            .BinarySearch(new Block(ordinal, 0, 0), Comparer<Block>.Create((a, b) => a.FirstOrdinal - b.FirstOrdinal));
        int index = found >= 0 ? found : ~found - 1;
        var plain = new byte[blocks[index].Length];
        if (!BrotliDecoder.TryDecompress(bytes.AsSpan(blocks[index].Start..blocks[index + 1].Start), plain, out _))
            throw new InvalidDataException("A block of source texts does not expand.");
        List<ReadOnlyMemory<byte>> texts = [];
        for (var reader = new ByteReader(plain); !reader.Rest.IsEmpty;)
        {
            int length = reader.ReadUtf8().Length;
            texts.Add(plain.AsMemory(plain.Length - reader.Rest.Length - length, length));
        }

        return new Expanded(blocks[index].FirstOrdinal, texts);
    }

    internal readonly record struct Block(int FirstOrdinal, int Start, int Length);

    private sealed record Expanded(int FirstOrdinal, List<ReadOnlyMemory<byte>> Texts);

    public sealed class Builder
    {
        private readonly ArrayBufferWriter<byte> packed = new(), open = new();
        private readonly List<Block> blocks = [];
        private int count, firstOpen;

        public long Bytes => (long)packed.WrittenCount + open.WrittenCount;

        public void Add(string text)
        {
            open.WriteText(text);
            Count();
        }

        /// <summary>Copies a text of another segment.</summary>
        public void Add(SourceTexts source, int ordinal)
        {
            var text = source[ordinal];
            open.WriteVarint(text.Length);
            open.Write(text);
            Count();
        }

        public SourceTexts Build()
        {
            if (count > firstOpen)
                Close();
            Block[] ended = [.. blocks, new Block(count, packed.WrittenCount, 0)];
            return new SourceTexts(packed.WrittenSpan.ToArray(), ended);
        }

        private void Count()
        {
            count++;
            if (open.WrittenCount >= BlockBytes || count - firstOpen == 256)
                Close();
        }

        private void Close()
        {
            blocks.Add(new Block(firstOpen, packed.WrittenCount, open.WrittenCount));
            var room = packed.GetSpan(BrotliEncoder.GetMaxCompressedLength(open.WrittenCount));
            if (!BrotliEncoder.TryCompress(open.WrittenSpan, room, out int written, Quality, WindowBits))
                throw new InvalidOperationException("A block of source texts outgrew its bound.");
            packed.Advance(written);
            open.ResetWrittenCount();
            firstOpen = count;
        }
    }
}
