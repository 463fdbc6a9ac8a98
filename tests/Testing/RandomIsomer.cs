using System.Globalization;
using System.Text;

namespace GraphSieve.Testing;

/// <summary>
/// A small molecule with random stereo marks, which writes itself as SMILES in any atom order and is compared with another by
/// brute force over all mappings. It shares no code with the product.
/// </summary>
public sealed class RandomIsomer
{
    private const int Hydrogen = -1;

    private readonly char[] elements;
    private readonly int[,] orders;
    private readonly List<Mark> marks = [];
    private List<Mark>? meaningful;

    private RandomIsomer(char[] elements, int[,] orders) => (this.elements, this.orders) = (elements, orders);

    private IEnumerable<int> Atoms => Enumerable.Range(0, elements.Length);

    /// <summary>The marks on true centres and double bonds.</summary>
    private List<Mark> Meaningful => meaningful ??= WithoutIdle(marks);

    /// <summary>Isomers of a few skeletons and of their parts, so that many contain each other.</summary>
    public static List<RandomIsomer> Family(Random random, int skeletons, int isomersOfEach) =>
    [
        .. Enumerable.Range(0, skeletons).Select(_ => NextSkeleton(random)).SelectMany(whole => Enumerable.Range(0, isomersOfEach)
            .Select(_ => new RandomIsomer(whole.elements[..^(random.Next(2) * random.Next(4))], whole.orders).Marked(random))),
    ];

    public bool Contains(RandomIsomer part, bool exact = false, bool induced = false) =>
        (!exact || (elements.Length == part.elements.Length && Meaningful.Count == part.Meaningful.Count))
        && Mappings(part, exact || induced, []).Any(images => Shows(part, images));

    /// <summary>Whether a mapping of the part's atoms keeps its stereo, with each racemic group in either hand.</summary>
    public bool Shows(RandomIsomer part, int[] images) => Enumerable.Range(0, 4).Any(mirrors => part.Meaningful.All(mark =>
        ImageOf(mark, images, Meaningful) is var (image, isAlike)
        && isAlike ^ (mark.IsRacemic && mirrors % 2 == 1) ^ (image.IsRacemic && mirrors / 2 == 1)));

    /// <summary>SMILES from a random walk, and the atom at each of its positions.</summary>
    public (string Text, List<int> Atoms) Write(Random random)
    {
        List<int> written = [];
        var children = Array.ConvertAll(elements, _ => new List<int>());
        Visit(random.Next(elements.Length));
        var text = new StringBuilder();
        Append(written[0], []);
        int[] racemic = [.. marks.Where(mark => mark.IsRacemic).Select(mark => written.IndexOf(mark.Atoms[0]))];
        return (racemic.Length == 0 ? $"{text}" : $"{text} |&1:{string.Join(',', racemic)}|", written);

        void Visit(int atom)
        {
            written.Add(atom);
            foreach (int next in Neighbours(atom).Shuffled(random).Where(next => !written.Contains(next)))
            {
                children[atom].Add(next);
                Visit(next);
            }
        }

        void Append(int atom, int[] parent)
        {
            int[] closures = [.. Neighbours(atom).Except(parent).Except(children[atom])];
            var centre = marks.Find(mark => mark.Atoms is [var only] && only == atom);
            int[] hydrogen = Neighbours(atom).Count() == 3 ? [Hydrogen] : [];
            text.Append(centre is null ? $"{elements[atom]}"
                : $"[C{(IsEven([.. parent, .. hydrogen, .. closures, .. children[atom]], centre.Ligands) ? "@" : "@@")}"
                    + $"{(hydrogen.Length > 0 ? "H" : "")}]");
            foreach (int other in closures)
                text.Append(CultureInfo.InvariantCulture, $"{Symbol(atom, other)}1");
            foreach (int child in children[atom])
            {
                text.Append(child == children[atom][^1] ? "" : "(").Append(Symbol(atom, child));
                Append(child, [atom]);
                text.Append(child == children[atom][^1] ? "" : ")");
            }
        }

        // The two ends of a ring number must not disagree, so only one of them has a slash.
        string Symbol(int from, int to) => orders[from, to] == 2 ? "="
            : !children[from].Contains(to) && from > to ? ""
            : (Rise(from, to) - Rise(to, from)) switch { 1 => "/", -1 => "\\", _ => "" };
    }

    /// <summary>A tree, or one ring, with at most one double bond. Each atom but the first is bonded to an earlier one.</summary>
    private static RandomIsomer NextSkeleton(Random random)
    {
        int size = random.Next(7, 11), ring = random.Next(2) * random.Next(3, 7), doubled = random.Next(2 * size);
        var skeleton = new RandomIsomer([.. Enumerable.Repeat('C', size)], new int[size, size]);
        for (int atom = 0; atom < ring; atom++)
            Join(atom, (atom + 1) % ring, 1);
        for (int atom = Math.Max(ring, 1); atom < size; atom++)
        {
            int bearer = Enumerable.Range(0, atom).Where(other => Room(other) > 0).Shuffled(random).First();
            Join(atom, bearer, atom == doubled && Room(bearer) > 1 ? 2 : 1);
        }

        foreach (int leaf in skeleton.Atoms.Where(atom => Room(atom) == 3))
            skeleton.elements[leaf] = "CCOF"[random.Next(4)];
        return skeleton;

        void Join(int a, int b, int order) => skeleton.orders[a, b] = skeleton.orders[b, a] = order;

        int Room(int atom) => 4 - skeleton.Atoms.Sum(other => skeleton.orders[atom, other]);
    }

