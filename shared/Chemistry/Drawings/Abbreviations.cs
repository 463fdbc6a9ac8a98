namespace GraphSieve.Chemistry;

/// <summary>The groups that chemists write as one label. The first atom of each group takes the label's bonds.</summary>
internal static class Abbreviations
{
    /// <summary>Groups that can also follow a prefix, as in OMe, or stand before a suffix, as in MeO.</summary>
    private static readonly (string Names, string Smiles)[] Residues =
    [
        ("Me CH3 H3C", "C"), ("Et C2H5", "CC"), ("Pr nPr n-Pr", "CCC"), ("iPr i-Pr", "C(C)C"), ("cPr c-Pr", "C1CC1"),
        ("Bu nBu n-Bu", "CCCC"), ("iBu i-Bu", "CC(C)C"), ("sBu s-Bu", "C(C)CC"), ("tBu t-Bu", "C(C)(C)C"),
        ("Cy cHex", "C1CCCCC1"), ("Allyl", "CC=C"), ("Vinyl", "C=C"), ("Ph C6H5", "C1=CC=CC=C1"), ("Bn Bzl", "CC1=CC=CC=C1"),
        ("Tol pTol p-Tol", "C1=CC=C(C)C=C1"), ("Mes", "C1=C(C)C=C(C)C=C1C"), ("PMB", "CC1=CC=C(OC)C=C1"),
        ("Trt Tr", "C(C1=CC=CC=C1)(C1=CC=CC=C1)C1=CC=CC=C1"), ("Ac", "C(C)=O"), ("Bz", "C(=O)C1=CC=CC=C1"),
        ("Piv", "C(=O)C(C)(C)C"), ("Boc BOC", "C(=O)OC(C)(C)C"), ("Cbz CBz", "C(=O)OCC1=CC=CC=C1"), ("Alloc", "C(=O)OCC=C"),
        ("Fmoc FMOC", "C(=O)OCC1C2=CC=CC=C2C2=CC=CC=C12"), ("Troc", "C(=O)OCC(Cl)(Cl)Cl"), ("Ms", "S(C)(=O)=O"),
        ("Ts Tos", "S(=O)(=O)C1=CC=C(C)C=C1"), ("Tf", "S(=O)(=O)C(F)(F)F"), ("TMS SiMe3 Me3Si", "[Si](C)(C)C"),
        ("TES", "[Si](CC)(CC)CC"), ("TBS TBDMS", "[Si](C)(C)C(C)(C)C"), ("TIPS", "[Si](C(C)C)(C(C)C)C(C)C"),
        ("TBDPS", "[Si](C1=CC=CC=C1)(C1=CC=CC=C1)C(C)(C)C"), ("THP", "C1CCCCO1"), ("MOM", "COC"), ("SEM", "COCC[Si](C)(C)C"),
        ("CF3 F3C", "C(F)(F)F"), ("CHF2 CF2H F2HC HF2C", "C(F)F"), ("CCl3 Cl3C", "C(Cl)(Cl)Cl"), ("C2F5", "C(F)(F)C(F)(F)F"),
    ];

    private static readonly (string Prefixes, string Suffixes, string Smiles)[] Linkers =
    [
        ("O", "O", "O"), ("S", "S", "S"), ("NH", "NH HN", "N([H])"), ("CO", "OC", "C(=O)"), ("CO2 COO", "O2C OOC", "C(=O)O"),
        ("SO2", "O2S", "S(=O)(=O)"), ("CH2", "CH2 H2C", "C"), ("CONH", "NHOC HNOC", "C(=O)N([H])"),
    ];

    /// <summary>A hydrogen on a heteroatom or of an aldehyde is written out, so that a query asks for it.</summary>
    private static readonly (string Names, string Smiles)[] EndGroups =
    [
        ("OH HO", "O[H]"), ("SH HS", "S[H]"), ("NH2 H2N", "N([H])[H]"), ("NMe2 Me2N", "N(C)C"), ("NEt2 Et2N", "N(CC)CC"),
        ("CN NC", "C#N"), ("NO2 O2N", "[N+](=O)[O-]"), ("NO ON", "N=O"), ("N3", "N=[N+]=[N-]"),
        ("CHO OHC", "C([H])=O"), ("COOH CO2H HOOC HO2C", "C(=O)O[H]"), ("COO- CO2- -OOC -O2C", "C(=O)[O-]"),
        ("COCl ClOC", "C(=O)Cl"), ("CONH2 H2NOC", "C(=O)N([H])[H]"), ("CH2OH HOH2C HOCH2", "CO[H]"),
        ("SO3H HO3S", "S(=O)(=O)O[H]"), ("SO2NH2 H2NO2S", "S(=O)(=O)N([H])[H]"), ("SO2Cl ClO2S", "S(=O)(=O)Cl"),
        ("SF5 F5S", "S(F)(F)(F)(F)F"), ("PO3H2 H2O3P", "P(=O)(O[H])O[H]"), ("OPO3H2 H2O3PO", "OP(=O)(O[H])O[H]"),
        ("B(OH)2 (HO)2B", "B(O[H])O[H]"), ("Bpin BPin", "B1OC(C)(C)C(C)(C)O1"),
    ];

    /// <summary>Groups with two single bonds, or one double bond.</summary>
    private static readonly (string Names, string Smiles)[] Bridges =
    [
        ("CH2 H2C", "C"), ("CF2 F2C", "C(F)F"), ("CMe2 Me2C", "C(C)C"), ("CO OC", "C=O"), ("NH HN", "N[H]"), ("SO OS", "S=O"),
        ("SO2 O2S", "S(=O)=O"), ("NOH HON", "NO[H]"),
    ];

    private static readonly Dictionary<(string Name, int Valence), string> Groups = ListGroups();

    public static bool IsKnown(string name) => Groups.ContainsKey((name, 1)) || Groups.ContainsKey((name, 2));

    /// <summary>The atoms and bonds of a group, or null.</summary>
    /// <param name="valence">The sum of the orders of the label's bonds.</param>
    public static Sketch? Find(string name, int valence) =>
        Groups.TryGetValue((name, valence), out string? smiles) ? SmilesParser.ReadSketch(smiles) : null;

    private static Dictionary<(string, int), string> ListGroups()
    {
        Dictionary<(string, int), string> groups = [];
        foreach (var (names, smiles) in Residues.Concat(EndGroups))
            Add(names.Split(' '), 1, smiles);
        foreach (var (names, smiles) in Bridges)
            Add(names.Split(' '), 2, smiles);
        foreach (var (spellings, smiles) in Residues)
        {
            string[] names = spellings.Split(' ');
            Add(names.SelectMany(name => new[] { $"N{name}", $"{name}N" }), 2, "N" + smiles);
            foreach (var (prefixes, suffixes, linker) in Linkers)
            {
                Add(prefixes.Split(' ').SelectMany(_ => names, (prefix, name) => prefix + name), 1, linker + smiles);
                Add(suffixes.Split(' ').SelectMany(_ => names, (suffix, name) => name + suffix), 1, linker + smiles);
            }
        }

        return groups;

        void Add(IEnumerable<string> names, int valence, string smiles)
        {
            foreach (string name in names)
                groups.TryAdd((name, valence), smiles);
        }
    }
}
