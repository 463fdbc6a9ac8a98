namespace GraphSieve.Ingestion;

/// <summary>Says that a collection may have changed, and leads to the notice after it.</summary>
/// <param name="Collection">Its name, or null if any may have.</param>
internal sealed record ChangeNotice(string? Collection, Task<ChangeNotice> Next);

/// <summary>
/// Tells feeds where to look, so that the cost of a write does not grow with the number of collections. The notices are a linked
/// list that each feed reads at its own pace, and those that every feed has passed are garbage.
/// </summary>
internal sealed class ChangeNotices
{
    private readonly Lock gate = new();
    private TaskCompletionSource<ChangeNotice> next = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes at the next notice. Take it before reading the state that it guards.</summary>
    public Task<ChangeNotice> Next => Volatile.Read(ref next).Task;

    /// <summary>The collections of the notices from <paramref name="unread"/> on, which it moves past. Null means all.</summary>
    public static HashSet<string>? Read(ref Task<ChangeNotice> unread)
    {
        HashSet<string>? names = [];
        for (; unread.IsCompleted; unread = unread.Result.Next)
        {
            if (unread.Result.Collection is { } name)
                names?.Add(name);
            else
                names = null;
        }

        return names;
    }

    public void Announce(string? collection)
    {
        var following = new TaskCompletionSource<ChangeNotice>(TaskCreationOptions.RunContinuationsAsynchronously);

        // Under the lock, no notice is given while an earlier one is still to come, so a reader never stops short of it.
        lock (gate)
            Interlocked.Exchange(ref next, following).SetResult(new ChangeNotice(collection, following.Task));
    }
}
