using System.Xml.Linq;

namespace Xri.Engine;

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

    private readonly XElement _status = new(s_ns + "Status");

    /// <summary>The XRD of a sub-segment that has no descriptor, or with null of a request that names none.</summary>
    public ProxyXrd(string? query, ProxyStatus status)
    {
        var queryElement = query is null ? null : new XElement(s_ns + "Query", query);
        Element = new XElement(s_ns + "XRD", new XAttribute("version", "2.0"), queryElement, _status);
        SetStatus(status);
    }

    public ProxyXrd(XriDescriptor descriptor, Identity identity)
    {
        Element = Copy(descriptor.Element);

        // Clients believe a proxy, so they must find no verdict but ours, and no claim but those that it is about.
        RemoveAll("Status", "CanonicalID", "CanonicalEquivID");
        Insert(_status, s_beforeStatus);
        SetStatus(ProxyStatus.Success);
        _status.SetAttributeValue("cid", NameOf(identity));
        if (Element.Element(s_ns + "ServerStatus") is null)
        {
            _status.AddAfterSelf(new XElement(s_ns + "ServerStatus", new XAttribute("code", descriptor.Status ?? 100)));
        }

        InsertClaim("CanonicalEquivID", descriptor.CanonicalEquivId);
        InsertClaim("CanonicalID", identity.CanonicalId?.Xri ?? descriptor.CanonicalId);
    }

    public XElement Element { get; }

    public void SetStatus(ProxyStatus status)
    {
        _status.SetAttributeValue("code", (int)status.Code);
        _status.Value = status.Text;
    }

    public void SetEquivVerdict(Identity verdict) => _status.SetAttributeValue("ceid", NameOf(verdict));

    public void ReplaceServices(IEnumerable<XriService> services)
    {
        RemoveAll("Service");
        var copies = services.Select(service => Copy(service.Entry.Element!));
        var last = Element.Elements().Last(element => element.Name.Namespace == s_ns);
        last.AddAfterSelf(copies);
    }

    /// <summary>Adds to each URI what its <c>append</c> attribute asks for, and removes the attribute.</summary>
    public void CompleteUris(XriReference xri)
    {
        foreach (var uri in Element.Children("Service").SelectMany(service => service.Children("URI")))
        {
            var append = ((string?)uri.Attribute("append")).ToEnum<Append>() ?? Append.None;
            uri.Value = new ServiceUri(uri.Value.Trim(), append).Complete(xri);
            uri.SetAttributeValue("append", null);
        }
    }

    private static string NameOf(Identity verdict) => verdict.Status.ToString().ToLowerInvariant();

    /// <summary>Copies an element, in the one spelling of the namespace that other clients know.</summary>
    private static XElement Copy(XElement original)
    {
        var ns = original.Name.Namespace;
        var copy = new XElement(original);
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

    // Some clients look at an element's name and not at its namespace.
    private void RemoveAll(params string[] names) =>
        Element.Elements().Where(element => names.Contains(element.Name.LocalName)).Remove();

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
