using System.Xml.Linq;
using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Forms;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Hosting.Server.Proxy;

/// <summary>A copy of an authority's XRD, into which a proxy resolver writes its own verdicts.</summary>
internal sealed class ProxyXrd
{
    private static readonly XNamespace s_ns = DescriptorFormats.Xrd;
    private static readonly string[] s_beforeStatus = ["Type", "Query"];
    private static readonly string[] s_beforeCanonicalId =
    [
        .. s_beforeStatus,
        .. "Status ServerStatus Expires ProviderID Redirect Ref LocalID EquivID".Split(' '),
    ];

    // Clients look for these at any depth, and some without regard to namespace or case.
    private static readonly HashSet<string> s_ownElements = new(StringComparer.OrdinalIgnoreCase)
    {
        "XRDS",
        "XRD",
        "Status",
        "ServerStatus",
        "CanonicalID",
        "CanonicalEquivID",
    };

    private readonly XElement _status = new(s_ns + "Status");

    /// <summary>The XRD of a sub-segment that has no descriptor, or with null of a request that names none.</summary>
    public ProxyXrd(string? query, ProxyStatus status)
    {
        var queryElement = query is null ? null : new XElement(s_ns + "Query", query);
        Element = new XElement(s_ns + "XRD", new XAttribute("version", "2.0"), queryElement, _status);
        SetStatus(status);
    }

    /// <param name="descriptor">What the authority sent.</param>
    /// <param name="identity">The verdict on its CanonicalID.</param>
    /// <param name="reportsVerdict">Whether the client wants to hear that verdict.</param>
    public ProxyXrd(XriDescriptor descriptor, Identity identity, bool reportsVerdict)
    {
        Element = Copy(descriptor.Element);
        Insert(_status, s_beforeStatus);
        SetStatus(ProxyStatus.Success);
        _status.SetAttributeValue("cid", NameOf(reportsVerdict ? identity : Identity.Off));
        var serverCode = new XAttribute("code", descriptor.Status ?? (int)XrdStatusCode.Success);
        _status.AddAfterSelf(new XElement(s_ns + "ServerStatus", serverCode, descriptor.StatusText));

        // Some clients take a CanonicalID without reading its verdict, so only a verified one is passed on.
        InsertClaim("CanonicalEquivID", descriptor.CanonicalEquivId);
        InsertClaim("CanonicalID", identity.CanonicalId?.Xri);
    }

    public XElement Element { get; }

    public void SetStatus(ProxyStatus status)
    {
        _status.SetAttributeValue("code", (int)status.Code);
        _status.Value = status.Text;
    }

    public void SetEquivVerdict(Identity verdict) => _status.SetAttributeValue("ceid", NameOf(verdict));

    public void RemoveCanonicalEquivId() => Element.Elements(s_ns + "CanonicalEquivID").Remove();

    public void ReplaceServices(IEnumerable<XriService> services)
    {
        Element.Elements().Where(element => element.Name.LocalName == "Service").Remove();
        var copies = services.Select(service => Copy(service.Entry.Element!));
        var last = Element.Elements().Last(element => element.Name.Namespace == s_ns);
        last.AddAfterSelf(copies);
    }

    /// <summary>Adds to each URI what its <c>append</c> attribute asks for, and removes the attribute.</summary>
    public void CompleteUris(UriParts parts)
    {
        foreach (var uri in Element.Children("Service").SelectMany(service => service.Children("URI")))
        {
            var append = ((string?)uri.Attribute("append")).ToEnum<Append>() ?? Append.None;
            uri.Value = new ServiceUri(uri.Value.Trim(), append).Complete(parts);
            uri.SetAttributeValue("append", null);
        }
    }

    private static string NameOf(Identity verdict) => verdict.Status.ToString().ToLowerInvariant();

    /// <summary>
    /// Copies an element in the one spelling of the namespace that other clients know, and without anything that could
    /// pass for the proxy's own word.
    /// </summary>
    private static XElement Copy(XElement original)
    {
        var ns = original.Name.Namespace;
        var copy = new XElement(original);
        copy.Descendants().Where(element => s_ownElements.Contains(element.Name.LocalName)).Remove();

        // In these, markup is not escaped, and a client that searches the text would find it.
        copy.DescendantNodes().Where(node => node is XComment or XProcessingInstruction).Remove();
        foreach (var data in copy.DescendantNodes().OfType<XCData>().ToList())
        {
            data.ReplaceWith(new XText(data.Value));
        }

        foreach (var element in copy.DescendantsAndSelf().Where(element => element.Name.Namespace == ns).ToList())
        {
            element.Name = s_ns + element.Name.LocalName;
            element.Attributes("xmlns").Remove();

            // The authority's indentation would be wrong at another depth.
            if (element.HasElements)
            {
                element.Nodes().OfType<XText>().Where(text => !text.Value.HasText()).Remove();
            }
        }

        return copy;
    }

    private void InsertClaim(string name, string? claim)
    {
        if (claim is not null)
        {
            Insert(new XElement(s_ns + name, claim), s_beforeCanonicalId);
        }
    }

    private void Insert(XElement element, string[] predecessors)
    {
        var previous = Element.Elements().LastOrDefault(other => predecessors.Contains(other.Name.LocalName));
        if (previous is null)
        {
            Element.AddFirst(element);
        }
        else
        {
            previous.AddAfterSelf(element);
        }
    }
}
