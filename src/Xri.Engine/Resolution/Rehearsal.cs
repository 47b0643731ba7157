using System.Net.Http.Headers;

namespace Xri.Engine;

/// <summary>
/// Resolves one XRI against a canned reply, without the network. .NET compiles code when it first runs, so a real
/// resolution that starts meanwhile finds its later stages ready, instead of compiling one after another.
/// </summary>
internal sealed class Rehearsal : HttpMessageHandler
{
    private const string Url = "http://rehearsal.invalid/";
    private const string Descriptor = $"""
        <IdentifierAuthority xmlns="xri:$r.s/IdentifierAuthority">
          <Resolved>.a</Resolved>
          <NextAuthority><URI>{Url}a</URI></NextAuthority>
          <LocalAccess><URI>{Url}</URI></LocalAccess>
        </IdentifierAuthority>
        """;

    private static readonly Lazy<Task<XriResolution>> s_run = new(() => Task.Run(RunAsync));

    /// <summary>Starts the one rehearsal that a process needs.</summary>
    public static Task<XriResolution> Start() => s_run.Value;

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken _)
    {
        // Code that waits for a reply needs compiling too.
        await Task.Yield();
        return new HttpResponseMessage
        {
            Headers = { CacheControl = new CacheControlHeaderValue { MaxAge = TimeSpan.FromMinutes(1) } },
            Content = new StringContent(Descriptor, TextEncodings.Utf8, DescriptorFormats.V1MediaType),
        };
    }

    private static async Task<XriResolution> RunAsync()
    {
        using var handler = new Rehearsal();
        var options = new XriResolverOptions
        {
            Roots = [XriRoot.FromUris("=", [Url])],
            Cache = new XriCache(),
            Handler = handler,
        };
        using var resolver = new XriResolver(options);
        return await resolver.ResolveAsync(XriReference.Parse("=a.a/b")).ConfigureAwait(false);
    }
}
