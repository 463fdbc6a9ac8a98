namespace GraphSieve.Formats;

/// <summary>One file of a tar or zip archive.</summary>
/// <param name="Open">Null for what has no content, such as a link.</param>
internal sealed record ArchiveMember(string Path, Func<Stream>? Open);
