using System.Collections.Concurrent;
using System.Xml.Linq;
using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Resolution.Sources;

/// <summary>Asks an XRI 2.0 proxy resolver for a whole chain. Every claim in it is verified again.</summary>
internal sealed class ProxyClient(string proxy, DescriptorFetcher fetcher, XriClock clock)
{
    private const string WholeChain = "?_xrd_r=application%2Fxrds%2Bxml%3Bsep%3Dfalse";

    // A proxy sends no XRD for the root, and stands in for the root's authority.
    private readonly ConcurrentDictionary<string, XriRoot> _roots = new();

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
        return new ProxyChain(this, answer, answer.Document.Root);
    }

    public ResolvedAuthority RootOf(XriReference xri, ResolutionContext context)
    {
        var root = _roots.GetOrAdd(xri.Community!, community => XriRoot.FromUris(community, [proxy]));
        return AuthoritySource.AuthorityOf(root, xri, context, clock);
    }

    // A chain that is failed or incomplete is refused here, which keeps it out of the cache.
    private static HttpReply Interpret(HttpReply reply, XriReference authority, IReadOnlyList<NameQuery> queries)
    {
        var document = DescriptorFetcher.Read(reply);
        ProxyChain.Align(document, document.Root, reply, authority, queries);
        var expires = document.All.Where(xrd => xrd.Status is null or < 200).Min(xrd => xrd.Expires);
        return reply.Holding(document, expires);
    }
}

/// <summary>Reads one XRDS of a proxy resolver's reply: the whole chain, or that of a Ref or Redirect.</summary>
internal sealed class ProxyChain(ProxyClient proxy, DescriptorAnswer answer, XElement xrds) : IChainSource
{
    private IReadOnlyList<XriDescriptor> _bySubSegment = [];

    /// <summary>The XRD of each query, or for an XRI without sub-segments the XRD of its root or host.</summary>
    /// <exception cref="XriException">An XRD reports a failure, is missing, or does not belong.</exception>
    public static IReadOnlyList<XriDescriptor> Align(
        DescriptorDocument document,
        XElement xrds,
        HttpReply reply,
        XriReference xri,
        IReadOnlyList<NameQuery> queries
    )
    {
        var aligned = new List<XriDescriptor>();
        var repeats = 0;
        var expected = Math.Max(queries.Count, 1);
        foreach (var xrd in XrdsIn(document, xrds))
        {
            var query = queries.ElementAtOrDefault(aligned.Count);
            Check(xrd, reply, query);
            if (aligned.Count < expected && query?.IsAnsweredBy(xrd) != false)
            {
                CheckAttempts(document, xrd, reply, query);
                aligned.Add(xrd);
            }
            else if (aligned.Count > 0 && repeats < ResolutionLimits.RedirectsAndRefs && RepeatsEndOfRef(xrd))
            {
                repeats++;
            }
            else
            {
                throw XrdStatusCode.UnexpectedXrd.ToException(
                    $"The proxy resolver sent the XRD of {DisplayText.Quote(xrd.ToString())}, "
                        + $"which is not part of {DisplayText.Quote(xri.Xri)}",
                    xrd.Source
                );
            }
        }

        if (aligned.Count < expected)
        {
            // Some proxies put the XRD that says why into a nested XRDS.
            CheckLastFailure(document, xrds.Elements(), reply, queries.ElementAtOrDefault(aligned.Count));
            throw XrdStatusCode.InvalidXrds.ToException(
                $"The proxy resolver sent {aligned.Count} XRDs for {DisplayText.Quote(xri.Xri)}, "
                    + $"which needs {expected}",
                reply.Address.Text
            );
        }

        return aligned;
    }

    public Task<ResolvedAuthority> StartAsync(XriReference xri, ResolutionContext context)
    {
        var queries = NameQuery.ListFor(xri);
        _bySubSegment = Align(answer.Document, xrds, answer.Reply, xri, queries);
        if (queries.Count > 0)
        {
            return Task.FromResult(proxy.RootOf(xri, context));
        }

        // The CanonicalID of a root or a host has no parent to be checked against.
        var name = XriReference.Parse(xri.Parts.Origin, xri.Syntax);
        var only = _bySubSegment[0];
        var identity = Identity.OfHost(name, $"http://{xri.Authority}/", only.CanonicalId);
        return Task.FromResult(
            new ResolvedAuthority(name, only, identity) { Answer = answer with { Descriptor = only } }
        );
    }

