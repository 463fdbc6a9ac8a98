using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// One pattern's use of an <see cref="EnvironmentIndex"/>. A record must have, for the star around each vertex of the pattern,
/// an environment that passes it. Stars are evaluated for as long as that is cheaper than verifying the records that are left.
/// </summary>
/// <remarks>Costs are in nanoseconds, roughly. They decide only how much is screened, never an answer.</remarks>
internal sealed class EnvironmentScreen(EnvironmentIndex index, QueryGraph pattern, Deadline deadline)
{
    private const int VerificationCost = 200, CostOfAnEnvironment = 3, CostOfAStar = 3000;

    /// <summary>With this few records left, verifying them is cheaper than compiling the pattern.</summary>
    private const int FewRecords = 48;

    /// <summary>Screening ends after this many stars in a row that cleared next to nothing.</summary>
    private const int MaxFruitless = 3;

    private readonly Dictionary<StarTest, Passing> passing = [];
    private int left;

    public (Bitmap? Proven, VertexDomains? Domains) Narrow(Bitmap records)
    {
        if ((left = records.Count()) <= FewRecords)
            return default;
        var stars = new EnvironmentTests(index, deadline).StarsOf(pattern);
        StarTest[] distinct = [.. stars.Distinct().OrderBy(star => star.IsWhole ? 0 : CostOf(star) >> (2 * star.Degree))];
        Bitmap? proven = null;
        int fruitless = 0, undecided = left;
        foreach (var star in distinct)
        {
            if (fruitless == MaxFruitless || undecided <= FewRecords || CostOf(star) > (long)VerificationCost * undecided)
                break;
            int before = undecided;
            Apply(star, records, ref proven);
            undecided = left - (proven?.Count() ?? 0);
            fruitless = 20 * (before - undecided) < before ? fruitless + 1 : 0;
        }

        if (undecided == 0)
            return (records, null);
        long cost = index.Environments.Length + distinct.Where(star => !passing.ContainsKey(star)).Sum(CostOf);
        bool helpsMatching = distinct.Length <= VertexDomains.MaxDomains && 2 * cost < (long)VerificationCost * undecided;
        return (proven, helpsMatching ? DomainsOf(stars, distinct) : null);
    }

    private long CostOf(StarTest star) =>
        CostOfAStar + ((long)CostOfAnEnvironment * (1 + star.Centre.Recursions) * star.AtomTypes.Sum(index.EnvironmentCount));

    private void Apply(StarTest star, Bitmap records, ref Bitmap? proven)
    {
        var found = PassingOf(star);
        var (size, cost) = index.Records.Measure(CollectionsMarshal.AsSpan(found.Undecided), records.Length);
        cost += index.Records.Measure(CollectionsMarshal.AsSpan(found.Proving), records.Length).Cost;

        // Environments that together occur several times a record leave few records out.
        if (cost > (long)VerificationCost * left / 2 || (found.Proving.Count == 0 && size > 3L * records.Length))
            return;
        var possible = index.Records.Union(CollectionsMarshal.AsSpan(found.Undecided), records.Length);
        if (found.Proving.Count > 0)
        {
            var sure = index.Records.Union(CollectionsMarshal.AsSpan(found.Proving), records.Length);
            possible.Or(sure);
            sure.And(records);
            proven?.Or(sure);
            proven ??= sure;
        }

        records.And(possible);
        left = records.Count();
    }

    private Passing PassingOf(StarTest star)
    {
        if (passing.TryGetValue(star, out var known))
            return known;
        var found = passing[star] = new Passing([], [], []);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(2 * index.Environments.Length);
        foreach (int atomType in star.AtomTypes)
        {
            int count = index.EnvironmentCount(atomType);
            Span<byte> verdicts = buffer.AsSpan(0, count), ofCentre = buffer.AsSpan(count, count);
            star.OnEnvironments(atomType, verdicts, ofCentre);
            AddEqual(verdicts, Verdicts.Yes, index.EnvironmentStarts[atomType], found.Proving);
            AddEqual(verdicts, Verdicts.Maybe, index.EnvironmentStarts[atomType], found.Undecided);
            if (star.Centre.Recursions > 0)
                AddEqual(ofCentre, Verdicts.Yes, index.EnvironmentStarts[atomType], found.SureCentres);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddEqual(ReadOnlySpan<byte> verdicts, byte wanted, int first, List<int> environments)
    {
        int count = environments.Count, more = verdicts.Count(wanted);
        if (more == 0)
            return;

        // Each number is stored before it is known to be wanted, which spares a branch and needs one entry more.
        CollectionsMarshal.SetCount(environments, count + more + 1);
        var listed = CollectionsMarshal.AsSpan(environments);
        for (int at = 0; at < verdicts.Length; at++)
        {
            listed[count] = first + at;
            count += Unsafe.BitCast<bool, byte>(verdicts[at] == wanted);
        }

        CollectionsMarshal.SetCount(environments, count);
    }

    private VertexDomains DomainsOf(StarTest[] stars, StarTest[] distinct)
    {
        var masks = new uint[index.Environments.Length];
        var domains = new VertexDomains.Domain[distinct.Length];
        foreach (var (number, star) in distinct.Index())
        {
            var found = PassingOf(star);
            long size = Mark(found.Proving, number) + Mark(found.Undecided, number);
            Mark(found.SureCentres, VertexDomains.MaxDomains + number);
            domains[number] = new VertexDomains.Domain(number, star.IsCentreSettled, (double)size / index.Graphs.VertexCount);
        }

        return new VertexDomains(index.OfVertex, masks, Array.ConvertAll(stars, star => domains[Array.IndexOf(distinct, star)]));

        long Mark(List<int> environments, int bit)
        {
            foreach (int environment in CollectionsMarshal.AsSpan(environments))
                masks[environment] |= 1u << bit;
            return index.Records.Measure(CollectionsMarshal.AsSpan(environments), index.Graphs.Count).Size;
        }
    }

    /// <summary>The environments that pass a star.</summary>
    /// <param name="Proving">Those that show a record to contain the whole pattern.</param>
    /// <param name="SureCentres">Those in which a recursive test of the centre is sure to hold.</param>
    private sealed record Passing(List<int> Proving, List<int> Undecided, List<int> SureCentres);
}
