using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Refuses a file that expands far more than real data does. One limit serves all the layers and members of a file, so that
/// nesting does not multiply it.
/// </summary>
/// <param name="input">The outermost bytes.</param>
internal sealed class ExpansionLimit(PeekedStream input)
{
    private double expanded;

    /// <summary>Counts bytes that came out of a decompressor, or that are about to.</summary>
    public void Add(double bytes)
    {
        expanded += Math.Max(bytes, 0);
        Check();
    }

    public void Check()
    {
        if (expanded > InputLimits.FreeExpansion + (input.Taken * InputLimits.ExpansionRatio))
        {
            throw new GraphSieveException(
                Fault.LimitExceeded,
                $"the file expands past the limit of {InputLimits.FreeExpansion >> 20} MiB plus {InputLimits.ExpansionRatio} "
                + "times its size; decompress it first");
        }
    }
}
