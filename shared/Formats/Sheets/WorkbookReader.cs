using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Reads each visible sheet of an Excel workbook that has a column of structures, and notes the others.</summary>
/// <param name="member">The workbook's path in an archive, if it is in one.</param>
internal sealed class WorkbookReader(ExpansionLimit limit, FileNotes notes, string member)
{
    private GraphSieveException? damage;

    public static bool IsWorkbook(string[] paths) => paths.Contains("xl/workbook.xml");

    public IEnumerable<Piece> SplitXlsx(ZipInput zip, ReadOptions options)
    {
        // The library neither bounds what it unpacks nor compares checksums.
        foreach (var file in zip.Files)
        {
            using var content = zip.Open(file);
            content.CopyTo(Stream.Null);
        }

        zip.Copy.Position = 0;
        return Split(zip.Copy, options);
    }

    public IEnumerable<Piece> SplitXls(Stream bytes, ReadOptions options)
    {
        using var copy = InputFiles.CopyOf(bytes, "a workbook");
        foreach (var piece in Split(copy, options))
            yield return piece;
    }

    private IEnumerable<Piece> Split(Stream file, ReadOptions options)
    {
        // The library asks for Windows-1252 by its number.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var book = Guarded(() => ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true }));
        GraphSieveException? firstFailure = null;
        bool found = false;
        for (bool more = book.ResultsCount > 0; more; more = Guarded(book.NextResult))
        {
            string name = book.Name ?? "";
            string sheet = "the sheet " + InputErrors.QuotePath(member.Length > 0 ? $"{member}/{name}" : name);
            if (book.VisibleState is "hidden" or "veryhidden" && book.RowCount > 0)
            {
                notes.Add($"skipped {sheet}, which is hidden");
                continue;
            }

            string? place = book.ResultsCount == 1 ? null : member.Length > 0 ? $"{member}/{name}" : name;
            GraphSieveException? failure = null;
            bool started = false;
            using var pieces = CellText.Split(Rows(book), 1, limit, notes, options).GetEnumerator();
            for (; pieces.TryMoveNext(ref failure); found = started = true)
                yield return pieces.Current with { Member = place };
            if (failure is null)
                continue;
            if (started || damage is not null || failure.Fault == Fault.LimitExceeded)
                throw failure;
            notes.Add($"skipped {sheet}: {failure.Message}");
            firstFailure ??= failure;
        }

        if (!found && firstFailure is not null)
            throw firstFailure;
    }

    private IEnumerable<object?[]> Rows(IExcelDataReader book)
    {
        Func<object?[]?> next = () => book.Read() ? [.. Enumerable.Range(0, book.FieldCount).Select(book.GetValue)] : null;
        while (Guarded(next) is { } row)
            yield return row;
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
        {
            // The library raises errors of every kind on damaged data.
            throw damage = InputErrors.Malformed(error is InvalidPasswordException
                ? "the workbook has a password; save it without one"
                : "the file is a damaged workbook, or an Office document of another kind");
        }
    }
}
