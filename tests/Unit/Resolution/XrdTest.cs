using Xri.Engine.Resolution.Chains;

namespace Xri.Tests;

/// <summary>Short ways to script XRI 2.0 authorities.</summary>
public abstract class XrdTest : ResolverTest
{
    private protected static XriReference V2(string text) => XriReference.Parse(text, XriSyntax.V2);

    private protected static string Refs(params string[] xris) =>
        string.Concat(xris.Select(xri => $"<Ref>{xri}</Ref>"));

    private protected static string Named(string query, string content = "") =>
        Xml.Xrd($"<Query>{query}</Query>{content}");

    private protected static Reply Several(string xrds, params string[] headers) =>
        Reply.Text(Xml.Xrds(xrds), ["Content-Type: application/xrds+xml", .. headers]);

    private protected void Serve(string target, string xrd) => Server.On(target, Reply.Xrds(xrd));

    /// <summary>An authority service for a folder of the scripted server.</summary>
    private protected string Below(string folder) => Xml.Authority($"{Server.Url}/{folder}");

    /// <summary>Makes the scripted server a proxy resolver that gives one reply to everything.</summary>
    private protected void UseProxy(string xrds)
    {
        Options = Options with { Roots = [], ProxyResolver = Server.Url + "/proxy" };
        Server.Otherwise = _ => Task.FromResult(Several(xrds));
    }

    private protected Task<Chain> Trace(string xri, ResolutionParameters parameters) =>
        NewResolver().TraceAsync(V2(xri), parameters, Warnings.Enqueue, CancellationToken.None);
}
