using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace GraphSieve.Cli;

/// <summary>Ends each command's help with examples of its use.</summary>
internal sealed class Examples(HelpAction help) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    /// <summary>The command's words after <c>graphsieve</c>.</summary>
    public static string PathOf(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{PathOf(parent)} {command.Command.Name}".TrimStart() : "";

    /// <summary>The examples of a command, without <c>graphsieve</c>.</summary>
    public static string[] Of(string path) => path switch
    {
        "" => [Of("search subgraph")[0], Of("screen")[0], Of("serve")[0], Of("import")[0]],
        "serve" => ["serve --sample", "serve --data ~/graphsieve --port 5400 --http-port 5401"],
        "status" => ["status --server http://127.0.0.1:5400"],
        "import" => ["import drugs drugs.sdf.gz", "import drugs drugs.csv --id-column name --repeated-ids keep"],
        "export" => ["export drugs drugs.xlsx", "export drugs --format smiles"],
        "get" => ["get drugs aspirin --format sdf"],
        "delete" => ["delete drugs aspirin caffeine"],
        "collections" => ["collections", Of("collections describe")[0]],
        "collections list" => ["collections list --output jsonl"],
        "collections create" => ["collections create alerts --kind patterns"],
        "collections describe" => ["collections describe drugs"],
        "collections update" => ["collections update drugs --engine ctree"],
        "collections drop" => ["collections drop drugs"],
        "backup" => ["backup backups/monday"],
        "restore" => ["restore backups/monday --data restored"],
        "check" => ["check --data graphsieve-data"],
        "search" => [Of("search subgraph")[0], Of("search similar")[0], Of("search records")[0]],
        "search subgraph" =>
        [
            "search subgraph c1ccncc1 --in drugs.csv --out pyridines.sdf",
            "search subgraph scaffold.mol --collection drugs --without '[F,Cl]'",
        ],
        "search similar" =>
        [
            "search similar 'CC(=O)Nc1ccccc1' --in drugs.csv --measure tanimoto",
            "search similar --record aspirin --collection drugs --within 3",
        ],
        "search superimposed" => ["search superimposed 'Oc1ccccc1C(=O)O' --in drugs.csv --within 2"],
        "search supergraph" => ["search supergraph 'O=C1C=CC(=O)C=C1' --in alerts.smarts"],
        "search records" =>
        [
            "search records --in drugs.csv --where 'mol.logp < 3' --sort mol.tpsa",
            "search records --in drugs.sdf --out drugs.xlsx",
        ],
        "screen" => ["screen library.sdf --against pains.smarts --clean clean.sdf"],
        "duplicates" => ["duplicates --in library.sdf --parent"],
        "compare" => ["compare CCO CCN", "compare first.mol second.mol --measure tanimoto"],
        "completion" => ["completion fish > ~/.config/fish/completions/graphsieve.fish"],
        _ => [],
    };

    public static void AddTo(RootCommand root)
    {
        var option = root.Options.OfType<HelpOption>().Single();
        option.Action = new Examples((HelpAction)option.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int code = help.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        string[] examples = Of(PathOf(parseResult.CommandResult));
        if (examples.Length > 0)
            output.WriteLine(examples.Length == 1 ? "Example:" : "Examples:");
        foreach (string example in examples)
            output.WriteLine($"  graphsieve {example}");
        return code;
    }
}
