namespace GraphSieve.Testing;

/// <summary>Seeded molecules with many kinds of ring, and SMARTS patterns that often match them.</summary>
public static class RandomSmarts
{
    // The last four have a ring of aromatic atoms with a single bond, an atom with six neighbours, or a ring of twelve.
    private static readonly string[] Pieces =
    [
        "C", "C", "CC", "N", "O", "C(=O)", "C(=O)N", "C(C)(C)", "C=C", "S(=O)(=O)", "[N+](C)(C)", "C(F)", "c1ccccc1", "c1ccccc1",
        "c1ccncc1", "c1ccc(cc1)", "c1ccsc1", "C1CC1", "C1CCNC1", "C1CCCCC1", "C1CCCCCC1", "c1ccc2ccccc2c1", "c1ccc2[nH]ccc2c1",
        "C12CCC(C1)CC2", "c1ccc2Cc3ccccc3c2c1", "c1ccc2c(c1)c1c2cccc1", "c1ccc2cccc2cc1", "S(F)(F)(F)(F)", "C1CCCCCOCCCCC1",
    ];

    private static readonly string[] Atoms =
    [
        "C", "C", "c", "c", "*", "*", "a", "A", "N", "O", "[#6]", "[#7]", "[!#6]", "[R]", "[R0]", "[R2]", "[r5]", "[D3]", "[CH2]",
        "[C,N]", "[X4]", "[!H0]", "[+]", "[C^2]", "F", "S",
    ];

    private static readonly string[] Bonds = ["", "", "", "", "~", "~", "-", "=", ":", "@", "!@", "-;!@", "!:"];

    private static readonly string[] Rings =
    [
        "c1ccccc1", "c1ccncc1", "a1aaaa1", "*1**1", "*1******1", "*1****1", "C1CCCCC1", "c12ccccc1cccc2", "c1ccc1", "c1cccccc1",
        "*1~*~*~*~*~*~*~*~*~1", "C1CCCCCOCCCCC1", "c1:c:c:c:cc1", "S(F)(F)(F)(F)(*)",
    ];

    public static string NextRichMolecule(this Random random) =>
        string.Concat(random.GetItems(Pieces, random.Next(1, random.Next(30) == 0 ? 16 : 5)));

    /// <summary>A chain with a branch, a ring, recursive atoms or a second component now and then.</summary>
    /// <param name="depth">How deeply recursive patterns may nest.</param>
    public static string NextSmarts(this Random random, int depth = 2)
    {
        string text = random.Next(4) == 0 ? Pick(random, Rings) : NextAtom(random, depth);
        if (random.Next(3) == 0)
            text += $"({Pick(random, Bonds)}{NextAtom(random, depth)})";
        for (int more = random.Next(3); more > 0; more--)
            text += (random.Next(20) == 0 ? "." : Pick(random, Bonds)) + NextAtom(random, depth);
        return text;
    }

    private static string NextAtom(Random random, int depth) => (depth == 0 ? -1 : random.Next(16)) switch
    {
        0 => $"[$({random.NextSmarts(depth - 1)})]",
        1 => $"[#6;!$({random.NextSmarts(depth - 1)})]",
        2 => $"[$({random.NextSmarts(depth - 1)}),$({random.NextSmarts(depth - 1)}),N]",
        _ => Pick(random, Atoms),
    };

    private static string Pick(Random random, string[] items) => items[random.Next(items.Length)];
}
