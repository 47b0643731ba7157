using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>Writes a trail as the XRDS or the XRD that a proxy resolver's client has asked for.</summary>
internal sealed class ProxyDocument(Trail trail, ProxyParameters parameters)
{
    private XriDescriptor? FinalDescriptor => trail.Last?.End.Descriptor;

    public static XElement Xrds(params object?[] content) => new(DescriptorFormats.Xrds + "XRDS", content);

    /// <summary>The whole chain, with each attempt at a Ref or Redirect nested after the XRD that holds it.</summary>
    public XElement ToXrds() => Xrds(new XAttribute("ref", "xri://" + trail.Xri.Authority), ChainOf(trail));

    /// <summary>The XRD at the end of the chain, or the one that tells why the chain has no end.</summary>
    public XElement ToXrd()
    {
        if (!FailsAtLastLink(trail) && trail.Failure is not null)
        {
            return Unreached(trail).Element;
        }

        // A service's Ref gives the name its endpoints, but not another's identity, so they go into the name's XRD.
        var xrd = Describe(trail.Last!.End);
        if (parameters.Selects)
        {
            xrd.ReplaceServices(trail.Services);
        }

        if (parameters.CompletesUris)
        {
            xrd.CompleteUris(trail.Xri);
        }

        xrd.SetStatus(StatusOf(trail));
        return xrd.Element;
    }

    private static bool FailsAtLastLink(Trail chain) => chain is { Failure: not null, Unreached: null, Last: not null };

    private static ProxyStatus StatusOf(Trail chain) =>
        chain.Failure is null ? ProxyStatus.Success : ProxyStatus.OfWalk(chain.Failure);

    private static ProxyXrd Unreached(Trail chain) => new(chain.Unreached, StatusOf(chain));

    private IEnumerable<XElement> ChainOf(Trail chain)
    {
        // A root has an XRD only where it is all that was asked for.
        var isRootAlone = chain.Links.Count == 1 && chain.Unreached is null;
        foreach (var link in isRootAlone ? chain.Links : chain.Answered)
        {
            var xrd = Describe(link);
            if (ReferenceEquals(link, chain.Last) && FailsAtLastLink(chain))
            {
                xrd.SetStatus(StatusOf(chain));
            }

            if (parameters.CompletesUris && link.Descriptor == (trail.SelectedFrom ?? FinalDescriptor))
            {
                xrd.CompleteUris(trail.Xri);
            }

            yield return xrd.Element;
            foreach (var detour in link.Detours)
            {
                var kind = detour.Kind == DetourKind.Ref ? "ref" : "redirect";
                yield return Xrds(new XAttribute(kind, detour.Target), ChainOf(detour.Trail));
            }
        }

        if (chain.Failure is not null && !FailsAtLastLink(chain))
        {
            yield return Unreached(chain).Element;
        }
    }

    private ProxyXrd Describe(Link link)
    {
        var xrd = new ProxyXrd(link.Descriptor, parameters.VerifiesCanonicalId ? link.Identity : Identity.Off);
        if (trail.Failure is null && link.Descriptor == FinalDescriptor)
        {
            xrd.SetEquivVerdict(trail.EquivIdentity);
        }

        return xrd;
    }
}
