using System.Net;

namespace GraphSieve.Cli.Tests;

public sealed class SlowUploadTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public async Task An_upload_that_pauses_is_imported_whole()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.HttpAddress };
        using var content = new PausingContent();

        using var reply = await http.PostAsync(new Uri("/v1/Import?collection=c&fileName=a.smi", UriKind.Relative), content);

        Assert.True(reply.IsSuccessStatusCode, await reply.Content.ReadAsStringAsync());
        Assert.Equal(2, (await server.RunAsync("export", "c")).Lines.Length);
    }

    private sealed class PausingContent : HttpContent
    {
        // By default, Kestrel ends a slow request after five seconds, and it looks once a second.
        private static readonly TimeSpan Pause = TimeSpan.FromSeconds(8);

        protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            await stream.WriteAsync("CCO a\n"u8.ToArray());
            await stream.FlushAsync();
            await Task.Delay(Pause);
            await stream.WriteAsync("CCN b\n"u8.ToArray());
        }

        protected override bool TryComputeLength(out long length)
        {
            length = 0;
            return false;
        }
    }
}
