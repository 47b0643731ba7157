using System.Xml.Linq;
using Xri.Engine.Descriptors;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Hosting.Server.Proxy;

/// <summary>Writes a chain as the XRDS or the XRD that a proxy resolver's client has asked for.</summary>
internal sealed class ProxyDocument(Chain result, ProxyParameters parameters, ProxyTarget target)
{
    private XriDescriptor? FinalDescriptor => result.Last?.Final.Descriptor;

    private XAttribute Subject => new("ref", "xri://" + result.Xri.Authority);

    public static XElement Xrds(params object?[] content) => new(DescriptorFormats.Xrds + "XRDS", content);

    /// <summary>The whole chain, with each attempt at a Ref or Redirect nested after the XRD that holds it.</summary>
    public XElement ToXrds() => Xrds(Subject, ElementsOf(result));

    /// <summary>
    /// The final XRD below those that issued its CanonicalID, with nothing nested. OpenID libraries read no nested
    /// XRDS, and some check each CanonicalID against the XRD before it.
    /// </summary>
    public XElement ToFlatXrds()
    {
        // Not every library reads the status, so neither a failure nor a false claim comes with a service.
        if (result.Failure is not null)
        {
            return Xrds(Subject, Unreached(result).Element);
        }

        var final = result.Last!.Final;
        var xrds = Xrds(Subject, FinalXrd(final.Identity.HasFailed ? [] : result.Services));
        for (var issuer = final.Parent; issuer?.Answer is not null; issuer = issuer.Parent)
        {
            xrds.AddFirst(Describe(issuer).Element);
        }

        return xrds;
    }

    /// <summary>The XRD at the end of the chain, or the one that tells why the chain has no end.</summary>
    public XElement ToXrd()
    {
        if (result.Failure is not null && !FailsAtLastAuthority(result))
        {
            return Unreached(result).Element;
        }

        return FinalXrd(result.Services);
    }

    private static bool FailsAtLastAuthority(Chain chain) =>
        chain is { Failure: not null, Unreached: null, Last: not null };

    private static ProxyXrd Unreached(Chain chain) => new(chain.Unreached, ProxyStatus.Of(chain));

    private XElement FinalXrd(IEnumerable<XriService> selected)
    {
        // A service's Ref gives the name its endpoints, but not another's identity, so they go into the name's XRD.
        var xrd = Describe(result.Last!.Final);
        if (parameters.Goal != Goal.Authority)
        {
            xrd.ReplaceServices(selected);
        }

        if (parameters.CompletesUris)
        {
            xrd.CompleteUris(target.Parts);
        }

        xrd.SetStatus(ProxyStatus.Of(result));
        return xrd.Element;
    }

    private IEnumerable<XElement> ElementsOf(Chain chain)
    {
        // A root has an XRD only where it is all that was asked for.
        var isRootAlone = chain.Authorities.Length == 1 && chain.Unreached is null;
        foreach (var authority in isRootAlone ? chain.Authorities : chain.Answered)
        {
            var xrd = Describe(authority);
            if (ReferenceEquals(authority, chain.Last) && FailsAtLastAuthority(chain))
            {
                xrd.SetStatus(ProxyStatus.Of(chain));
            }

            if (parameters.CompletesUris && authority.Descriptor == (result.SelectedFrom ?? FinalDescriptor))
            {
                xrd.CompleteUris(target.Parts);
            }

            yield return xrd.Element;
            foreach (var nested in authority.Nested)
            {
                var via = new XAttribute(nested.Via!.IsRef ? "ref" : "redirect", nested.Via.Target);
                yield return Xrds(via, ElementsOf(nested));
            }
        }

        if (chain.Failure is not null && !FailsAtLastAuthority(chain))
        {
            yield return Unreached(chain).Element;
        }
    }

    private ProxyXrd Describe(ResolvedAuthority authority)
    {
        var xrd = new ProxyXrd(authority.Descriptor, authority.Identity, parameters.ReportsVerdicts);
        if (result.Failure is null && authority.Descriptor == FinalDescriptor)
        {
            xrd.SetEquivVerdict(parameters.ReportsVerdicts ? result.EquivIdentity : Identity.Off);
        }

        if (result.Failure is not null || result.EquivIdentity.HasFailed)
        {
            xrd.RemoveCanonicalEquivId();
        }

        return xrd;
    }
}
