namespace GraphSieve.Chemistry;

/// <summary>
/// Turns the bonds that mol2 writes as shared into single and double bonds: those of aromatic rings, of oxo groups such as
/// carboxylate, sulfonate and nitro, and of amidinium. The file has no charges, so they follow from the result.
/// </summary>
internal sealed class SharedBonds
{
    private const int Sulfur = 16;

    // Atoms of one system that are each tried as its only cation.
    private const int MaxCations = 16;

    private readonly Mol2Table table;
    private readonly Draft draft, system = new();
    private readonly BlossomMatching matching;

    private SharedBonds(Mol2Table table) => (this.table, draft, matching) = (table, table.Draft, new BlossomMatching(system));

    /// <summary>What a double bond would do for an atom whose shared bonds are all single.</summary>
    private enum Role
    {
        /// <summary>It has no room for one.</summary>
        Full,

        /// <summary>It needs one, as carbon does.</summary>
        Needs,

        /// <summary>It is neutral with one. Without, it is an anion, or has a hydrogen that the file leaves out.</summary>
        Prefers,

        /// <summary>It is neutral without one, and a cation with one.</summary>
        Cation,
    }

    public static void Localise(Mol2Table table)
    {
        var bonds = new SharedBonds(table);
        for (int atom = 0; atom < table.Draft.AtomCount; atom++)
        {
            if (table.Draft.Atoms[atom].Element is Elements.Carbon or Elements.Nitrogen or Elements.Phosphorus or Sulfur)
                bonds.LocaliseOxoGroup(atom);
            if (table.Atoms[atom].Type == "c.cat")
                bonds.ShareAmidinium(atom);
        }

        for (int atom = 0; atom < table.Draft.AtomCount; atom++)
        {
            if (ChargeSeparation.AromaticBonds(table.Draft, atom) > 0)
                bonds.LocaliseSystem(atom);
        }
    }

    /// <summary>Gives the centre as many double bonds to its terminal oxygens as its valence calls for.</summary>
    private void LocaliseOxoGroup(int centre)
    {
        var oxygens = table.TerminalOxygens(centre);
        int element = draft.Atoms[centre].Element, degree = draft.Degree(centre);
        bool isRingNitrogen = element == Elements.Nitrogen && degree == 3 && ChargeSeparation.AromaticBonds(draft, centre) > 1;

        // An aromatic N-oxide. With no hydrogens, a single bond to O.3 may as well be a hydroxyl group.
        if (isRingNitrogen && oxygens is [var oxide]
            && (table.HasHydrogens || draft.Bonds[oxide.Bond].Order == 2 || table.Atoms[oxide.Atom].Type != "o.3"))
        {
            Settle(oxide.Bond, 1);
            draft.Atoms[centre].Charge = 1;
            return;
        }

        int valence = element switch
        {
            Elements.Carbon => Math.Min(degree + 1, 4),
            Elements.Nitrogen => degree == 3 ? 4 : 3,
            Elements.Phosphorus => 5,
            _ => degree == 4 ? 6 : 4,
        };
        bool isShared = oxygens.Exists(link => draft.Bonds[link.Bond].Aromatic || table.Atoms[link.Atom].Type == "o.co2")
            || (element == Elements.Nitrogen && degree == 3) || draft.Atoms[centre].BondOrders > Math.Max(valence, 4);
        if (!isShared || oxygens.Count < (element is Elements.Carbon or Elements.Nitrogen ? 2 : 1))
            return;

        // The double bonds stay where the file has them, and away from an oxygen that it says is charged.
        var ranked = oxygens.OrderBy(link => draft.Atoms[link.Atom].Charge != 0)
            .ThenBy(link => -draft.Bonds[link.Bond].Order).ToList();
        foreach (var link in draft.Links(centre))
            draft.Bonds[link.Bond].Aromatic = false;
        ranked.ForEach(link => Settle(link.Bond, 1));
        foreach (var link in ranked.Take(valence - draft.Atoms[centre].BondOrders))
            Settle(link.Bond, 2);
    }

    /// <summary>Programs write the bonds from C.cat to its nitrogens as all single, all double, or aromatic.</summary>
    private void ShareAmidinium(int carbon)
    {
        if (draft.Atoms[carbon].BondOrders == draft.Degree(carbon) + 1)
            return;
        foreach (var (other, bond) in draft.Links(carbon))
        {
            if (draft.Atoms[other].Element != Elements.Nitrogen)
                continue;
            draft.SetOrder(bond, 1);
            draft.Bonds[bond].Aromatic = true;
        }
    }

