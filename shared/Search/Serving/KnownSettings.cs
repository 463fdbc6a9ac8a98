namespace GraphSieve.Search;

/// <summary>The index settings that some families of search have.</summary>
public static class KnownSettings
{
    /// <summary>Returns the names of all the families' settings. Values under other names are passed over.</summary>
    /// <exception cref="Graphs.GraphSieveException">If a value is out of range.</exception>
    public static string[] Check(IEnumerable<SearchFamily> families, IDictionary<string, double> values)
    {
        var known = families.SelectMany(family => family.Indexes).SelectMany(index => index.Kind.Settings).ToList();
        foreach (var (name, value) in values)
            known.Find(setting => setting.Name == name)?.Checked(value);
        return [.. known.Select(setting => setting.Name).Distinct()];
    }
}
