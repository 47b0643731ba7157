using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>Writes a chain as the XRDS or the XRD that a proxy resolver's client has asked for.</summary>
internal sealed class ProxyDocument(Chain chain, ProxyParameters parameters)
{
    private XriDescriptor? FinalDescriptor => chain.Last?.Final.Descriptor;

    public static XElement Xrds(params object?[] content) => new(DescriptorFormats.Xrds + "XRDS", content);

    /// <summary>The whole chain, with each attempt at a Ref or Redirect nested after the XRD that holds it.</summary>
    public XElement ToXrds() => Xrds(new XAttribute("ref", "xri://" + chain.Xri.Authority), ChainOf(chain));

    /// <summary>The XRD at the end of the chain, or the one that tells why the chain has no end.</summary>
    public XElement ToXrd()
    {
        if (!FailsAtLastAuthority(chain) && chain.Failure is not null)
        {
            return Unreached(chain).Element;
        }

        // A service's Ref gives the name its endpoints, but not another's identity, so they go into the name's XRD.
        var xrd = Describe(chain.Last!.Final);
        if (parameters.Selects)
        {
            xrd.ReplaceServices(chain.Services);
        }

        if (parameters.CompletesUris)
        {
            xrd.CompleteUris(chain.Xri);
        }

        xrd.SetStatus(StatusOf(chain));
        return xrd.Element;
    }

    private static bool FailsAtLastAuthority(Chain chain) =>
        chain is { Failure: not null, Unreached: null, Last: not null };

    private static ProxyStatus StatusOf(Chain chain) =>
        chain.Failure is null ? ProxyStatus.Success : ProxyStatus.OfWalk(chain.Failure);

    private static ProxyXrd Unreached(Chain chain) => new(chain.Unreached, StatusOf(chain));

    private IEnumerable<XElement> ChainOf(Chain chain)
    {
        // A root has an XRD only where it is all that was asked for.
        var isRootAlone = chain.Authorities.Length == 1 && chain.Unreached is null;
        foreach (var authority in isRootAlone ? chain.Authorities : chain.Answered)
        {
            var xrd = Describe(authority);
            if (ReferenceEquals(authority, chain.Last) && FailsAtLastAuthority(chain))
            {
                xrd.SetStatus(StatusOf(chain));
            }

            if (parameters.CompletesUris && authority.Descriptor == (chain.SelectedFrom ?? FinalDescriptor))
            {
                xrd.CompleteUris(chain.Xri);
            }

            yield return xrd.Element;
            foreach (var nested in authority.Nested)
            {
                var via = new XAttribute(nested.Via!.IsRef ? "ref" : "redirect", nested.Via.Target);
                yield return Xrds(via, ChainOf(nested));
            }
        }

        if (chain.Failure is not null && !FailsAtLastAuthority(chain))
        {
            yield return Unreached(chain).Element;
        }
    }

    private ProxyXrd Describe(ResolvedAuthority authority)
    {
        var xrd = new ProxyXrd(
            authority.Descriptor,
            parameters.VerifiesCanonicalId ? authority.Identity : Identity.Off
        );
        if (chain.Failure is null && authority.Descriptor == FinalDescriptor)
        {
            xrd.SetEquivVerdict(chain.EquivIdentity);
        }

        return xrd;
    }
}
