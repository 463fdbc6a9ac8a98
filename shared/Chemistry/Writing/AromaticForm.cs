using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Turns a molecule into a draft for SMILES in small letters. A molecule that they cannot spell, for a dative bond or an aromatic
/// atom with no small symbol, gets its <see cref="KekuleForm"/>. The draft is this thread's.
/// </summary>
internal static class AromaticForm
{
    public static Draft Of(LabelledGraph graph)
    {
        var draft = Perceiver.OfThisThread.Draft;
        KekuleForm.Load(draft, graph);
        bool lacksSymbol = false, mayBeDative = false;
        for (int atom = 0; atom < draft.AtomCount; atom++)
        {
            var known = graph.Atoms![atom];
            lacksSymbol |= known.Aromatic && !Elements.HasAromaticSymbol(draft.Atoms[atom].Element);
            mayBeDative |= draft.Atoms[atom].Valence > known.Valence
                || (known.Aromatic && draft.Atoms[atom].Valence == known.Valence && KekuleForm.MayGiveBond(draft, atom));
        }

        if (lacksSymbol || mayBeDative)
        {
            KekuleForm.Of(graph);
            if (lacksSymbol || Array.Exists(draft.Bonds.ToArray(), bond => bond.Dative))
                return draft;
            KekuleForm.Load(draft, graph);
        }

        for (int index = 0; index < draft.AtomCount; index++)
        {
            ref var atom = ref draft.Atoms[index];
            atom.Aromatic = graph.Atoms![index].Aromatic;
            atom.CountIsStated = graph.Atoms[index].Valence != Elements.DefaultValence(atom.Element)
                || (atom.Hydrogens > 0 && atom.Element != Elements.Carbon);
        }

        return draft;
    }
}
