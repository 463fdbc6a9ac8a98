using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Indexes;

/// <summary>
/// A pattern's vertex with its edges and neighbours, evaluated on environments. An environment passes if its atom does, and
/// each arm of the star can be given a bond of its own that passes.
/// </summary>
/// <param name="isWhole">Whether the star is the whole pattern. Otherwise passing it is only necessary, and never a yes.</param>
internal sealed class StarTest(EnvironmentTests all, EnvironmentTest centre, StarTest.Arm[] arms, bool isWhole)
{
    /// <summary>An arm has a bit for each <see cref="Graphs.Arc.Kind"/>. Molecules use ten.</summary>
    public const int MaxKinds = 32;

    // A bond's entry has a bit for each arm that it may serve, and this much higher a bit for each that it is sure to.
    private const int SureShift = 16;

    /// <summary>For four sets of arms in 4 bits each, the most arms that can be given distinct sets which hold them.</summary>
    private static readonly byte[] MatchingSizes = ListMatchingSizes();

    private readonly EnvironmentIndex index = all.Index;

    public EnvironmentTest Centre => centre;

    public int Degree => Arms.Length;

    public bool IsWhole => isWhole;

    /// <summary>Whether the centre's own test was settled in every environment that has passed so far.</summary>
    public bool IsCentreSettled { get; private set; } = true;

    /// <summary>The atom types that can be the centre.</summary>
    public int[] AtomTypes => field ??= Array.FindAll(centre.AtomTypes, type => HasDegree(type, Degree));

    private Arm[] Arms => arms;

    public bool IsSameAs(StarTest other) => centre == other.Centre && isWhole == other.IsWhole && Degree == other.Degree
        && Array.TrueForAll(arms, arm => arms.AsSpan().Count(arm) == other.Arms.AsSpan().Count(arm));

    /// <summary>Writes the verdict on each environment of an atom type.</summary>
    /// <param name="ofCentre">If it is not empty, it gets the verdicts of the centre's own test.</param>
    public void OnEnvironments(int atomType, Span<byte> verdicts, Span<byte> ofCentre = default)
    {
        if (!HasDegree(atomType, Degree))
        {
            verdicts.Clear();
            return;
        }

        centre.OnEnvironments(atomType, verdicts);
        verdicts.TryCopyTo(ofCentre);
        if (arms.Length > 0 && verdicts.ContainsAnyExcept(Verdicts.No))
            ByArms(atomType, verdicts);
        if (!isWhole)
            verdicts.Replace(Verdicts.Yes, Verdicts.Maybe);
        for (int at = ofCentre.IndexOf(Verdicts.Maybe); IsCentreSettled && (uint)at < ofCentre.Length; at++)
            IsCentreSettled = ofCentre[at] != Verdicts.Maybe || verdicts[at] == Verdicts.No;
    }

    private static byte[] ListMatchingSizes()
    {
        // Bit s of an entry says that the sets so far can serve exactly the arms of s.
        ReadOnlySpan<ushort> without = [0x5555, 0x3333, 0x0F0F, 0x00FF];
        var served = new ushort[1 << 16];
        var sizes = new byte[served.Length];
        served[0] = 1;
        for (int sets = 1; sets < served.Length; sets++)
        {
            int before = served[sets >> 4], after = before;
            for (int arm = 0; arm < EnvironmentIndex.MaxBonds; arm++)
                after |= ((sets >> arm) & 1) * ((before & without[arm]) << (1 << arm));
            served[sets] = (ushort)after;
            for (; after != 0; after &= after - 1)
                sizes[sets] = Math.Max(sizes[sets], (byte)BitOperations.PopCount((uint)BitOperations.TrailingZeroCount(after)));
        }

        return sizes;
    }

    /// <summary>An atom's count of neighbours saturates, so a count at the limit may be any greater one.</summary>
    private bool HasDegree(int atomType, int degree) =>
        index.Graphs.AtomTypes[atomType].Atom.Degree >= Math.Min(degree, byte.MaxValue);

    private void ByArms(int atomType, Span<byte> verdicts)
    {
        var environments = index.Environments.AsSpan(index.EnvironmentsOf(atomType));
        if (environments[^1] == EnvironmentIndex.Unlisted)
        {
            verdicts[^1] &= Verdicts.Maybe;
            verdicts = verdicts[..^1];
        }

        var bonds = index.BondTypes.AsSpan(index.BondTypeStarts[atomType]..index.BondTypeStarts[atomType + 1]);
        uint[] entries = ArrayPool<uint>.Shared.Rent(bonds.Length + 1);
        if (arms.Length <= EnvironmentIndex.MaxBonds && JudgeBonds(bonds, entries))
            Match(environments, entries, verdicts);
        else
            verdicts.Clear();
        ArrayPool<uint>.Shared.Return(entries);
        all.Tick(1 + (verdicts.Length / 8));
    }

    /// <summary>Writes each bond type's entry at its number. False if some arm can have none of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool JudgeBonds(ReadOnlySpan<BondType> bonds, uint[] entries)
    {
        entries.AsSpan(0, bonds.Length + 1).Clear();
        for (int number = 0; number < arms.Length; number++)
        {
            var (kinds, cycles, neighbour, degree) = arms[number];
            uint any = 0;
            for (int at = 0; at < bonds.Length; at++)
            {
                var bond = bonds[at];
                if (((kinds >> bond.Kind) & 1) == 0 || (cycles & ~bond.Cycles) != 0 || !HasDegree(bond.Neighbour, degree))
                    continue;
                uint verdict = neighbour.OnType(bond.Neighbour);
                entries[at + 1] |= ((verdict & 1) | ((verdict >> 1) << SureShift)) << number;
                any |= verdict;
            }

            if (any == 0)
                return false;
        }

        return true;
    }

    /// <summary>The numbers in an environment are those of its own atom type's bonds, so they lie within the entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Match(ReadOnlySpan<ulong> environments, uint[] entries, Span<byte> verdicts)
    {
        ref uint entry = ref MemoryMarshal.GetArrayDataReference(entries);
        ref byte sizes = ref MemoryMarshal.GetArrayDataReference(MatchingSizes);
        int needed = arms.Length;
        for (int at = 0; at < verdicts.Length; at++)
        {
            ulong bonds = environments[at];
            uint sets = Unsafe.Add(ref entry, (ushort)bonds) | (Unsafe.Add(ref entry, (ushort)(bonds >> 16)) << 4)
                | (Unsafe.Add(ref entry, (ushort)(bonds >> 32)) << 8) | (Unsafe.Add(ref entry, (ushort)(bonds >> 48)) << 12);
            int may = Unsafe.BitCast<bool, byte>(Unsafe.Add(ref sizes, (ushort)sets) == needed);
            int sure = Unsafe.BitCast<bool, byte>(Unsafe.Add(ref sizes, sets >> SureShift) == needed);
            verdicts[at] &= (byte)(may | (sure << 1));
        }
    }

    /// <summary>What an edge and the vertex at its other end ask of a bond.</summary>
    /// <param name="Kinds">A bit for each accepted <see cref="Graphs.Arc.Kind"/>.</param>
    /// <param name="Cycles">The <see cref="CycleLengths"/> that the bond must have.</param>
    /// <param name="Degree">The neighbour's degree in the pattern.</param>
    public readonly record struct Arm(uint Kinds, byte Cycles, EnvironmentTest Neighbour, int Degree);
}
