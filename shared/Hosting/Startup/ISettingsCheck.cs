namespace GraphSieve.Hosting;

/// <summary>Vets a collection's index settings before they are stored. Only the search services know them.</summary>
public interface ISettingsCheck
{
    /// <exception cref="Graphs.GraphSieveException">If a setting is unknown, or its value is out of range.</exception>
    void Check(V1.CollectionSettings settings);
}
