using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>How to read a file or a text.</summary>
public sealed record ReadOptions
{
    /// <summary>Unspecified means that it is recognised from the name and the content.</summary>
    public V1.Format Format { get; init; }

    /// <summary>The file's name, whose extension hints at the format.</summary>
    public string FileName { get; init; } = "";

    /// <summary>Read queries, which may have wildcards, and not records to store.</summary>
    public bool AsQueries { get; init; }

    /// <summary>What the receiving collection holds, if that is settled. With patterns, SMILES is read as SMARTS.</summary>
    public RecordKind? Kind { get; init; }

    /// <summary>The name, or number from 1, of a table's SMILES or SMARTS column. Empty means that it is found.</summary>
    public string StructureColumn { get; init; } = "";

    /// <summary>
    /// The name, or number from 1, of the column or SD data field that holds the ids; or "none", to leave every id empty
    /// and keep the names as properties. Empty means that it is found.
    /// </summary>
    public string IdColumn { get; init; } = "";

    /// <summary>
    /// What becomes of a record whose id came earlier in the file. If this is unspecified, a record is left to replace the
    /// earlier one, and queries may share a name.
    /// </summary>
    public V1.RepeatedIds RepeatedIds { get; init; }

    /// <summary>The text's encoding, such as "windows-1251". Empty means that it is recognised.</summary>
    public string Encoding { get; init; } = "";

    /// <summary>The attribute that holds a vertex's label in a graph file. Empty means that it is found.</summary>
    public string VertexLabel { get; init; } = "";

    /// <summary>The attribute that holds an edge's label in a graph file. Empty means that it is found.</summary>
    public string EdgeLabel { get; init; } = "";

    /// <summary>Whether a line or a cell is SMARTS whatever it looks like.</summary>
    internal bool WantsSmarts => Format == V1.Format.Smarts || Kind == RecordKind.Pattern;

    /// <summary>Whether the text is a field of a JSON record.</summary>
    internal bool InRecord { get; init; }
}
