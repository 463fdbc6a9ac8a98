using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

internal sealed class FingerprintIndexKind : IndexKind<FingerprintIndex>
{
    private static readonly IndexSetting Radius = new("fingerprint.radius", MorganOptions.Default.Radius, 0, 4);
    private static readonly IndexSetting Length = new("fingerprint.bits", MorganOptions.Default.Length, 64, 16_384);

    private FingerprintIndexKind()
    {
    }

    public static FingerprintIndexKind Instance { get; } = new();

    public override string Name => "fingerprint";

    public override int Version => 1;

    public override IReadOnlyList<IndexSetting> Settings { get; } = [Radius, Length];

    public static MorganOptions OptionsOf(IndexSettings settings) => new((int)settings[Radius], (int)settings[Length]);

    /// <summary>The fingerprints that a comparison asks for, which have the bounds and defaults of a collection's.</summary>
    public static MorganOptions OptionsOf(V1.CompareGraphsRequest request) => new(
        request.HasFingerprintRadius ? Checked(request.FingerprintRadius, Radius, "fingerprint_radius") : (int)Radius.Default,
        request.HasFingerprintBits ? Checked(request.FingerprintBits, Length, "fingerprint_bits") : (int)Length.Default);

    public override FingerprintIndex Build(IndexInput input) =>
        FingerprintIndexBuilder.Build(input.Graphs, OptionsOf(input.Settings), input.Deadline);

    public override void Write(FingerprintIndex index, SectionWriter writer) => index.Write(writer);

    public override FingerprintIndex Read(SectionReader reader, IndexInput input) => FingerprintIndex.Read(reader);

    public override long Bytes(FingerprintIndex index) => index.Bytes;

    private static int Checked(int value, IndexSetting setting, string field) => setting.Allows(value)
        ? value
        : throw new GraphSieveException(
            Fault.InvalidArgument, $"{field} must be from {setting.Least} to {setting.Most}, not {value}", field);
}