    public Task<DescriptorAnswer> AskAsync(Chain chain, NameQuery query) =>
        Task.FromResult(answer with { Descriptor = _bySubSegment[chain.Authorities.Length - 1] });

    public Task<DescriptorAnswer> FetchAsync(string url, XriReference name, ResolutionContext context)
    {
        var target = XrdsIn(answer.Document, xrds)[0];
        DescriptorFetcher.Check(target, answer.Reply, XriSyntax.V2);
        CheckAttempts(answer.Document, target, answer.Reply, query: null);
        return Task.FromResult(answer with { Descriptor = target });
    }

    /// <summary>The last of the proxy's attempts that worked.</summary>
    public IReadOnlyList<RedirectOrRef> RedirectsOrRefsOf(XriDescriptor xrd, XriReference xri, bool hasNamesBelow)
    {
        var attempt = AttemptsAt(xrd).LastOrDefault(nested => HasWorked(answer.Document, nested));
        if (attempt is null)
        {
            return [];
        }

        var source = new ProxyChain(proxy, answer, attempt);
        if (attempt.Attribute("redirect") is { } redirect)
        {
            return [new RedirectOrRef(IsRef: false, redirect.Value, source)];
        }

        var reference = XriReference.ParseOrNull(attempt.Attribute("ref")?.Value, XriSyntax.V2);
        if (reference is null || !HasRef(xrd, reference))
        {
            return [];
        }

        return [new RedirectOrRef(IsRef: true, reference.Xri, source)];
    }

    /// <summary>The XRDs directly inside an XRDS element, or the lone XRD that is the whole document.</summary>
    private static IReadOnlyList<XriDescriptor> XrdsIn(DescriptorDocument document, XElement xrds) =>
        [.. xrds.Elements().Prepend(xrds).Select(document.Of).OfType<XriDescriptor>()];

    private static void Check(XriDescriptor xrd, HttpReply reply, NameQuery? query)
    {
        try
        {
            DescriptorFetcher.Check(xrd, reply, XriSyntax.V2);
        }
        catch (XriException failure)
        {
            throw new XriException(failure, failure.Message) { SubSegment = query?.Text };
        }
    }

    /// <summary>The XRDS elements after an XRD, one for each Ref or Redirect that the proxy tried.</summary>
    private static IEnumerable<XElement> AttemptsAt(XriDescriptor xrd) =>
        xrd.Element.ElementsAfterSelf().TakeWhile(DescriptorDocument.IsXrds);

    /// <summary>Throws if all attempts at an XRD's own Refs or Redirects failed, whatever its status says.</summary>
    private static void CheckAttempts(DescriptorDocument document, XriDescriptor xrd, HttpReply reply, NameQuery? query)
    {
        if (xrd.Ref.Count + xrd.Redirects.Count > 0 && !AttemptsAt(xrd).Any(nested => HasWorked(document, nested)))
        {
            CheckLastFailure(document, AttemptsAt(xrd), reply, query);
        }
    }

    /// <summary>Throws the last failure that an XRD reports at any depth of the elements, if one does.</summary>
    private static void CheckLastFailure(
        DescriptorDocument document,
        IEnumerable<XElement> elements,
        HttpReply reply,
        NameQuery? query
    )
    {
        if (elements.DescendantsAndSelf().Select(document.Of).LastOrDefault(xrd => xrd?.Status >= 200) is { } failed)
        {
            Check(failed, reply, query);
        }
    }

    // Older proxies repeat the XRD at the end of a Ref, after the Ref's own XRDS.
    private static bool RepeatsEndOfRef(XriDescriptor xrd)
    {
        var previous = xrd.Element.ElementsBeforeSelf().Last();
        var end = previous.DescendantsAndSelf(xrd.Element.Name).LastOrDefault();
        return end is not null && end.Children("Query").Values().SequenceEqual(xrd.Resolved);
    }

    private static bool HasRef(XriDescriptor xrd, XriReference reference) =>
        xrd
            .Ref.Concat(xrd.Service.SelectMany(service => service.Ref))
            .Any(text => XriReference.ParseOrNull(text, XriSyntax.V2) == reference);

    private static bool HasWorked(DescriptorDocument document, XElement attempt) =>
        XrdsIn(document, attempt) is [.., { Status: null or < 200 }];
}
