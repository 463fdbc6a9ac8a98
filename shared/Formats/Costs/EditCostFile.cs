using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads the costs of edits from a <see cref="CostFile"/>. There, a label that turns into <see cref="Nothing"/> is deleted,
/// and one that comes from it is inserted.
/// </summary>
public static class EditCostFile
{
    private const string Nothing = "(none)", AnyLabel = "*";

    /// <inheritdoc cref="CostFile.Read(string, string)"/>
    public static V1.EditCosts Read(string path, string encoding = "") => From(CostFile.Read(path, encoding));

    /// <summary>The costs of edits in a table that has been read.</summary>
    public static V1.EditCosts From(V1.MutationDistance table) =>
        new() { Vertices = Split(table.VertexCosts), Edges = Split(table.EdgeCosts) };

    private static V1.ElementCosts? Split(V1.CostMatrix? matrix)
    {
        if (matrix is null)
            return null;
        var relabelling = matrix.Clone();
        relabelling.Entries.Clear();
        Dictionary<string, double> deletions = [], insertions = [];
        foreach (var entry in matrix.Entries)
        {
            switch (IsNothing(entry.QueryLabel), IsNothing(entry.RecordLabel))
            {
                case (false, false):
                    relabelling.Entries.Add(entry);
                    break;
                case (false, true):
                    deletions[entry.QueryLabel] = entry.Cost;
                    break;
                case (true, false):
                    insertions[entry.RecordLabel] = entry.Cost;
                    break;
                case (true, true) when entry.Cost != 0:
                    throw InputErrors.Malformed($"{Nothing} to {Nothing} is no edit, and cannot cost {entry.Cost}");
            }
        }

        return new()
        {
            Relabelling = relabelling,
            Deletion = ToList(deletions, insertions),
            Insertion = ToList(insertions, deletions),
        };
    }

    private static bool IsNothing(string label) => label.Equals(Nothing, StringComparison.OrdinalIgnoreCase);

    /// <summary>Like any pair in a cost file, a cost holds in both directions unless its reverse is listed too.</summary>
    private static V1.CostList ToList(Dictionary<string, double> listed, Dictionary<string, double> reverse)
    {
        var list = new V1.CostList();
        foreach (var (label, cost) in reverse.Concat(listed))
        {
            if (label == AnyLabel)
                list.DefaultCost = cost;
            else
                list.ByLabel[label] = cost;
        }

        return list;
    }
}
