using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>One part of a parent, as a molecule whose atoms keep the numbers of the text.</summary>
/// <param name="Origins">Each atom's vertex in the whole structure. Null if the part is the whole.</param>
internal sealed record ParentPart(LabelledGraph Graph, int[]? Origins);

/// <summary>What is left of a structure without its counter-ions and solvent, in its neutral form.</summary>
internal static class Parent
{
    /// <param name="molecule">A graph with atoms.</param>
    public static ParentPart[] Of(LabelledGraph molecule)
    {
        var parts = Components.Split(NeutralForm.Of(molecule));
        var roles = Array.ConvertAll(parts, CounterIons.RoleOf);

        // Of sodium acetate in ethanol, acetic acid is left.
        var kept = roles.Max();
        return kept == ComponentRole.Inorganic
            ? [new ParentPart(molecule, null)]
            : [.. parts.Where((_, index) => roles[index] == kept)];
    }
}
