using System.Diagnostics;
using Grpc.Core;

namespace GraphSieve.Search;

/// <summary>Writes a pipeline's results to a call.</summary>
public static class ResponseStreams
{
    private const int MaxBuffered = 32;

    private static readonly WriteOptions Buffered = new(WriteFlags.BufferHint);

    /// <summary>A network write wakes threads on both sides, which costs as much as a quick query.</summary>
    private static readonly TimeSpan TimeBetweenWrites = TimeSpan.FromMilliseconds(1);

    /// <summary>Results that come in quick succession share a network write.</summary>
    /// <param name="wrap">Puts a result in the call's own message.</param>
    public static async Task WriteAllAsync<TResult, TResponse>(
        this IServerStreamWriter<TResponse> stream, IAsyncEnumerable<TResult> results, Func<TResult, TResponse> wrap)
    {
        long sent = 0;
        int buffered = 0;
        await foreach (var result in results)
        {
            buffered = Stopwatch.GetElapsedTime(sent) < TimeBetweenWrites ? (buffered + 1) % MaxBuffered : 0;
            stream.WriteOptions = buffered > 0 ? Buffered : null;
            await stream.WriteAsync(wrap(result));
            sent = buffered > 0 ? sent : Stopwatch.GetTimestamp();
        }
    }
}
