using System.Globalization;

namespace GraphSieve.Benchmarks;

/// <summary>
/// Samples the resident memory of a Linux process that no file backs: its heap, its native allocations and its compiled code.
/// Pages of mapped files are left out, since the system takes them back whenever it needs to.
/// </summary>
internal sealed class PrivateMemoryPeak : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    private readonly string statusFile;
    private readonly Timer timer;
    private long peak;

    public PrivateMemoryPeak(int processId)
    {
        statusFile = $"/proc/{processId}/status";
        timer = new Timer(_ => Volatile.Write(ref peak, Math.Max(Peak, Now)), null, TimeSpan.Zero, Interval);
    }

    public long Peak => Volatile.Read(ref peak);

    /// <summary>0 if the process has ended, or the system is not Linux.</summary>
    public long Now
    {
        get
        {
            try
            {
                return 1024 * File.ReadLines(statusFile)
                    .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                    .Where(words => words is ["RssAnon:" or "RssShmem:", ..])
                    .Sum(words => long.Parse(words[1], CultureInfo.InvariantCulture));
            }
            catch (IOException)
            {
                return 0;
            }
        }
    }

    public void Dispose() => timer.Dispose();
}
