namespace GraphSieve.Chemistry;

/// <summary>One S-group of a molfile. V2000 spreads it over many lines, so it is applied once all are read.</summary>
/// <param name="line">Where the group is first named.</param>
internal sealed class SubstanceGroup(int line)
{
    public string Type { get; set; } = "";

    /// <summary>Indexes of the draft.</summary>
    public List<int> Atoms { get; } = [];

    /// <summary>The text that a superatom shows.</summary>
    public string Label { get; set; } = "";

    public string FieldName { get; set; } = "";

    public string QueryType { get; set; } = "";

    public string Data { get; set; } = "";

    /// <summary>Superatoms, multiple groups, mixtures and the like have all their atoms in the file, and need nothing.</summary>
    public void Apply(Drawing drawing)
    {
        if (Type is "SRU" or "COP" or "MON" or "MER" or "CRO" or "GRA" or "MOD" or "ANY")
            drawing.Draft.WarnOnce("polymer brackets are not expanded: only the atoms and bonds as drawn are kept");
        else if (Type == "DAT")
            drawing.TryRead(() => DataFields.Apply(drawing, FieldName, QueryType, Data.Trim(), [.. Atoms], line));
        else if (Type == "SUP" && Atoms is [int only])
            drawing.Labels.Add(new AtomLabel(only, Label, LabelKind.Name));
    }
}
