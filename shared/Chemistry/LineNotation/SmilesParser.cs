using System.Text.RegularExpressions;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Reads OpenSMILES, with dative bonds and a CXSMILES suffix. One thread owns it.</summary>
internal sealed partial class SmilesParser(Perceiver perceiver) : ChainParser(new Cursor())
{
    // Codes 1 to 4 are bond orders.
    private const int Aromatic = 5, Directional = 6, Giving = 7, Taking = 8;

    [ThreadStatic]
    private static SmilesParser? current, forSketches;

    private readonly Draft draft = perceiver.Draft;

    // The atoms that are written like [N+H].
    private readonly List<int> countsAfterCharges = [];

    public static SmilesParser OfThisThread => current ??= new SmilesParser(Perceiver.OfThisThread);

    /// <summary>A quick test for a suffix or for a hydrogen count after a charge. It may say yes in vain.</summary>
    public static bool MayDifferAsQuery(string text) => SuffixOrCountAfterCharge().IsMatch(text);

    /// <summary>Reads atoms and bonds without perception, and without touching the thread's own draft.</summary>
    public static Sketch ReadSketch(string text)
    {
        var parser = forSketches ??= new SmilesParser(new Perceiver());
        parser.ReadAtomsAndBonds(text);
        return Sketch.Of(parser.draft);
    }

    /// <returns>Null for a query that means no more than it does as a record.</returns>
    public Structure? Read(string text, Role role)
    {
        ReadAtomsAndBonds(text);
        if (Cursor.AtEnd && role == Role.Record)
        {
            perceiver.FindRings(HasRingNumbers);
            return perceiver.Finish();
        }

        var drawing = new Drawing(draft, role);
        if (Cursor.Current == '|')
            new CxSuffix(Cursor, drawing).Read();
        Cursor.SkipSpace();
        if (!Cursor.AtEnd)
            throw Cursor.Error("more text follows a space, and a SMILES string has no spaces");

        // In a query this order is that of SMARTS, where the count must hold.
        foreach (int atom in role == Role.Query ? countsAfterCharges : [])
            drawing.Atom(atom).Expression = AtomLogic.Exactly(AtomProperty.TotalHydrogens, draft.Atoms[atom].Hydrogens);
        return DrawingReader.Read(drawing, perceiver);
    }

    protected override int ReadAtom()
    {
        int place = Cursor.Position + 1;
        if (Cursor.Take('['))
            ReadBracketAtom(place);
        else if (Cursor.OrganicElement(out bool aromatic) is >= 0 and int element)
            draft.AddAtom(element, draft.AtomCount, place).Aromatic = aromatic;
        else
            return -1;
        return draft.AtomCount - 1;
    }

    protected override int ReadBond()
    {
        int bond = Cursor.Current switch
        {
            '-' => Cursor.Peek(1) == '>' ? Giving : 1,
            '=' => 2,
            '#' => 3,
            '$' => 4,
            ':' => Aromatic,
            '/' or '\\' => Directional,
            '<' when Cursor.Peek(1) == '-' => Taking,
            _ => Unwritten,
        };
        Cursor.Position += bond switch { Unwritten => 0, Giving or Taking => 2, _ => 1 };
        draft.HasStereo |= bond == Directional;
        return bond;
    }

    protected override void AddBond(int from, int to, int bond, int position, int ringNumber)
    {
        if (bond == Taking)
            (from, to) = (to, from);
        ref var added = ref draft.AddBond(from, to, bond is >= 1 and <= 4 ? bond : 1, position + 1);
        (added.Dative, added.RingNumber) = (bond is Giving or Taking, ringNumber);
        ref var a = ref draft.Atoms[from];
        ref var b = ref draft.Atoms[to];
        added.Aromatic = bond == Aromatic || (bond is Unwritten or Directional
            && (a.Aromatic ? b.Aromatic || b.Element == Elements.Unknown : b.Aromatic && a.Element == Elements.Unknown));
    }

    protected override int Reconcile(int opening, int closing) => (opening, closing) switch
    {
        (_, Unwritten) => opening,
        (Unwritten or Taking, Giving) => Taking,
        (Unwritten or Giving, Taking) => Giving,
        (Unwritten, _) => closing,
        (1, Directional) or (Directional, 1) => 1,
        (_, Giving or Taking) => -1,
        _ => opening == closing ? opening : -1,
    };

    [GeneratedRegex(@"\||[+-][0-9]*H")]
    private static partial Regex SuffixOrCountAfterCharge();

    private void ReadAtomsAndBonds(string text)
    {
        draft.Clear(placesAreLines: false);
        countsAfterCharges.Clear();
        Cursor.Start(text);
        ReadChains();
        Cursor.SkipSpace();
    }

    private void ReadBracketAtom(int place)
    {
        int isotope = Cursor.Number(Draft.MostIsotope, "a mass number") ?? 0;
        bool aromatic = false;
        int element = Cursor.Take('*') ? Elements.Unknown : Cursor.BracketElement(out aromatic);
        if (element < 0)
            throw Cursor.Expected("an element");

        ref var atom = ref draft.AddAtom(element, draft.AtomCount, place);
        (atom.Isotope, atom.Aromatic, atom.CountIsStated) = (isotope, aromatic, true);
        draft.HasStereo |= Cursor.Chirality();
        bool hasCount = ReadHydrogens(ref atom);
        if (Cursor.Current is '+' or '-')
        {
            atom.Charge = Cursor.Charge();
            if (!hasCount && ReadHydrogens(ref atom))
                countsAfterCharges.Add(draft.AtomCount - 1);
        }

        if (Cursor.Take(':') && Cursor.Number(99_999_999, "an atom class") is null)
            throw Cursor.Expected("the number of an atom class");
        if (!Cursor.Take(']'))
            throw Cursor.Expected("']'");
    }

    private bool ReadHydrogens(ref DraftAtom atom)
    {
        if (!Cursor.Take('H'))
            return false;
        atom.Hydrogens = Cursor.Number(byte.MaxValue, "a hydrogen count") ?? 1;
        return true;
    }
}
