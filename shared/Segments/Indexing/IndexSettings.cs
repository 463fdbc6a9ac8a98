using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>A number that shapes an index, with its default and its range.</summary>
/// <param name="Name">The name in a collection's settings, such as <c>ctree.min_children</c>.</param>
public sealed record IndexSetting(string Name, double Default, double Least, double Most)
{
    public bool Allows(double value) => value >= Least && value <= Most;

    /// <exception cref="GraphSieveException">If the value is out of range.</exception>
    public double Checked(double value) => Allows(value)
        ? value
        : throw new GraphSieveException(
            Fault.InvalidArgument, $"the setting {Name} must be from {Least} to {Most}, not {value}",
            $"settings.index_settings[{Name}]");
}

/// <summary>The index settings of one collection.</summary>
public sealed class IndexSettings(IReadOnlyDictionary<string, double> values)
{
    public static IndexSettings Defaults { get; } = new(new Dictionary<string, double>());

    public IReadOnlyDictionary<string, double> Values { get; } = values;

    /// <exception cref="GraphSieveException">If the collection's value is out of range.</exception>
    public double this[IndexSetting setting] => setting.Checked(Unchecked(setting));

    internal double Unchecked(IndexSetting setting) => Values.GetValueOrDefault(setting.Name, setting.Default);
}
