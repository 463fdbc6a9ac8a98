using System.Buffers;
using System.Globalization;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>What the name of a column or a data field says about it. Case, spaces and punctuation do not count.</summary>
internal static class ColumnNames
{
    /// <summary>The id column that stands for none.</summary>
    public const string NoColumn = "none";

    /// <summary>The least rank of a name that marks the structures, whatever its column holds.</summary>
    public const int Certain = 3;

    /// <summary>The least rank of a name that is usual for a record's own id, and not for that of something else.</summary>
    public const int UsualId = 2;

    /// <summary>The rank of the name "id".</summary>
    public const int PlainId = 5;

    /// <summary>The rank of a name such as "target_id", which marks the ids only if they are all distinct.</summary>
    public const int SomeId = 1;

    private static readonly SearchValues<string> PartWords = SearchValues.Create(
        ["scaffold", "murcko", "framework", "skeleton", "frag", "substruct", "rgroup", "linker", "warhead", "synthon", "generic"],
        StringComparison.Ordinal);

    public static int StructureRank(string name) => Key(name) switch
    {
        "smiles" or "smarts" or "isomericsmiles" => Certain + 1,
        "canonicalsmiles" or "cxsmiles" => Certain,
        var key when key.Contains("smiles", StringComparison.Ordinal) || key.Contains("smarts", StringComparison.Ordinal) => 2,
        "structure" or "mol" or "molecule" or "smi" or "smile" or "pattern" or "substructure" or "molfile" or "molblock"
            or "ctab" => 1,
        _ => 0,
    };

    /// <summary>Whether a list's first line is surely a header, and not a bad record such as "no_smiles x".</summary>
    public static bool AreHeader(string[] names) => names.Length > 0 && names.Max(StructureRank) is var rank
        && (rank >= Certain || (rank > 0 && names.Max(IdRank) > 0));

    public static bool SaysSmarts(string name) => Key(name).Contains("smarts", StringComparison.Ordinal);

    public static bool SaysSmiles(string name) => Key(name).Contains("smi", StringComparison.Ordinal);

    public static bool SaysIsomeric(string name) => Key(name).Contains("iso", StringComparison.Ordinal);

    /// <summary>Whether the column holds a part of each molecule, such as its scaffold.</summary>
    public static bool SaysPart(string name) => Key(name) is var key
        && (key.AsSpan().ContainsAny(PartWords) || key.StartsWith("core", StringComparison.Ordinal) || key == "smilescore");

    public static int IdRank(string name) => Key(name) switch
    {
        "id" => PlainId,
        "compoundid" or "cmpdid" or "cpdid" or "molid" or "moleculeid" or "structureid" or "recordid" or "identifier"
            or "cid" or "pubchemcid" or "pubchemcompoundcid" or "chemblid" or "moleculechemblid" or "zincid" or "drugbankid"
            or "databaseid" or "catalogid" or "idnumber" => 4,
        "name" or "title" => 3,
        "compoundname" or "moleculename" or "molname" or "drugname" or "compound" => UsualId,
        "rownames" => SomeId,
        _ => name is [.., '_' or ' ' or '-' or '.', 'i' or 'I', 'd' or 'D'] or [.., >= 'a' and <= 'z', 'I', 'd' or 'D']
            ? SomeId
            : 0,
    };

    /// <summary>The name of a column that has none, by its index.</summary>
    public static string Unnamed(int column) => string.Create(CultureInfo.InvariantCulture, $"column{column + 1}");

    /// <summary>The index of the column with this name, or else with this number from 1; or -1.</summary>
    public static int IndexOf(string[] names, string wanted)
    {
        int column = Array.IndexOf(names, wanted);
        if (column < 0)
            column = Array.FindIndex(names, name => name.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        return column < 0 && int.TryParse(wanted, out int number) && number >= 1 && number <= names.Length ? number - 1 : column;
    }

    public static GraphSieveException Missing(string wanted, string[] names, string field) => new(
        Fault.InvalidArgument,
        $"there is no column '{wanted}'; {(names.Length == 0 ? "the file has no header" : $"the columns are {List(names)}")}",
        field);

    public static string List(string[] names) =>
        string.Join(", ", names.Take(20).Select(name => InputErrors.Quote(name))) + (names.Length > 20 ? ", ..." : "");

    /// <summary>The letters and digits in lower case. Empty for a name too long to be a usual one.</summary>
    public static string Key(string name)
    {
        const int Longest = 64;
        Span<char> key = stackalloc char[Longest];
        int length = 0;
        foreach (char character in name.Length <= Longest ? name : "")
        {
            if (char.IsLetterOrDigit(character))
                key[length++] = char.ToLowerInvariant(character);
        }

        return key[..length].ToString();
    }
}
