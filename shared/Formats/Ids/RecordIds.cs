using System.Globalization;
using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>What an id may be, and the ids that are made for records. An import and a search of a file share these.</summary>
public static class RecordIds
{
    /// <summary>The number after the first suffix: the record that keeps the plain id counts as the first.</summary>
    public const int FirstSuffix = 2;

    /// <summary>Returns the id, if every store can hold it.</summary>
    public static string Check(string id, string field)
    {
        Limits.Check(id.Length, Limits.IdLength, "characters in an id", field);
        return id.Length > 0
            ? CheckText(id, field)
            : throw new GraphSieveException(Fault.InvalidArgument, "a record needs an id", field);
    }

    /// <summary>PostgreSQL's text has no NUL, and UTF-8 has no half of a surrogate pair.</summary>
    public static string CheckText(string id, string field) =>
        !id.Contains('\0', StringComparison.Ordinal)
        && (Ascii.IsValid(id) || Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(id)) == id)
            ? id
            : throw new GraphSieveException(Fault.InvalidArgument, "an id must be Unicode text with no NUL character", field);

    /// <summary>
    /// The id of a record that has none. If another record brings that id as its own, earlier or later in the file, the
    /// positional one gives way and takes the first free <see cref="WithSuffix">suffix</see>.
    /// </summary>
    public static string OfPosition(long position, string prefix = "") =>
        prefix + position.ToString(CultureInfo.InvariantCulture);

    public static string WithSuffix(string id, long number) => string.Create(CultureInfo.InvariantCulture, $"{id}~{number}");

    /// <summary>Undoes <see cref="WithSuffix"/>. An id with no suffix has the number 1.</summary>
    public static (string Stem, long Number) SplitSuffix(string id) =>
        id.LastIndexOf('~') is > 0 and var mark
        && int.TryParse(id.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        && number >= FirstSuffix
            ? (id[..mark], number)
            : (id, 1);
}
