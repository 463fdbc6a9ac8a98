using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Daylight SMARTS, with RDKit's meaning. Any thread may call these methods.</summary>
public static class Smarts
{
    /// <summary>Reads one pattern, with any CXSMARTS suffix but no name after it, and merges its hydrogens.</summary>
    /// <exception cref="GraphSieveException">With the character at fault, if the text is no pattern.</exception>
    public static Structure Read(string text) => SmartsParser.Read(text, Role.Record);
}
