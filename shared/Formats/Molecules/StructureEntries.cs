using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Makes the entry of a molecule or a pattern, and settles which of the two a text is.</summary>
internal static class StructureEntries
{
    private const string AnyAtom = "*";

    /// <summary>Reads SMILES or SMARTS. A query that was not declared to be SMILES may turn out to be a pattern.</summary>
    public static Entry Read(string text, Notation notation, ReadOptions options)
    {
        if (notation == Notation.Smarts)
            return Of(Smarts.Read(text), text, notation, options);
        if (!options.AsQueries)
            return Of(Smiles.Read(text), text, notation, options);

        bool declared = options.Format == V1.Format.Smiles;
        Structure molecule;
        try
        {
            molecule = Smiles.Read(text);
        }
        catch (GraphSieveException notSmiles) when (!declared && notSmiles.Fault == Fault.MalformedInput)
        {
            return AsSmarts(text, notSmiles, options);
        }

        var entry = Of(molecule, text, notation, options);
        return !text.Contains('*') || entry.Pattern is not null ? entry
            : declared ? entry.WithWarning("in SMILES, '*' matches only an atom written as '*'; in SMARTS it matches any atom")
            : WithWildcards(entry);
    }

    public static Entry Of(Structure structure, string source, Notation notation, ReadOptions options)
    {
        bool isPattern = notation == Notation.Smarts || structure.Pattern is not null || options.Kind == RecordKind.Pattern;
        var kind = isPattern ? RecordKind.Pattern : RecordKind.Molecule;
        var entry = new Entry(new GraphRecord("", structure.Graph) { Kind = kind, Notation = notation, Source = source })
        {
            Pattern = structure.Pattern,
            Warnings = structure.Warnings,
        };
        return structure.HasStereo && (options.AsQueries || isPattern)
            ? entry.WithWarning(options.AsQueries ? StereoNotes.OfQuery : StereoNotes.OfPattern)
            : entry;
    }

    /// <summary>The entry with the id and the properties that its file gives it.</summary>
    public static Entry With(this Entry entry, string id, IReadOnlyList<KeyValuePair<string, PropertyValue>> properties)
    {
        Limits.Check(properties.Count, Limits.Properties, "properties");
        return id.Length + properties.Count == 0
            ? entry
            : entry with { Record = entry.Record with { Id = id, Properties = properties } };
    }

    /// <summary>
    /// Whether the entry's id only stands in for a name. A pattern or a query keeps even such a name, since repeating it
    /// loses nothing, and so does a record whose id the user chose.
    /// </summary>
    public static bool HasPlaceholderId(this Entry entry, ReadOptions options) =>
        options is { IdColumn: "", AsQueries: false } && entry.Record.Kind != RecordKind.Pattern
        && IdShape.IsPlaceholder(entry.Record.Id);

    /// <summary>Tells, once a file, that text which may be SMILES was read as SMARTS for the company that it keeps.</summary>
    public static Entry WarnOfGuessedSmarts(this Entry entry) => StructureShape.HasPatternSigns(entry.Record.Source)
        ? entry
        : entry.WarnOnce("the whole file is read as SMARTS, since a quarter or more of its first structures are not SMILES");

    private static Entry AsSmarts(string text, GraphSieveException notSmiles, ReadOptions options)
    {
        try
        {
            var entry = Of(Smarts.Read(text), text, Notation.Smarts, options) with { IsGuess = true };
            return entry.WithWarning($"the query was taken as SMARTS, since it is not valid SMILES ({notSmiles.Message})");
        }
        catch (GraphSieveException notSmarts) when (StructureShape.HasPatternSigns(text))
        {
            throw new GraphSieveException(notSmiles.Fault, $"{notSmiles.Message}; and as SMARTS: {notSmarts.Message}");
        }
        catch (GraphSieveException)
        {
            throw notSmiles;
        }
    }

    // Read as SMARTS, a Kekulé ring beside the '*' would match nothing. So the rest stays a molecule.
    private static Entry WithWildcards(Entry entry)
    {
        var graph = entry.Record.Graph;
        var tests = Enumerable.Range(0, graph.VertexCount)
            .Where(vertex => graph.Labels[vertex] == AnyAtom)
            .ToDictionary(vertex => vertex, _ => new VertexTest(LabelSet.Any));
        return tests.Count == 0 ? entry : entry.WithWarning("'*' was taken to match any atom but an implicit hydrogen") with
        {
            Pattern = QueryGraph.Of(graph, tests, new Dictionary<int, EdgeTest>()),
            IsGuess = true,
        };
    }
}
