using System.Runtime.ExceptionServices;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Parses a file's pieces and gives them in order: the first on the caller's thread, the rest on every core.</summary>
internal static class PieceParser
{
    private const int ParsedInPlace = 200;
    private const int ChunkPieces = 128;
    private const int ChunkCharacters = 1 << 18;

    // With the size of a chunk, this bounds the memory that reading ahead takes.
    private static readonly int ChunksAhead = Math.Min(3 * Environment.ProcessorCount, 32);

    public static IEnumerable<ReadItem> Parse(IEnumerable<Piece> pieces)
    {
        using var source = pieces.GetEnumerator();
        long position = 0;
        while (position < ParsedInPlace || Environment.ProcessorCount == 1)
        {
            if (!source.MoveNext())
                yield break;
            yield return Parse(source.Current, ++position);
        }

        Queue<Chunk> pending = [];
        ExceptionDispatchInfo? failure = null;
        for (bool more = true; more || pending.Count > 0;)
        {
            while (more && pending.Count < ChunksAhead && pending.Sum(chunk => chunk.Size) < 2L * ChunksAhead * ChunkCharacters)
            {
                var chunk = new Chunk(position);
                more = chunk.Fill(source, ref failure);
                position += chunk.Count;
                pending.Enqueue(chunk);
                ThreadPool.UnsafeQueueUserWorkItem(chunk, preferLocal: false);
            }

            // The caller works in place of waiting, so a busy pool slows nothing.
            foreach (var chunk in pending)
            {
                if (pending.Peek().Items.IsCompleted)
                    break;
                chunk.Execute();
            }

            foreach (var item in pending.Dequeue().Items.GetAwaiter().GetResult())
                yield return item;
        }

        failure?.Throw();
    }

    private static ReadItem Parse(Piece piece, long position)
    {
        try
        {
            return new ReadItem(position, piece.Line, piece.Parse()) { Member = piece.Member ?? "", Original = piece.Original };
        }
        catch (GraphSieveException error)
        {
            long line = piece.Line + Math.Max(error.Line - 1, 0);
            return new ReadItem(position, line, null, error.AtLine(0)) { Member = piece.Member ?? "", Original = piece.Original };
        }
    }

    /// <summary>Pieces in a row, which the first thread to come parses.</summary>
    private sealed class Chunk(long before) : IThreadPoolWorkItem
    {
        private readonly List<Piece> pieces = new(ChunkPieces);
        private readonly TaskCompletionSource<ReadItem[]> items = new();
        private int claimed;

        public int Count => pieces.Count;

        public long Size { get; private set; }

        public Task<ReadItem[]> Items => items.Task;

        /// <summary>Returns whether more may follow. A failure is put off until the records before it have been given.</summary>
        public bool Fill(IEnumerator<Piece> source, ref ExceptionDispatchInfo? failure)
        {
            try
            {
                while (pieces.Count < ChunkPieces && Size < ChunkCharacters)
                {
                    if (!source.MoveNext())
                        return false;
                    pieces.Add(source.Current);
                    Size += source.Current.Size;
                }

                return true;
            }
            catch (GraphSieveException error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
                return false;
            }
        }

        public void Execute()
        {
            if (Interlocked.Exchange(ref claimed, 1) == 1)
                return;
            try
            {
                var parsed = new ReadItem[pieces.Count];
                for (int index = 0; index < parsed.Length; index++)
                    parsed[index] = Parse(pieces[index], before + index + 1);
                items.SetResult(parsed);
            }
            catch (Exception error)
            {
                items.SetException(error);
            }
        }
    }
}
