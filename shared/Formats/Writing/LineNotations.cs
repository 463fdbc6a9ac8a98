using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Shows a record's structure on one line.</summary>
public static class LineNotations
{
    /// <summary>The record's own SMILES or SMARTS, or the SMILES of its molfile. Null if there is no such spelling.</summary>
    public static string? Of(V1.Record message)
    {
        if (message.Format != V1.Format.Sdf)
            return message.Text.Length > 0 ? message.Text : null;
        try
        {
            return message.ToEntry().Record is { Kind: RecordKind.Molecule } record ? Smiles.Canonical(record) : null;
        }
        catch (GraphSieveException)
        {
            return null;
        }
    }
}
