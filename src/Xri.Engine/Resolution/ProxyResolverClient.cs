using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>Asks an XRI 2.0 proxy resolver for the whole chain, and checks that chain here instead of believing the proxy's verdict.</summary>
internal sealed class ProxyResolverClient(string proxy, DescriptorFetcher fetcher)
{
    public async Task<Link> ResolveAsync(XriReference xri, Walk walk, List<Link> chain)
    {
        _ = NameQuery.ListFor(xri);
        var authority = XriReference.Parse(xri.Parts.Origin, xri.Syntax);
        var url = Hxri.Create(proxy, authority) + "?_xrd_r=application%2Fxrds%2Bxml%3Bsep%3Dfalse";
        var call = DescriptorFetcher.CallFor(url, XriSyntax.V2) with
        {
            Subject = authority,
            Interpret = reply => Interpret(reply, authority),
        };
        var document = await fetcher.GetAsync(call, walk, authority.Authority).ConfigureAwait(false);
        chain.AddRange(ReadChain(document, document.Root, authority));
        return chain[^1];
    }

    private static ReplyContent Interpret(HttpReply reply, XriReference authority)
    {
        var document = DescriptorFetcher.Read(reply);
        foreach (
            var xrd in document.All.Where(xrd => xrd.Element.Parent is null || xrd.Element.Parent == document.Root)
        )
        {
            DescriptorFetcher.Check(xrd, reply, XriSyntax.V2);
        }

        var used = ReadChain(document, document.Root, authority).Select(link => link.Descriptor).ToList();
        used.ForEach(xrd => DescriptorFetcher.Check(xrd, reply, XriSyntax.V2));
        return new ReplyContent(
            document,
            document.All.Where(xrd => xrd.Status is null or < 200).Min(xrd => xrd.Expires)
        );
    }

    private static List<Link> ReadChain(DescriptorDocument document, XElement xrds, XriReference xri)
    {
        var xrdElements = xrds.Elements().Where(element => document.Of(element) is not null).ToList();
        var queries = NameQuery.ListFor(xri);
        if (queries.Count == 0 && xrdElements.Count > 0)
        {
            // A root or a host. Its CanonicalID has no parent to be checked against.
            var only = document.Of(xrdElements[0])!;
            return [new Link(xri, only, Identity.OfHost(xri, $"http://{xri.Authority}/", only))];
        }

        var chain = new List<Link>();
        var parent = Identity.OfRoot(AuthorityWalker.RootNameOf(xri));
        foreach (var xrd in xrdElements.Select(element => document.Of(element)!))
        {
            if (chain.Count < queries.Count && queries[chain.Count].IsAnsweredBy(xrd))
            {
                chain.Add(
                    ApplyDetours(document, new Link(queries[chain.Count].Name, xrd, parent.OfChild(xrd.CanonicalId)))
                );
                parent = chain[^1].Identity;
            }
            // Older proxies repeat the XRD at the end of a Ref. Any other stray XRD is a fault.
            else if (chain.Count == 0 || !xrd.Resolved.SequenceEqual(chain[^1].Descriptor.Resolved))
            {
                throw XrdStatusCode.UnexpectedXrd.ToException(
                    $"The proxy resolver sent the XRD of {DisplayText.Quote(xrd.ToString())}, which is no part of {DisplayText.Quote(xri.Xri)}",
                    xrd.Source
                );
            }
        }

        return chain.Count > 0 && chain.Count == queries.Count
            ? chain
            : throw XrdStatusCode.InvalidXrds.ToException(
                $"The proxy resolver sent {chain.Count} XRDs for the {queries.Count} sub-segments of {DisplayText.Quote(xri.Xri)}",
                document.All[0].Source
            );
    }

    /// <summary>The nested XRDS elements after an XRD record the proxy's attempts at its Refs or Redirects. The last one that worked stands in.</summary>
    private static Link ApplyDetours(DescriptorDocument document, Link link)
    {
        var xrd = link.Descriptor;
        var nested = xrd
            .Element.ElementsAfterSelf()
            .TakeWhile(DescriptorDocument.IsXrds)
            .LastOrDefault(xrds =>
                xrds.Elements().Select(document.Of).OfType<XriDescriptor>().LastOrDefault() is { Status: null or < 200 }
            );
        if (nested?.Attribute("redirect") is not null)
        {
            var target = nested.Elements().Select(document.Of).OfType<XriDescriptor>().First();
            Detours.VerifyRedirect(xrd, target);
            return ApplyDetours(document, link with { Descriptor = target });
        }

        if (
            XriReference.ParseOrNull((string?)nested?.Attribute("ref"), XriSyntax.V2) is { IsAbsolute: true } reference
            && xrd.Ref.Concat(xrd.Service.SelectMany(service => service.Ref))
                .Any(text => XriReference.ParseOrNull(text, XriSyntax.V2) == reference)
        )
        {
            var target = ReadChain(document, nested!, reference)[^1];
            return new Link(link.Name, target.Descriptor, link.Identity.AfterRef(target.Identity));
        }

        return link;
    }
}
