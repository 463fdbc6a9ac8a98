namespace GraphSieve.Chemistry;

/// <summary>
/// How an isotope enters a Morgan fingerprint: its mass less the element's atomic weight, rounded toward zero. So carbon-13
/// counts as plain carbon, and carbon-14 does not. The figures are those of RDKit 2022.09.
/// </summary>
internal static class IsotopeShift
{
    // The mass number stands in for the mass. For these ranges of mass numbers, the true mass gives one more, or one less.
    private static readonly (string Element, int First, int Last)[] OneMore =
    [
        ("H", 2, 7), ("He", 3, 3), ("He", 5, 10), ("Be", 5, 7), ("Be", 10, 16), ("C", 8, 11), ("C", 16, 22), ("N", 10, 12),
        ("N", 17, 25), ("Rn", 195, 197), ("Rn", 216, 221), ("Fr", 199, 204), ("Fr", 215, 222), ("Ra", 202, 211),
        ("Ra", 213, 225), ("Ac", 206, 226), ("Th", 233, 238), ("Pa", 232, 240), ("U", 225, 237), ("U", 239, 242),
        ("Np", 225, 236), ("Pu", 228, 243), ("Am", 231, 242), ("Cm", 233, 246), ("Bk", 235, 246), ("Cf", 237, 250),
        ("Es", 240, 251), ("Fm", 242, 256), ("Md", 245, 257), ("No", 248, 258), ("Lr", 251, 261), ("Rf", 253, 266),
        ("Ds", 267, 280), ("Rg", 272, 280), ("Cn", 276, 284), ("Nh", 278, 283), ("Fl", 285, 288), ("Mc", 287, 287),
        ("Lv", 289, 292), ("Ts", 291, 291), ("Og", 293, 293),
    ];

    private static readonly (string Element, int First, int Last)[] OneLess =
    [
        ("Na", 25, 25), ("Al", 28, 29), ("P", 32, 35), ("Sc", 46, 51), ("Cr", 44, 51), ("Cr", 53, 67), ("Co", 61, 61),
        ("As", 77, 79), ("Se", 66, 78), ("Se", 80, 93), ("Mo", 85, 95), ("Mo", 97, 112), ("Tc", 99, 118), ("Rh", 105, 105),
        ("Pm", 146, 163), ("Eu", 130, 151), ("Eu", 153, 167), ("Tb", 147, 157), ("Ho", 155, 163), ("Tm", 161, 167),
        ("Lu", 152, 174), ("Lu", 176, 184), ("Ta", 169, 180), ("Au", 185, 196), ("Bi", 197, 208), ("Po", 210, 215),
        ("At", 211, 215),
    ];

    /// <param name="massNumber">0 if the atom names no isotope.</param>
    public static int Of(int element, int massNumber)
    {
        if (massNumber == 0 || element == Elements.Unknown)
            return 0;
        return (int)(massNumber - AtomicMasses.Weight(element)) + OneMore.Count(Holds) - OneLess.Count(Holds);

        bool Holds((string Element, int First, int Last) range) =>
            range.Element == Elements.Symbol(element) && massNumber >= range.First && massNumber <= range.Last;
    }
}
