using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>Puts a chunk of a file behind the pipeline that a server has.</summary>
public static class ChunkSearch
{
    /// <param name="isShard">Whether the file has other chunks, which may have what this one lacks.</param>
    public static SearchPipeline Open(Chunk chunk, SearchFamily family, bool isShard) => new(
        chunk.Open([.. family.Indexes, .. Selection.OnFirstUse], isShard),
        new SearchScheduler(Environment.ProcessorCount, int.MaxValue));
}
