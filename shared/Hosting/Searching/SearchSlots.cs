using GraphSieve.Graphs;

namespace GraphSieve.Hosting;

/// <summary>Counts the searches that are under way, and refuses one past the process's limit or past its key's share.</summary>
public sealed class SearchSlots(SearchLimits limits)
{
    private readonly Lock gate = new();
    private readonly Dictionary<Caller, int> byCaller = [];
    private int taken;

    public int Taken => taken;

    /// <summary>Takes a slot for the current caller. The result must be disposed once.</summary>
    /// <exception cref="GraphSieveException">If the caller can have none now.</exception>
    public IDisposable Take()
    {
        var caller = limits.MaxSearchesPerKey < limits.MaxSearches ? Caller.Current : null;
        lock (gate)
        {
            if (taken >= limits.MaxSearches)
                throw Refusal($"{limits.MaxSearches} searches are under way already");
            if (caller is not null)
            {
                int held = byCaller.GetValueOrDefault(caller);
                byCaller[caller] = held < limits.MaxSearchesPerKey
                    ? held + 1
                    : throw Refusal($"this key has its share of {held} searches under way already");
            }

            taken++;
        }

        return new Slot(this, caller);
    }

    private static GraphSieveException Refusal(string reason) => new(Fault.Overloaded, $"{reason}: try again shortly");

    private void Release(Caller? caller)
    {
        lock (gate)
        {
            taken--;
            if (caller is not null && --byCaller[caller] == 0)
                byCaller.Remove(caller);
        }
    }

    private sealed class Slot(SearchSlots slots, Caller? caller) : IDisposable
    {
        public void Dispose() => slots.Release(caller);
    }
}
