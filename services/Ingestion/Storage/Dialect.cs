namespace GraphSieve.Ingestion;

/// <summary>The words of SQL in which the two databases differ.</summary>
/// <param name="Key">The type of a 64-bit primary key.</param>
/// <param name="Text">The type of text that sorts by code point.</param>
/// <param name="Bytes">The type of a byte string.</param>
/// <param name="ForUpdate">What a query ends with to lock the rows that it reads.</param>
/// <param name="FindTable">A query that gives a row if the table named by its parameter exists.</param>
/// <param name="DropsDefaults">Whether a column's default can be dropped.</param>
internal sealed record Dialect(string Key, string Text, string Bytes, string ForUpdate, string FindTable, bool DropsDefaults);
