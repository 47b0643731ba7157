using System.Collections.Concurrent;

namespace Xri.Tests;

/// <summary>A resolver whose roots '=' and '@' are a scripted server, with a clock and a cache of its own.</summary>
public abstract class ResolverTest : IDisposable
{
    protected const string Endpoint = "http://files.example/";

    private readonly List<IDisposable> _owned = [];

    private protected ResolverTest()
    {
        Server = Own(new ScriptedServer());
        Options = new XriResolverOptions
        {
            Roots = [XriRoot.FromUris("=", [Server.Url]), XriRoot.FromUris("@", [Server.Url + "/at"])],
            Clock = Clock,
            Cache = Cache,
            ValidateCertificate = (_, certificate, _, _) => ScriptedServer.Certificate.Equals(certificate),
        };
    }

    private protected ScriptedServer Server { get; }

    private protected FakeClock Clock { get; } = new();

    private protected XriCache Cache { get; } = new();

    private protected XriResolverOptions Options { get; set; }

    private protected ConcurrentQueue<string> Warnings { get; } = new();

    public void Dispose()
    {
        _owned.ForEach(owned => owned.Dispose());
        GC.SuppressFinalize(this);
    }

    private protected static XriReference Parse(string text) => XriReference.Parse(text, XriSyntax.Auto);

    private protected static Reply Leaf(params string[] headers) => Reply.Descriptor(Xml.Access(Endpoint), headers);

    /// <summary>A request with headers that are written as lines.</summary>
    private protected static XriRequest Asking(string method, params string[] headers) =>
        new()
        {
            Method = method,
            Headers = headers.Select(line => line.Split(": ", 2)).ToDictionary(pair => pair[0], pair => pair[1]),
        };

    private protected static async Task<XriException> Fails(XriErrorCode code, Task work)
    {
        var failure = await Assert.ThrowsAnyAsync<XriException>(() => work);
        Assert.True(code == failure.Code, $"Expected {code}, but got {failure.Code}: {failure.Message}");
        return failure;
    }

    private protected T Own<T>(T disposable)
        where T : IDisposable
    {
        _owned.Add(disposable);
        return disposable;
    }

    private protected void UseRoot(params string[] uris) =>
        Options = Options with { Roots = [XriRoot.FromUris("=", uris)] };

    private protected XriResolver NewResolver() => Own(new XriResolver(Options));

    private protected Task<XriResolution> Resolve(string xri, string service = null, string mediaType = null) =>
        NewResolver().ResolveAsync(Parse(xri), service, mediaType, Warnings.Enqueue);

    private protected Task<XriResponse> Send(string xri, XriRequest request = null) =>
        NewResolver().SendAsync(Parse(xri), request ?? new XriRequest(), Warnings.Enqueue);
}
