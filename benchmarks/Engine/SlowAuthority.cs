using System.Net;

namespace Xri.Benchmarks;

/// <summary>A loopback authority that knows every name, and takes its time over each.</summary>
internal static class SlowAuthority
{
    /// <summary>Prints its URL, and when standard input ends, how many requests it answered.</summary>
    public static async Task ServeUntilInputEndsAsync(TimeSpan latency)
    {
        var (listener, port) = Listeners.Start(IPAddress.Loopback, port: 0);
        var (origin, requests) = ($"http://127.0.0.1:{port}", 0);
        Console.WriteLine(origin);
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = AnswerAsync(await listener.GetContextAsync());
            }
        });

        await Console.In.ReadToEndAsync();
        Console.WriteLine(requests);

        async Task AnswerAsync(HttpListenerContext context)
        {
            await Task.Delay(latency);
            Interlocked.Increment(ref requests);
            var path = context.Request.RawUrl!;
            var content = new DescriptorContent(path[(path.LastIndexOf('/') + 1)..])
            {
                NextAuthority = [origin + path],
            };
            context.Response.ContentType = DescriptorFormats.V1MediaType;
            context.Response.Headers["Cache-Control"] = "max-age=3600";
            context.Response.Close(SafeXml.ToBytes(DescriptorWriter.Write(content, XriSyntax.V1)), willBlock: false);
        }
    }
}
