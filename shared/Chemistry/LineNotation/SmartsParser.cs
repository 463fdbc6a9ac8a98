using System.Text.RegularExpressions;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Reads one SMARTS pattern. Each recursive pattern inside it has a parser of its own, on the same cursor.</summary>
internal sealed partial class SmartsParser : ChainParser
{
    public const int MostNesting = 16;

    /// <summary>Simplifying an atom takes time for each pair of its primitives, so the text is bounded too.</summary>
    public const int MostCharacters = 100_000;

    // Added to a written bond's kinds, since "no kind at all" is a bond that can be written.
    private const int Written = 1 << 16;

    private readonly PatternBuilder pattern = new();
    private readonly SmartsParser outermost;
    private readonly int depth;
    private readonly List<string> warnings = [];
    private readonly List<Range> atomTexts = [];
    private bool hasStereo, hasRings;
    private int group = ComponentGroups.None;

    private SmartsParser(Cursor cursor, SmartsParser? outer)
        : base(cursor) => (outermost, depth) = (outer?.outermost ?? this, outer is null ? 0 : outer.depth + 1);

    protected override bool StopsAtGroup => depth == 0 && group == ComponentGroups.None;

    /// <summary>A quick test for what <see cref="LikelyMistakes.RGroup"/> looks for. It may say yes in vain.</summary>
    public static bool MayDifferAsQuery(string text) => RGroup().IsMatch(text);

    public static Structure Read(string text, Role role)
    {
        var parser = Start(text);
        var (cursor, pattern) = (parser.Cursor, parser.pattern);
        parser.ReadComponents();
        cursor.SkipSpace();
        var drawing = cursor.Current == '|' ? pattern.ToDrawing(Perceiver.OfThisThread.Draft, role) : null;
        if (drawing is not null)
            new CxSuffix(cursor, drawing).Read();
        parser.RequireEnd();
        if (role == Role.Query)
        {
            parser.warnings.AddRange(parser.atomTexts.Select(range => LikelyMistakes.RGroup(text.AsSpan(range)))
                .Where((warning, atom) => warning is not null && pattern.IsTerminal(atom)).Take(1)!);
        }

        var structure = drawing is null ? parser.Build() : DrawingReader.Read(drawing, Perceiver.OfThisThread)!;
        if (parser.hasRings && role != Role.StoredPattern
            && LikelyMistakes.KekuleRing(structure.Pattern!, Perceiver.OfThisThread) is { } warning)
            parser.warnings.Add(warning);
        parser.warnings.AddRange(structure.Warnings);
        return structure with { HasStereo = parser.hasStereo, Warnings = parser.warnings };
    }

    /// <summary>Reads a whole text as the test of one atom: the atom on which the pattern's first atom can match.</summary>
    public static AtomTest ReadAtomTest(string text)
    {
        var parser = Start(text);
        var test = parser.ReadRecursive();
        parser.RequireEnd();
        return test;
    }

    public void NoteStereo() => outermost.hasStereo = true;

    /// <summary>Reads what stands between <c>$(</c> and <c>)</c>.</summary>
    public AtomTest ReadRecursive()
    {
        if (depth == MostNesting)
            throw Cursor.Error($"recursive patterns can be nested at most {MostNesting} deep", fault: Fault.LimitExceeded);
        var inner = new SmartsParser(Cursor, this);
        inner.ReadChains(nested: true);
        inner.pattern.MergeHydrogens(keepFirst: true);
        var anchor = inner.pattern.FirstAtom;
        if (inner.pattern.AtomCount == 1)
            return anchor;

        // Repeating the anchor's own test outside lets most atoms fail without a search.
        var search = new AtomTest.Environment(inner.pattern.Build());
        return AtomLogic.IsRecursive(anchor) ? search : AtomLogic.All(anchor, search);
    }

