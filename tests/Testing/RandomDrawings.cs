namespace GraphSieve.Testing;

/// <summary>A query, and each structure that it stands for, written out as SMARTS without the product.</summary>
public sealed record RandomDrawing(string Text, string[] Forms);

/// <summary>Seeded molecules and drawn queries, small and alike enough that many pairs match.</summary>
public static class RandomDrawings
{
    private static readonly string[] RingAtoms = ["C", "C", "C", "N"], Substituents = ["", "", "", "(Cl)", "(O)", "(C)"];
    private static readonly string[] Salts = ["", "", ".O", ".Cl", ".CCO", ".O.OCO"];
    private static readonly string[] Parts = ["C", "O", "N", "Cl", "CO", "CC", "*", "[z1]", "[d1]", "[Z2]", "[N^3]C"];

    private static readonly (string Label, string Smarts)[] Generics =
        [("AH", "[!#1]"), ("XH", "[F,Cl,Br,I]"), ("QH", "[!#1;!#6]")];

    /// <summary>A saturated ring with substituents, now and then a bridge, and often further components.</summary>
    public static string NextMolecule(this Random random)
    {
        int size = random.Next(3, 8);
        bool bridged = size > 4 && random.Next(4) == 0;
        var atoms = Enumerable.Range(0, size).Select(index => bridged && index is (1 or 3)
            ? "C2"
            : Pick(random, RingAtoms) + (index == 0 || index == size - 1 ? "1" : "") + Pick(random, Substituents));
        return string.Concat(atoms) + Pick(random, Salts);
    }

    /// <summary>SMARTS of up to three parts, most of them component groups. It is its own only form.</summary>
    public static RandomDrawing NextGroupedPattern(this Random random)
    {
        string text = string.Join('.', Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(4) switch
        {
            0 => Pick(random, Parts),
            1 => $"({Pick(random, Parts)}.{Pick(random, Parts)})",
            _ => $"({Pick(random, Parts)})",
        }));
        return new RandomDrawing(text, [text]);
    }

    /// <summary>A ring with a link node, a variable attachment and a generic atom that may be a hydrogen.</summary>
    public static RandomDrawing NextDrawing(this Random random)
    {
        int size = random.Next(3, 6), link = random.Next(1, size - 1), bearer = random.Next(size);
        int min = random.Next(1, 3), max = min + random.Next(2);
        string[] ring = [.. Enumerable.Range(0, size).Select(_ => Pick(random, RingAtoms))];
        int[] ends = [.. Enumerable.Range(0, size).Where(atom => atom == link - 1 || random.Next(2) == 0)];
        var (substituent, generic) = (Pick(random, ["Cl", "O", "C"]), Pick(random, Generics));

        // The generic atom comes after the ring, joined by a ring number, so that ring atoms keep their indexes.
        string text = string.Concat(ring.Select(
                (atom, index) => atom + (index == 0 || index == size - 1 ? "1" : "") + (index == bearer ? "2" : "")))
            + $".*2.*{substituent} |${new string(';', size)}{generic.Label}_p$,m:{size + 1}:{string.Join('.', ends)},"
            + $"LN:{link}:{min}.{max}.{link - 1}.{link + 1}|";
        List<string> forms = [];
        for (int times = min; times <= max; times++)
        {
            int[] drawn = [.. Enumerable.Range(0, size).SelectMany(atom => Enumerable.Repeat(atom, atom == link ? times : 1))];
            foreach (int end in Enumerable.Range(0, drawn.Length).Where(place => ends.Contains(drawn[place])))
            {
                IEnumerable<string> starts = [""];
                foreach (var (place, atom) in drawn.Index())
                {
                    string own = ring[atom] + (place == 0 || place == drawn.Length - 1 ? "1" : "")
                        + (place == end ? $"({substituent})" : "");
                    string[] options = atom == bearer ? [$"{own}({generic.Smarts})", $"{own}([H])"] : [own];
                    starts = starts.SelectMany(_ => options, string.Concat);
                }

                forms.AddRange(starts);
            }
        }

        return new RandomDrawing(text, [.. forms]);
    }

    private static T Pick<T>(Random random, T[] options) => options[random.Next(options.Length)];
}
