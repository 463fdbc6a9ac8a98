using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Gateway;

/// <summary>
/// Reads a cost file as the command line would, and returns the message that the page then puts in its searches: the
/// <c>EditCosts</c> with <c>?of=edits</c>, and otherwise the <c>MutationDistance</c>.
/// </summary>
internal static class CostUpload
{
    /// <summary>The page keeps the costs in its address.</summary>
    private const int MaxBytes = 128 << 10;

    public static async Task RunAsync(JsonExchange exchange)
    {
        var http = exchange.Http;
        byte[] body = new byte[MaxBytes + 1];
        int length = await http.Request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false, http.RequestAborted);
        if (length > MaxBytes)
            throw new GraphSieveException(Fault.LimitExceeded, $"the page takes a cost file of {MaxBytes >> 10} KiB at most");

        try
        {
            var table = CostFile.Read(new MemoryStream(body, 0, length));
            await exchange.SendAsync(http.Request.Query["of"] == "edits" ? EditCostFile.From(table) : table);
        }
        catch (GraphSieveException error)
        {
            throw error.In("file");
        }
    }
}