    /// <summary>Places the double bonds of the atoms that shared bonds connect, with as few charges as can be.</summary>
    private void LocaliseSystem(int first)
    {
        List<int> atoms = [first], bonds = [];
        Dictionary<int, int> places = new() { [first] = 0 };
        system.Clear(placesAreLines: true);
        for (int place = 0; place < atoms.Count; place++)
        {
            system.AddAtom(Elements.Unknown, place, 0);
            foreach (var (other, bond) in draft.Links(atoms[place]))
            {
                if (!draft.Bonds[bond].Aromatic)
                    continue;
                if (places.TryAdd(other, atoms.Count))
                    atoms.Add(other);
                draft.Bonds[bond].Aromatic = false;
                system.AddBond(place, places[other], 1, 0);
                bonds.Add(bond);
            }
        }

        system.Connect();
        var roles = atoms.ConvertAll(RoleOf);
        if (!Attempts(atoms, roles).Any(attempt => Pair(roles, attempt.Needs, attempt.Cations)))
            throw draft.Error(draft.Atoms[first].Place, $"the aromatic bonds at {draft.Name(first)} have no Kekulé form");
        for (int index = 0; index < bonds.Count; index++)
            draft.SetOrder(bonds[index], matching.IsPaired(index) ? 2 : 1);
        foreach (int atom in atoms.Where((atom, place) => roles[place] == Role.Needs && RoleOf(atom) == Role.Needs))
        {
            draft.Atoms[atom].Charge--;
            draft.Warn(atom, "is aromatic but can have no double bond, so it was taken to carry a negative charge");
        }
    }

    /// <summary>Which atoms must get a double bond, and which may become cations: the likeliest choice first.</summary>
    private IEnumerable<(Predicate<int> Needs, int[] Cations)> Attempts(List<int> atoms, List<Role> roles)
    {
        Predicate<int> all = _ => true, fewest = place => roles[place] == Role.Needs;

        // Nitrogen takes the charge before oxygen and sulfur, and one with few heavy neighbours before others, as in arginine.
        int[] cations = [.. Enumerable.Range(0, atoms.Count).Where(place => roles[place] == Role.Cation)
            .OrderBy(place => draft.Atoms[atoms[place]].Element != Elements.Nitrogen).ThenBy(place => HeavyDegree(atoms[place]))];
        yield return (all, []);
        if (!table.HasHydrogens)
        {
            // The hydrogen that the file leaves out is more often on a five-membered ring, as in adenine.
            yield return (place => fewest(place) || !IsInFiveRing(place), []);
            yield return (fewest, []);
            yield return (fewest, Array.FindAll(cations, place => HasRoomForHydrogen(atoms[place])));
        }

        foreach (int cation in cations.Take(MaxCations).Where(place => draft.Atoms[atoms[place]].Element == Elements.Nitrogen))
            yield return (all, [cation]);
        yield return (fewest, []);
        foreach (int cation in cations.Take(MaxCations))
            yield return (fewest, [cation]);
        yield return (fewest, cations);

        // An ylide, or cyclopentadienide.
        if (table.HasHydrogens)
            yield return (_ => false, []);
    }

    private bool Pair(List<Role> roles, Predicate<int> needs, int[] cations)
    {
        matching.Reset();
        for (int place = 0; place < roles.Count; place++)
        {
            if (roles[place] is Role.Needs or Role.Prefers)
                matching.Ask(place, needs(place) ? Pairing.Required : Pairing.Optional);
        }

        foreach (int cation in cations)
            matching.Ask(cation, Pairing.Optional);
        for (int bond = 0; bond < system.BondCount; bond++)
            matching.Allow(bond);
        if (matching.Solve() >= 0)
            return false;
        if (cations.Length <= 1)
            matching.PairOptionalAtoms();
        return true;
    }

    private Role RoleOf(int index)
    {
        var atom = draft.Atoms[index];
        string type = table.Atoms[index].Type;
        if (atom.BondOrders > draft.Degree(index) || Elements.DefaultValence(atom.Element) is not (> 1 and var usual))
            return Role.Full;
        if (atom.Element == Elements.Carbon)
            return atom.BondOrders < usual && atom.Charge == 0 && type != "c.3" ? Role.Needs : Role.Full;
        if (atom.Charge != 0)
            return atom.BondOrders < usual + atom.Charge ? Role.Needs : Role.Full;

        // In a file with no hydrogens, these types say that a nitrogen has three neighbours, and so does being in a lactam.
        bool hidesHydrogen = !table.HasHydrogens && (type is "n.pl3" or "n.am" or "n.3" || IsBesideCarbonyl(index));
        return atom.BondOrders < usual && !hidesHydrogen ? Role.Prefers : atom.BondOrders <= usual ? Role.Cation : Role.Full;
    }

    private bool IsBesideCarbonyl(int atom) => draft.Degree(atom) == 2 && draft.Links(atom).ToArray().Any(
        link => draft.Atoms[link.Atom] is { Element: Elements.Carbon, BondOrders: 4 } && draft.Degree(link.Atom) == 3);

    private bool HasRoomForHydrogen(int atom) =>
        draft.Atoms[atom].BondOrders < Elements.DefaultValence(draft.Atoms[atom].Element);

    /// <summary>Whether an atom of the system is in a ring of five.</summary>
    private bool IsInFiveRing(int place)
    {
        return Returns(place, -1, 5);

        bool Returns(int at, int from, int steps) => steps == 0 ? at == place : system.Degree(at) <= 3
            && system.Links(at).ToArray().Any(link => link.Atom != from && Returns(link.Atom, at, steps - 1));
    }

    private int HeavyDegree(int atom) =>
        draft.Links(atom).ToArray().Count(link => draft.Atoms[link.Atom].Element != Elements.Hydrogen);

    private void Settle(int bond, int order)
    {
        draft.SetOrder(bond, order);
        draft.Bonds[bond].Aromatic = false;
    }
}
