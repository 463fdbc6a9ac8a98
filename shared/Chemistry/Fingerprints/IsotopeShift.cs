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

    private static ReadOnlySpan<double> AtomicWeights =>
    [
        0, 1.008, 4.003, 6.941, 9.012, 10.812, 12.011, 14.007, 15.999, 18.998, 20.18, 22.99, 24.305, 26.982, 28.086, 30.974,
        32.067, 35.453, 39.948, 39.098, 40.078, 44.956, 47.867, 50.942, 51.996, 54.938, 55.845, 58.933, 58.693, 63.546, 65.39,
        69.723, 72.61, 74.922, 78.96, 79.904, 83.8, 85.468, 87.62, 88.906, 91.224, 92.906, 95.94, 98, 101.07, 102.906, 106.42,
        107.868, 112.412, 114.818, 118.711, 121.76, 127.6, 126.904, 131.29, 132.905, 137.328, 138.906, 140.116, 140.908, 144.24,
        145, 150.36, 151.964, 157.25, 158.925, 162.5, 164.93, 167.26, 168.934, 173.04, 174.967, 178.49, 180.948, 183.84,
        186.207, 190.23, 192.217, 195.078, 196.967, 200.59, 204.383, 207.2, 208.98, 209, 210, 222, 223, 226, 227, 232.038,
        231.036, 238.029, 237, 244, 243, 247, 247, 251, 252, 257, 258, 259, 262, 267, 268, 269, 270, 269, 278, 281, 281, 285,
        284, 289, 288, 293, 292, 294,
    ];

    /// <param name="massNumber">0 if the atom names no isotope.</param>
    public static int Of(int element, int massNumber)
    {
        if (massNumber == 0 || element == Elements.Unknown)
            return 0;
        return (int)(massNumber - AtomicWeights[element]) + OneMore.Count(Holds) - OneLess.Count(Holds);

        bool Holds((string Element, int First, int Last) range) =>
            range.Element == Elements.Symbol(element) && massNumber >= range.First && massNumber <= range.Last;
    }
}