    protected override int ReadAtom()
    {
        int start = Cursor.Position;
        if (Cursor.Current == '(' && (pattern.AtomCount == 0 || Cursor.Peek(-1) == '.'))
            throw Cursor.Error("components cannot be grouped inside a group, a branch or a recursive pattern");
        var test = Cursor.Take('[') ? new AtomExpression(Cursor, this).Read() : AtomExpression.ReadBare(Cursor);
        if (test is null)
            return -1;
        if (test is AtomTest.Disjunction && outermost.warnings.Count == 0 && AtomLogic.Leaves(test).Contains(AtomLogic.Is(1)))
        {
            outermost.warnings.Add(
                $"character {start + 1}: a hydrogen among alternatives is not merged, so it matches no implicit hydrogen");
        }

        atomTexts.Add(start..Cursor.Position);
        return pattern.AddAtom(test, pattern.AtomCount, group);
    }

    protected override int ReadBond()
    {
        if (!StartsBond())
            return Unwritten;
        var all = BondKinds.Any;
        do
        {
            var any = BondKinds.None;
            do
                any |= ReadBondConjunction();
            while (Cursor.Take(','));
            all &= any;
        }
        while (Cursor.Take(';'));
        return Written + (int)all;
    }

    protected override void AddBond(int from, int to, int bond, int position, int ringNumber)
    {
        hasRings |= ringNumber >= 0;
        if (!pattern.AddBond(from, to, bond == Unwritten ? BondKinds.Single | BondKinds.Aromatic : (BondKinds)(bond - Written)))
            throw Cursor.Error("two bonds join the same pair of atoms", position);
    }

    protected override int Reconcile(int opening, int closing) =>
        opening == Unwritten ? closing : closing == Unwritten ? opening
        : (opening & closing) == Written && opening != closing ? -1 : opening & closing;

    [GeneratedRegex(@"\[R[1-9]?\]")]
    private static partial Regex RGroup();

    private static SmartsParser Start(string text)
    {
        Limits.Check(text.Length, MostCharacters, "characters in a pattern");
        var cursor = new Cursor();
        cursor.Start(text);
        return new SmartsParser(cursor, null);
    }

    /// <summary>Reads the outermost chains, any of which can be in the parentheses of a component group.</summary>
    private void ReadComponents()
    {
        int groups = 0;
        do
        {
            int start = Cursor.Position;
            group = Cursor.Take('(') ? groups++ : ComponentGroups.None;
            ReadChains(nested: group != ComponentGroups.None);
            if (group != ComponentGroups.None && !Cursor.Take(')'))
                throw Cursor.Error("the component group that opens here is never closed", start);
        }
        while (Cursor.Take('.'));

        if (!Cursor.AtBreak)
            throw Cursor.Expected("'.' after a component group");
    }

    private void RequireEnd()
    {
        if (Cursor.Current == ')')
            throw Cursor.Error("')' closes no branch");
        Cursor.SkipSpace();
        if (!Cursor.AtEnd)
            throw Cursor.Error("more text follows a space, and a SMARTS pattern has no spaces");
    }

    private Structure Build()
    {
        pattern.MergeHydrogens(keepFirst: false);
        var query = pattern.Build();
        return new Structure(query.Graph) { Pattern = query };
    }

    private bool StartsBond() => Cursor.Current is '-' or '=' or '#' or '$' or ':' or '~' or '@' or '/' or '\\' or '!' or '<';

    private BondKinds ReadBondConjunction()
    {
        var kinds = BondKinds.Any;
        do
        {
            bool negated = false;
            while (Cursor.Take('!'))
                negated = !negated;
            kinds &= negated ? ~ReadBondPrimitive() : ReadBondPrimitive();
        }
        while (Cursor.Take('&') || StartsBond());
        return kinds;
    }

    private BondKinds ReadBondPrimitive()
    {
        char symbol = Cursor.Current;
        var kinds = symbol switch
        {
            '-' or '/' or '\\' => BondKinds.Single,
            '<' when Cursor.Peek(1) == '-' => BondKinds.Single,
            '=' => BondKinds.Double,
            '#' => BondKinds.Triple,
            '$' => BondKinds.Quadruple,
            ':' => BondKinds.Aromatic,
            '~' => BondKinds.Any,
            '@' => BondKinds.Ring,
            _ => throw Cursor.Expected("a bond"),
        };
        Cursor.Position += (symbol, Cursor.Peek(1)) is ('-', '>') or ('<', '-') or ('/' or '\\', '?') ? 2 : 1;
        if (symbol is '/' or '\\')
            NoteStereo();
        return kinds;
    }
}
