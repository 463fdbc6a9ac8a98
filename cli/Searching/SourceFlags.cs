using System.CommandLine;
using System.CommandLine.Parsing;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Cli;

/// <summary>The flags that say what a search searches.</summary>
internal sealed class SourceFlags
{
    private readonly Option<string[]> collections =
        new("--collection") { Description = "The server's collection to search. It can be repeated", HelpName = "NAME" };

    private readonly Option<string[]> files = new("--in")
    {
        Description = "Search a file or folder, or - for standard input, with no server. It can be repeated",
        HelpName = "FILE",
    };

    private readonly Option<int?> chunkRecords = new("--chunk-records")
    {
        Description = $"With --in: the most records to hold in memory [default: {SegmentBuilder.MostRecords}]",
        HelpName = "N",
    };

    public ReadFlags Reading { get; } = new("With --in: ");

    public Option<bool> AsPatterns { get; } =
        new("--as-patterns") { Description = "Read the records of --in as patterns, with R groups and other query features" };

    /// <summary>The flags that name the sources, which come early in the help.</summary>
    public Option[] Names => [collections, files];

    public Option[] Details => [.. Reading.Layout, AsPatterns, chunkRecords, .. Reading.Shared];

    public string[] Files(ParseResult parse) => parse.GetValue(files) ?? [];

    public int Count(ParseResult parse) => Named(parse).Count;

    public void Check(ParseResult parse)
    {
        Usage.Require(Count(parse) > 0, "give --collection NAME or --in FILE");
        Usage.Require(parse.GetValue(chunkRecords) is null or > 0, "--chunk-records must be at least 1");
        Option[] ofFiles = [.. Reading.Layout, AsPatterns, chunkRecords];
        foreach (var option in Files(parse).Length == 0 ? ofFiles : [])
            Usage.Require(!parse.Has(option), $"{option.Name} describes the file of --in, and none was given");
    }

    public List<ISource> Open(SearchFamily family, ParseResult parse, Terminal terminal)
    {
        var named = Named(parse);
        var options = Reading.OfFile(parse) with { Kind = parse.GetValue(AsPatterns) ? Graphs.RecordKind.Pattern : null };
        int chunk = parse.GetValue(chunkRecords) ?? SegmentBuilder.MostRecords;
        return named.ConvertAll<ISource>(source => source.IsFile
            ? new FileSource(family, new FileRecords(source.Name, options, terminal), chunk, isOnlySource: named.Count == 1)
            : new CollectionSource(Connection.Open(parse), family.Methods, source.Name));
    }

    /// <summary>The sources in the order of the command line, each once.</summary>
    private List<NamedSource> Named(ParseResult parse)
    {
        List<NamedSource> named = [];
        for (int index = 1; index < parse.Tokens.Count; index++)
        {
            var (flag, value) = (parse.Tokens[index - 1], parse.Tokens[index]);
            if (flag.Type != TokenType.Option || (flag.Value != files.Name && flag.Value != collections.Name))
                continue;
            var source = new NamedSource(value.Value, IsFile: flag.Value == files.Name);
            if (!named.Contains(source))
                named.Add(source);
        }

        return named;
    }

    private sealed record NamedSource(string Name, bool IsFile);
}
