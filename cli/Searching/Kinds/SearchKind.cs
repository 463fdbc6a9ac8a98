using System.CommandLine;
using Google.Protobuf;
using GraphSieve.Search;

namespace GraphSieve.Cli;

/// <summary>What one family of search adds to <c>graphsieve search</c>.</summary>
internal abstract class SearchKind
{
    /// <summary>The family, which gives the command its name and its engines, and runs it under <c>--in</c>.</summary>
    public abstract SearchFamily Family { get; }

    public abstract string Description { get; }

    /// <summary>The family's own flags.</summary>
    public virtual IEnumerable<Option> Options => [];

    /// <summary>False if records are found by their properties alone.</summary>
    public bool HasQuery => Family.Methods.HasQueries;

    /// <summary>Whether hits have a distance.</summary>
    public virtual bool HasDistance => false;

    /// <summary>How the hits' distances are shown under these flags.</summary>
    public virtual Scores ShowsDistance(ParseResult parse) => HasDistance ? Scores.Distance : Scores.None;

    /// <summary>
    /// Whether a query that runs out of time gives its hits so far, unless <c>--allow-partial false</c> says not.
    /// </summary>
    public virtual bool AllowsPartial => false;

    /// <summary>The seconds that a query gets without <c>--timeout</c>. 0 leaves it to the server.</summary>
    public virtual double TimeoutSeconds => 0;

    /// <summary>The request's <c>parameters</c>, from the family's flags.</summary>
    public abstract IMessage Parameters(ParseResult parse);

    /// <summary>The files that the family's flags name.</summary>
    public virtual IEnumerable<string?> Inputs(ParseResult parse) => [];

    /// <summary>The K of a search for the K nearest.</summary>
    public virtual int? TopOf(IMessage parameters) => null;

    /// <summary>
    /// The same search for the nearest few, told that none of them lies beyond a distance. Null if that would save no time.
    /// </summary>
    public virtual IMessage? Narrowed(IMessage parameters, double distance) => null;
}
