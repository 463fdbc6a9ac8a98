using System.Globalization;

namespace GraphSieve.Formats;

/// <summary>
/// Gives distinct ids to the records of a file that is used with no store. They are the ids that importing the file into a
/// new collection gives, when repeated ids are kept. The file must be read with <see cref="V1.RepeatedIds.Keep"/>.
/// </summary>
/// <remarks>
/// The reader has made the records' own ids distinct, so only a clash with a position is left to settle. That takes one bit
/// for each position, and an entry in the register for each own id that starts with a digit.
/// </remarks>
public sealed class LocalIds
{
    private const uint Own = 1, Positional = 2;

    private readonly IdRegister register = new();

    // A bit for each position that is some record's id.
    private readonly List<ulong> positions = [];

    /// <summary>Returns the record's own id, or else its position, with a suffix if that is taken.</summary>
    /// <param name="displaces">
    /// Whether an earlier record got this id as its position. That record must move to <see cref="TakeSuffixed"/>.
    /// </param>
    public string Assign(ReadItem item, out bool displaces)
    {
        displaces = false;
        if (item.Entry?.Record.Id is not [var first, ..] id)
            return AssignPosition(item.Position);
        if (!char.IsAsciiDigit(first) && item.Position <= InputLimits.RememberedIds)
            return id;

        bool isTaken = register.TryGet(id, out uint holder);
        displaces = isTaken ? holder == Positional : IsPosition(id);
        if (isTaken && !displaces)
            id = register.FindFreeSuffix(id);
        register.Set(id, Own);
        return id;
    }

    /// <summary>The id with a suffix that no record has.</summary>
    public string TakeSuffixed(string id)
    {
        string free = register.FindFreeSuffix(id);
        register.Set(free, Positional);
        return free;
    }

    private string AssignPosition(long position)
    {
        string id = RecordIds.OfPosition(position);
        if (register.Count > 0 && register.TryGet(id, out _))
            return TakeSuffixed(id);
        while (positions.Count <= position / 64)
            positions.Add(0);
        positions[(int)(position / 64)] |= 1UL << (int)position;
        return id;
    }

    private bool IsPosition(string id) =>
        id[0] != '0' && long.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out long position)
        && position / 64 < positions.Count && (positions[(int)(position / 64)] & (1UL << (int)position)) != 0;
}
