namespace Xri.Engine;

/// <summary>Asks an XRI 2.0 proxy resolver for a whole chain. The proxy's verdicts on that chain are ignored.</summary>
internal sealed class ProxyResolverClient(string proxy, DescriptorFetcher fetcher, XriClock clock)
{
    private const string WholeChain = "?_xrd_r=application%2Fxrds%2Bxml%3Bsep%3Dfalse";

    // A proxy sends no XRD for the root, and stands in for the root's authority.
    private readonly RootLinks _roots = new(community => XriRoot.FromUris(community, [proxy]), clock);

    public async Task<IChainSource> AskAsync(
        XriReference xri,
        IReadOnlyList<NameQuery> queries,
        ResolutionContext context
    )
    {
        var authority = XriReference.Parse(xri.Parts.Origin, xri.Syntax);
        var call = DescriptorFetcher.CallFor(Hxri.Create(proxy, authority) + WholeChain, XriSyntax.V2) with
        {
            Subject = authority,
            Interpret = reply => Interpret(reply, authority, queries),
        };
        var answer = await fetcher.GetAsync(call, context, authority.Authority).ConfigureAwait(false);
        return new RecordedChain(_roots, answer, answer.Document.Root);
    }

    // A chain that is failed or incomplete is refused here, which keeps it out of the cache.
    private static ReplyContent Interpret(HttpReply reply, XriReference authority, IReadOnlyList<NameQuery> queries)
    {
        var document = DescriptorFetcher.Read(reply);
        RecordedChain.Align(RecordedChain.XrdsIn(document, document.Root), reply, authority, queries);
        var expires = document.All.Where(xrd => xrd.Status is null or < 200).Min(xrd => xrd.Expires);
        return new ReplyContent(document, expires);
    }
}
