using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>What is set aside when two structures are compared. With neither, plain graphs can be compared too.</summary>
/// <param name="Parent">Counter-ions, solvent and protonation.</param>
/// <param name="Tautomers">Where the mobile hydrogens are.</param>
public readonly record struct IdentityLevel(bool Parent, bool Tautomers);

/// <summary>A structure as an exact search or a list of duplicates compares it. One thread owns it.</summary>
public sealed class Identity
{
    private readonly IdentityPart[] parts;
    private readonly int vertexCount;

    /// <param name="marks">The stereo of the graph's text, or null if stereo is to be ignored.</param>
    public Identity(LabelledGraph graph, IdentityLevel level, StereoMarks? marks = null)
    {
        vertexCount = graph.VertexCount;
        parts = level.Parent
            ? Array.ConvertAll(Parent.Of(graph), part => new IdentityPart(part.Graph, part.Origins, level.Tautomers, marks))
            : [new IdentityPart(graph, null, level.Tautomers, marks)];
    }

    /// <summary>
    /// Equal for equal structures, and seldom for others, except that it ignores stereo. Caches hold it and shards compare it,
    /// so a change of any rule needs a new <see cref="KeyVersion"/>.
    /// </summary>
    public ulong Key =>
        parts is [var only] ? only.Key : parts.Select(part => part.Key).Distinct().Aggregate((sum, key) => sum + key);

    public static int KeyVersion => 2;

    /// <summary>The number of centres and double bonds that are specified, apart from racemic and relative groups.</summary>
    public int AbsoluteStereoCount => parts.Sum(part => part.Stereo.Count(unit => unit.Group == 0));

    /// <summary>An uncharged atom takes any charge in a larger molecule, but only none in the same molecule.</summary>
    public static QueryGraph WithExactAtoms(QueryGraph query) => new(
        query.Graph,
        [
            .. query.Vertices.Zip(query.Graph.Atoms!, (test, atom) => test with
            {
                Atom = AtomTest.Both(
                    AtomTest.Both(test.Atom, AtomTest.Equal(AtomProperty.Charge, atom.Charge)),
                    AtomTest.Equal(AtomProperty.Isotope, atom.Isotope)),
            }),
        ],
        query.Edges);

    /// <summary>Two structures are equal if each part of either is a part of the other, so a repeat counts once.</summary>
    /// <returns>The image of each vertex, with -1 for what is removed or repeated. Null if the two differ.</returns>
    public int[]? MapOnto(Identity other, Deadline deadline)
    {
        var images = new int[vertexCount];
        Array.Fill(images, -1);
        var isFound = new bool[parts.Length];
        foreach (var target in other.parts)
        {
            bool isWanted = false, isMapped = false;
            foreach (var (index, part) in parts.Index())
            {
                if (part.MapOnto(target, deadline) is not { } mapping)
                    continue;
                (isWanted, isFound[index]) = (true, true);
                if (isMapped || images[part.OriginOf(0)] >= 0)
                    continue;
                foreach (var (vertex, image) in mapping.Index())
                    images[part.OriginOf(vertex)] = target.OriginOf(image);
                isMapped = true;
            }

            if (!isWanted)
                return null;
        }

        return isFound.Contains(false) ? null : images;
    }
}
