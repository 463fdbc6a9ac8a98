using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Reads a Tripos mol2 file. Each molecule is kept as a molfile, with its coordinates and atom numbers.</summary>
internal static class Mol2Reader
{
    public static bool IsSection(ReadOnlySpan<char> line) =>
        line.StartsWith(Mol2.SectionMark, StringComparison.OrdinalIgnoreCase);

    /// <summary>The comments before a molecule are its own: DOCK and ZINC write its scores there.</summary>
    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        List<string> record = [];
        long start = lines.Line;
        int size = 0;
        for (bool started = false; lines.TakeLine(out var text);)
        {
            string line = Blanks.Trim(text).ToString();
            if (Mol2.StartsMolecule(line) && started)
            {
                int end = record.FindLastIndex(earlier => earlier is [not '#', ..]) + 1;
                var whole = record[..end];
                yield return new Piece(start, size, () => Parse(whole, options));
                (record, start, size) = (record[end..], start + end, 0);
            }

            started |= Mol2.StartsMolecule(line);
            Limits.Check(size += line.Length + 1, InputLimits.RecordCharacters, "characters in one molecule");
            record.Add(line);
        }

        if (record.Exists(line => line is [not '#', ..]))
            yield return new Piece(start, size, () => Parse(record, options));
    }

    private static Entry Parse(List<string> lines, ReadOptions options)
    {
        var molecule = Mol2.Read(lines);
        OrderedDictionary<string, string> fields = [];
        foreach (string comment in lines.TakeWhile(line => !IsSection(line)))
        {
            if (comment.StartsWith("####", StringComparison.Ordinal)
                && comment.TrimStart('#').Split(':', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, [_, ..] value])
                fields[name] = value;
        }

        string id = options.IdColumn is "" or ColumnNames.NoColumn
            ? IdShape.IsPlaceholder(molecule.Name) ? "" : molecule.Name
            : fields.FirstOrDefault(field => field.Key.Equals(options.IdColumn, StringComparison.OrdinalIgnoreCase)).Value
                ?? throw InputErrors.Malformed($"the molecule has no comment '{options.IdColumn}:' to take its id from");
        var entry = StructureEntries.Of(molecule.Structure, molecule.Molfile, Notation.Molfile, options);
        return entry.With(id, [.. fields.Select(field => KeyValuePair.Create(field.Key, CellValues.Read(field.Value)))]) with
        {
            FileWarning = molecule.HasHydrogens
                ? null
                : "a molecule has no hydrogens, so its charges and its tautomer are guessed from the atom types",
        };
    }
}
