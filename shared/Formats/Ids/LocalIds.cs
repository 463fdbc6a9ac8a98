namespace GraphSieve.Formats;

/// <summary>
/// Gives distinct ids to the records of a file that is used with no store. They are the ids that importing the file into a
/// new collection gives, when repeated ids are kept.
/// </summary>
public sealed class LocalIds
{
    private const uint Own = 1, Positional = 2;

    private readonly IdRegister register = new();

    /// <summary>Returns the record's own id, or else its position, with a suffix if that is taken.</summary>
    /// <param name="displaces">
    /// Whether an earlier record got this id as its position. That record must move to <see cref="TakeSuffixed"/>.
    /// </param>
    public string Assign(ReadItem item, out bool displaces)
    {
        bool isOwn = item.Entry?.Record.Id.Length > 0;
        string id = isOwn ? item.Entry!.Record.Id : RecordIds.OfPosition(item.Position);
        bool isTaken = register.TryGet(id, out uint holder);
        displaces = isOwn && holder == Positional;
        if (isTaken && !displaces)
            id = register.FindFreeSuffix(id);
        register.Set(id, isOwn ? Own : Positional);
        return id;
    }

    /// <summary>The id with a suffix that no record has.</summary>
    public string TakeSuffixed(string id)
    {
        string free = register.FindFreeSuffix(id);
        register.Set(free, Positional);
        return free;
    }
}
