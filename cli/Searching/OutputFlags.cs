using System.CommandLine;
using GraphSieve.Hosting;

namespace GraphSieve.Cli;

/// <summary>The flags that say what a search shows of its hits, in which order, and where.</summary>
internal sealed class OutputFlags
{
    private readonly OutputOption output = new("The form of the results", hasOutFlag: true);
    private readonly Option<string> file = Usage.Text(
        "--out", "FILE",
        "Write all hits, with their structures and properties, to a .sdf, .csv, .tsv, .smi, .jsonl, .xlsx, .parquet or .html "
        + "file");
    private readonly Option<string> sort =
        Usage.Text("--sort", "PROPERTY[:desc]", "Order the hits by a stored or computed property, such as mol.weight, or by id");
    private readonly Option<string[]> columns = new("--columns")
    {
        Description = "Show these stored or computed properties, such as mol.weight,mol.logp",
        HelpName = "A,B,...",
    };

    private readonly Option<bool> properties = new("--properties") { Description = "Show all of each hit's stored properties" };

    public Option<bool> Mappings { get; } =
        new("--mappings") { Description = "Show which vertices correspond, as query:record" };

    public Option[] Options => [file, sort, columns, properties, output];

    /// <summary>The path of <c>--out</c>.</summary>
    public string? File(ParseResult parse) => parse.GetValue(file);

    /// <summary>What goes to standard output. With <c>--out</c> that is nothing, unless a form is asked for too.</summary>
    public OutputForm? Form(ParseResult parse) => File(parse) is null || parse.Has(output) ? output.Of(parse) : null;

    public Layout ToLayout(ParseResult parse, Scores scores, bool countsOnly) =>
        new(scores, countsOnly, parse.GetValue(Mappings), parse.GetValue(properties))
        {
            // The id is always shown.
            Columns = Array.FindAll(Columns(parse), name => name != HitComparer.IdKey),
        };

    /// <summary>Asks for what the output needs of each hit.</summary>
    public void AddTo(V1.SearchOptions options, ParseResult parse)
    {
        bool showsRecords = File(parse) is not null || Form(parse) == OutputForm.Table;
        options.Columns.Add(Columns(parse));
        options.Sort = Sort(parse);
        options.IncludeMappings = parse.GetValue(Mappings) || (File(parse) is { } path && HitPage.IsNamedBy(path));
        options.IncludeGraphs = showsRecords;
        options.IncludeProperties = parse.GetValue(properties) || (showsRecords && options.Columns.Count == 0);
    }

    private string[] Columns(ParseResult parse)
    {
        if (!parse.Has(columns))
            return [];
        string[] names = [.. parse.GetRequiredValue(columns)
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .Distinct()];
        Usage.Require(names.Length > 0, "--columns takes the names of properties, with commas between them");
        return names;
    }

    /// <summary>A property's name may have a colon in it, so only a known direction is taken off.</summary>
    private V1.Sort? Sort(ParseResult parse)
    {
        if (parse.GetValue(sort) is not { } text)
            return null;
        int colon = text.LastIndexOf(':');
        string direction = colon < 0 ? "" : text[(colon + 1)..].ToLowerInvariant();
        bool descending = direction is "desc" or "descending";
        string name = descending || direction is "asc" or "ascending" ? text[..colon] : text;
        Usage.Require(name.Length > 0, "--sort takes the name of a property, as in mol.weight or mol.weight:desc");
        return new V1.Sort { Property = name, Descending = descending };
    }
}
