namespace GraphSieve.Chemistry;

/// <summary>What a component is to a parent. Only the components of the highest role that a structure has are kept.</summary>
internal enum ComponentRole
{
    Inorganic,
    Solvent,
    CounterIon,
    Main,
}

/// <summary>The usual counter-ions and solvents, in their neutral forms. The manual names them in the same order.</summary>
internal static class CounterIons
{
    private const string InorganicWithCarbon = "OC(=O)O C#N SC#N N=C=S OC#N N=C=O";

    private const string Solvents =
        "CO CCO CCCO CC(C)O CCCCO CC(C)(C)O OCCO CC(C)=O CCC(C)=O CC#N CCOCC C1CCOC1 C1COCCO1 CCOC(C)=O CN(C)C=O CC(=O)N(C)C "
        + "CS(C)=O ClCCl ClC(Cl)Cl ClC(Cl)(Cl)Cl c1ccccc1 Cc1ccccc1 CCCCC CCCCCC CCCCCCC C1CCCCC1";

    private const string Acids =
        "OC=O CC(=O)O OC(=O)C(F)(F)F CCC(=O)O OCC(=O)O CC(O)C(=O)O OC(=O)C(=O)O OC(=O)CC(=O)O OC(=O)CCC(=O)O OC(=O)CCCCC(=O)O "
        + "OC(=O)C=CC(=O)O OC(=O)CC(O)C(=O)O OC(=O)C(O)C(O)C(=O)O OC(=O)CC(O)(CC(=O)O)C(=O)O OCC(O)C(O)C(O)C(O)C(=O)O "
        + "OC(=O)C(O)C(O)C(O)C(O)C(=O)O CCCCCCCCCCCCCCCCCC(=O)O OC(=O)c1ccccc1 OC(=O)c1ccccc1O OC(=O)C(O)c1ccccc1 "
        + "OC(=O)c1ccc2ccccc2c1O OC(=O)c1cc2ccccc2c(Cc2c(O)c(C(=O)O)cc3ccccc23)c1O Oc1c(N(=O)=O)cc(N(=O)=O)cc1N(=O)=O "
        + "CS(=O)(=O)O CCS(=O)(=O)O OCCS(=O)(=O)O OS(=O)(=O)CCS(=O)(=O)O OS(=O)(=O)C(F)(F)F OS(=O)(=O)c1ccccc1 "
        + "Cc1ccc(cc1)S(=O)(=O)O OS(=O)(=O)c1ccc2ccccc2c1 OS(=O)(=O)c1cccc2c1cccc2S(=O)(=O)O CC1(C)C2CCC1(CS(=O)(=O)O)C(=O)C2 "
        + "COS(=O)(=O)O CCOS(=O)(=O)O";

    private const string Bases =
        "CCNCC CCN(CC)CC CC(C)(C)N NCCO OCCNCCO OCCN(CCO)CCO NCCN NC(CO)(CO)CO CNCC(O)C(O)C(O)C(O)CO NC1CCCCC1 "
        + "C1CCC(CC1)NC1CCCCC1 c1ccc(cc1)CNCCNCc1ccccc1 C1CCNC1 C1CCNCC1 C1COCCN1 c1ccncc1 NC(N)=N NCCCCC(N)C(=O)O "
        + "C[N+](C)(C)C CCCC[N+](CCCC)(CCCC)CCCC C[N+](C)(C)CCO";

    private static readonly Dictionary<ulong, ComponentRole> RoleByKey = new([
        .. Listed(InorganicWithCarbon, ComponentRole.Inorganic), .. Listed(Solvents, ComponentRole.Solvent),
        .. Listed(Acids, ComponentRole.CounterIon), .. Listed(Bases, ComponentRole.CounterIon),
    ]);

    public static ComponentRole RoleOf(ParentPart part) => part.Graph.Labels.Contains("C")
        ? RoleByKey.GetValueOrDefault(GraphKeys.Of(part.Graph), ComponentRole.Main)
        : ComponentRole.Inorganic;

    private static IEnumerable<KeyValuePair<ulong, ComponentRole>> Listed(string list, ComponentRole role) =>
        list.Split(' ').Select(smiles => KeyValuePair.Create(GraphKeys.Of(Smiles.Read(smiles).Graph), role));
}
