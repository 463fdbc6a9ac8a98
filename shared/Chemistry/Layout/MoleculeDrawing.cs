using System.Numerics;

namespace GraphSieve.Chemistry;

/// <summary>
/// A molecule's Kekulé form with points and wedges. It holds this thread's draft, which the next read overwrites.
/// </summary>
internal sealed class MoleculeDrawing
{
    /// <param name="losses">Is told of any stereo that the drawing does not show.</param>
    public MoleculeDrawing(Stereoisomer molecule, ICollection<string>? losses)
    {
        Stereo = new StereoDraft(KekuleForm.Of(molecule.Graph), molecule);
        if (molecule.HasOtherKinds)
            losses?.Add(StereoLosses.OtherKinds);
        if (molecule.Graph.VertexCount <= StructureDiagram.MaxVertices)
        {
            Points = MoleculeLayout.Of(Stereo);
            Styles = new Wedges(Stereo, Points).Assign(losses);
            return;
        }

        (Points, Styles) = (new Complex[Stereo.Draft.AtomCount], new BondStyle[Stereo.Draft.BondCount]);
        if (molecule.Units.Length > 0)
            losses?.Add(StereoLosses.TooLarge);
    }

    public StereoDraft Stereo { get; }

    /// <summary>By atom, with bonds of length 1. All are 0 if the molecule is too large to lay out.</summary>
    public Complex[] Points { get; }

    public BondStyle[] Styles { get; }
}