    private static bool IsEven(int[] order, int[] reference) => Enumerable.Range(0, order.Length).Sum(
        at => order[..at].Count(earlier => Array.IndexOf(reference, earlier) > Array.IndexOf(reference, order[at]))) % 2 == 0;

    /// <summary>The one of some marks that a mark maps onto, and whether it has the same configuration.</summary>
    private static (Mark Image, bool IsAlike)? ImageOf(Mark mark, int[] images, List<Mark> among)
    {
        int[] atoms = [.. mark.Atoms.Select(atom => images[atom])];
        if (among.Find(other => other.Atoms.Order().SequenceEqual(atoms.Order())) is not { } image)
            return null;
        int[] mapped = [.. mark.Ligands.Select(ligand => ligand == Hydrogen ? int.MinValue : images[ligand])];
        if (atoms.Length == 2)
            return (image, (mark.IsCis == image.IsCis) == (mapped.Intersect(image.Ligands).Count() != 1));
        int[] filled = [.. mapped.Select(ligand => ligand >= 0 ? ligand : image.Ligands.Except(mapped).Single())];
        return (image, IsEven(filled, image.Ligands));
    }

    private IEnumerable<int> Neighbours(int atom) => Atoms.Where(other => orders[atom, other] > 0);

    /// <summary>1 if the ligand of a marked double bond lies above its end, -1 if below, and 0 for any other pair.</summary>
    private int Rise(int end, int ligand) => marks.Find(mark => mark.Atoms.Length == 2) is not { } bond ? 0
        : (end, ligand) == (bond.Atoms[0], bond.Ligands[0]) ? 1
        : (end, ligand) == (bond.Atoms[1], bond.Ligands[1]) ? (bond.IsCis ? 1 : -1) : 0;

    private RandomIsomer Marked(Random random)
    {
        bool hasGroup = random.Next(4) == 0;
        foreach (int atom in Atoms.Where(_ => random.Next(5) > 0))
        {
            int[] around = [.. Neighbours(atom).Shuffled(random)];
            int partner = Array.Find(around, other => orders[atom, other] == 2);
            if (around.Length >= 3 && around.All(other => orders[atom, other] == 1))
                marks.Add(new Mark([atom], [.. around.Append(Hydrogen).Take(4)], IsRacemic: hasGroup && random.Next(3) > 0));
            else if (orders[atom, partner] == 2 && partner > atom && around.Length > 1 && Neighbours(partner).Count() > 1)
                marks.Add(new Mark([atom, partner], [Beside(atom, partner), Beside(partner, atom)], IsCis: random.Next(2) == 0));
        }

        return this;

        int Beside(int end, int partner) => Neighbours(end).Except([partner]).Shuffled(random).First();
    }

    private IEnumerable<int[]> Mappings(RandomIsomer part, bool induced, int[] images) => images.Length == part.elements.Length
        ? [images]
        : Atoms.Except(images)
            .Where(image => elements[image] == part.elements[images.Length] && images.Index().All(earlier =>
                part.orders[earlier.Index, images.Length] is var order
                && (order == orders[earlier.Item, image] || (order == 0 && !induced))))
            .SelectMany(image => Mappings(part, induced, [.. images, image]));

    /// <summary>A mark is idle if a symmetry inverts it alone. It goes if that can leave every idle mark in place.</summary>
    private List<Mark> WithoutIdle(List<Mark> all)
    {
        List<int[]> symmetries = [.. Mappings(this, induced: true, [])];
        var idle = all.FindAll(mark => IsIdle(mark, [mark]));
        var kept = all.FindAll(mark => !idle.Contains(mark) || !IsIdle(mark, idle));
        return kept.Count == all.Count ? all : WithoutIdle(kept);

        bool IsIdle(Mark mark, List<Mark> held) => symmetries.Exists(images =>
            held.SelectMany(other => other.Atoms).All(atom => images[atom] == atom)
            && all.TrueForAll(other => ImageOf(other, images, all) is var (image, isAlike)
                && image.IsRacemic == other.IsRacemic && isAlike == (other != mark)));
    }

    /// <summary>A centre with its four ligands in the order of <c>@</c>, or a double bond with one ligand of each end.</summary>
    private sealed record Mark(int[] Atoms, int[] Ligands, bool IsCis = false, bool IsRacemic = false);
}

file static class Shuffling
{
    public static int[] Shuffled(this IEnumerable<int> items, Random random)
    {
        int[] array = [.. items];
        random.Shuffle(array);
        return array;
    }
}
