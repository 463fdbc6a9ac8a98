namespace GraphSieve.Chemistry;

/// <summary>Collects the CXSMILES suffix while a string is written. Atoms and bonds go by their places in the string.</summary>
internal sealed class StereoSuffix(Stereoisomer molecule)
{
    private readonly OrderedDictionary<int, (bool IsMirrored, List<int> Atoms)> groups = [];
    private readonly List<int> openBonds = [];

    public void AddOpenBond(int place) => openBonds.Add(place);

    /// <summary>
    /// Whether to write the centre as <c>@@</c>. A group is mirrored if need be, so that it starts with <c>@</c>.
    /// </summary>
    public bool AddCentre(int group, int place, bool isClockwise)
    {
        groups.TryAdd(group, (isClockwise, []));
        groups[group].Atoms.Add(place);
        return isClockwise != groups[group].IsMirrored;
    }

    public override string ToString()
    {
        List<string> features = openBonds.Count > 0 ? [$"ctu:{string.Join(',', openBonds)}"] : [];
        int racemic = 0, relative = 0;
        foreach (var (group, (_, atoms)) in groups)
            features.Add($"{(molecule.IsRelative(group) ? $"o{++relative}" : $"&{++racemic}")}:{string.Join(',', atoms)}");
        return $" |{string.Join(',', features)}|";
    }
}
