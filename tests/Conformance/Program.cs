using GraphSieve.Conformance;

if (args is not [var folder, var readings, .. var only])
{
    Console.Error.WriteLine("usage: Conformance DATA_FOLDER RDKIT_READINGS_FOLDER [START_OF_A_CHECK'S_NAME...]");
    return 2;
}

var data = new ReferenceData(folder);
var molecules = new ReadingChecks(data, readings);
var fingerprints = new FingerprintChecks(data, readings);
var properties = new PropertyChecks(data, readings);
var writing = new WritingChecks(data, readings);
var searches = new SearchChecks(data);
(string Name, Func<Tally> Run)[] checks =
[
    ("speed", molecules.Speed),
    ("hiv", molecules.HivEqualsAids),
    ("spellings", molecules.RingSpellings),
    .. ReadingChecks.Files.Select(file => ($"rdkit {file}", (Func<Tally>)(() => molecules.AgainstRdkit(file)))),
    .. ReadingChecks.Files.Append("hiv.csv").Select(
        file => ($"round-trip {file}", (Func<Tally>)(() => molecules.RoundTrip(file)))),
    .. FingerprintChecks.Files.Select(file => ($"morgan {file}", (Func<Tally>)(() => fingerprints.AgainstRdkit(file)))),
    .. PropertyChecks.Files.Select(file => ($"properties {file}", (Func<Tally>)(() => properties.AgainstRdkit(file)))),
    .. WritingChecks.Files.Select(file => ($"writing {file}", (Func<Tally>)(() => writing.KeepsStereo(file)))),
    ("writing rings", writing.RingSpellings),
    ("tautomer-pairs", new TautomerChecks(data).United),
    ("tautomer-orders", new TautomerChecks(data).InAnyOrder),
    ("smiles-pieces", () => searches.Subgraph("smiles-pieces", "pieces.smi")),
    ("smiles-zinc", () => searches.Subgraph("smiles-zinc", "zinc-fragments.smi")),
    ("smarts-alerts", () => searches.Subgraph("smarts-alerts", "alerts.smarts")),
    ("smarts-pains", searches.Pains),
];

bool passed = true;
foreach (var (name, run) in checks)
{
    if (only.Length == 0 || only.Any(start => name.StartsWith(start, StringComparison.Ordinal)))
        passed &= run().Report(name);
}

return passed ? 0 : 1;
