using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>Which collections and queries can be compared by stereo, parent or tautomer.</summary>
internal static class IdentityRules
{
    /// <param name="prefix">What the names of the request's three fields start with.</param>
    /// <exception cref="GraphSieveException">If an option is set and the collection holds plain graphs.</exception>
    public static void Check(CollectionState collection, IdentityLevel level, bool stereo, string prefix)
    {
        if (collection.Kind != RecordKind.Graph || (level == default && !stereo))
            return;
        string option = stereo ? "stereo" : level.Parent ? "parent" : "tautomers";
        throw new GraphSieveException(
            Fault.UnsupportedQuery, $"'{collection.Name}' holds plain graphs, which have no {option}", prefix + option);
    }

    public static GraphSieveException NoMolecule(string what) =>
        new(Fault.UnsupportedQuery, $"only a molecule has {what}: give SMILES or a molfile with no query features", "query");
}
