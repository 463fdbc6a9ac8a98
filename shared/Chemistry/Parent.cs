using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>One part of a parent, as a molecule whose atoms keep the numbers of the text.</summary>
/// <param name="Origins">Each atom's vertex in the whole structure.</param>
/// <param name="Key">Equal for isomorphic parts, and nearly always different for others. It ignores stereo.</param>
public sealed record ParentPart(LabelledGraph Graph, int[] Origins, ulong Key);

/// <summary>
/// What is left of a structure without its counter-ions and solvent, in its neutral form. Two structures have the same parent if
/// each part of either is also a part of the other, so a repeated component counts once.
/// </summary>
public sealed class Parent
{
    private Parent(ParentPart[] parts) => Parts = parts;

    public IReadOnlyList<ParentPart> Parts { get; }

    /// <summary>Equal for equal parents. Caches hold it, so a change of the rules needs a new version of their index.</summary>
    public ulong Key => Parts.Select(part => part.Key).Distinct().Aggregate((sum, key) => sum + key);

    /// <summary>Any thread may call it.</summary>
    /// <param name="molecule">A graph with atoms.</param>
    public static Parent Of(LabelledGraph molecule)
    {
        var parts = Components.Split(NeutralForm.Of(molecule));
        var roles = Array.ConvertAll(parts, CounterIons.RoleOf);

        // Of sodium acetate in ethanol, acetic acid is left.
        var kept = roles.Max();
        return new Parent(kept == ComponentRole.Inorganic
            ? [Components.Whole(molecule)]
            : [.. parts.Where((_, index) => roles[index] == kept)]);
    }
}
