using GraphSieve.Graphs;

namespace GraphSieve.Hosting;

/// <summary>Vets a collection's index settings before they are stored. Only the search services know them.</summary>
public interface ISettingsCheck
{
    /// <exception cref="GraphSieveException">If one of the names is not known.</exception>
    static void RequireKnown(IEnumerable<string> names, IReadOnlyCollection<string> known)
    {
        if (names.Except(known).FirstOrDefault() is not { } name)
            return;
        string choices = string.Join(", ", known.Order(StringComparer.Ordinal));
        throw new GraphSieveException(
            Fault.InvalidArgument, $"there is no setting '{name}'; the settings are {choices}", "settings.index_settings");
    }

    /// <exception cref="GraphSieveException">If a setting is unknown, or its value is out of range.</exception>
    void Check(V1.CollectionSettings settings);
}
