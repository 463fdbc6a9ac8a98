namespace GraphSieve.Formats;

/// <summary>Which labels a cost is for.</summary>
[Flags]
internal enum CostKinds
{
    Vertices = 1,
    Edges = 2,
    Both = Vertices | Edges,
}

/// <summary>The columns of a list of costs, by index.</summary>
/// <param name="Kind">-1 if there is none.</param>
internal sealed record CostColumns(int Kind, int Query, int Record, int Cost, int Width)
{
    /// <summary>The columns that a header names. Null if the row is no such header.</summary>
    public static CostColumns? Named(string[] header)
    {
        string[] names = Array.ConvertAll(header, ColumnNames.Key);
        int cost = Array.FindIndex(
            names, name => name is "cost" or "costs" or "score" or "penalty" or "distance" or "value" or "weight");
        int kind = Array.FindIndex(names, name => name is "kind" or "type" or "element" or "on");
        int query = Array.FindIndex(names, name => name is "from" or "query" or "querylabel" or "source");
        int record = Array.FindIndex(names, name => name is "to" or "record" or "recordlabel" or "target");
        int[] others = [.. Enumerable.Range(0, names.Length)
            .Where(column => column != cost && column != kind && header[column] != "" && !IsRemarks(header[column]))];
        return cost < 0 ? null
            : query >= 0 && record >= 0 ? new CostColumns(kind, query, record, cost, header.Length)
            : others is [int first, int second] ? new CostColumns(kind, first, second, cost, header.Length) : null;
    }

    /// <summary>
    /// The columns of a list with no header: two labels and a cost, perhaps after a kind. Null if the row has other cells.
    /// </summary>
    public static CostColumns? Positional(string[] cells) => (Array.FindLastIndex(cells, cell => cell != "") + 1) switch
    {
        3 => new CostColumns(-1, 0, 1, 2, 3),
        4 when KindsOf(cells[0]) is not null => new CostColumns(0, 1, 2, 3, 4),
        _ => null,
    };

    public static CostKinds? KindsOf(string word) => ColumnNames.Key(word) switch
    {
        "vertex" or "vertices" or "node" or "nodes" or "atom" or "atoms" => CostKinds.Vertices,
        "edge" or "edges" or "bond" or "bonds" => CostKinds.Edges,
        _ => null,
    };

    /// <summary>Whether a name marks a column of notes beside a matrix.</summary>
    public static bool IsRemarks(string name) =>
        ColumnNames.Key(name) is "note" or "notes" or "remark" or "remarks" or "comment" or "comments" or "description";
}
