using System.Xml.Linq;
using Xri.Engine.Descriptors.Links;
using Xri.Engine.Descriptors.Xrds;

namespace Xri.Engine.Descriptors;

/// <summary>One kind of descriptor: how it is recognised and read, and how its services are chosen.</summary>
internal abstract class DescriptorFormat
{
    public abstract XriSyntax Syntax { get; }

    /// <summary>What to call one in a message.</summary>
    public virtual string Description => $"a {Syntax} descriptor";

    // Made on first use. A static initialiser could run inside a subclass's, while its Instance is still null.
    private static DescriptorFormat[] All => field ??= [V1Format.Instance, XrdFormat.Instance, LinkFormat.Instance];

    /// <summary>The format of which an element is a descriptor, if any.</summary>
    public static DescriptorFormat? Of(XElement element) => Array.Find(All, format => format.Recognizes(element));

    public abstract XriDescriptor Read(XElement element, DescriptorDocument document);

    /// <summary>The matching services, best first.</summary>
    public abstract IEnumerable<XriService> Select(XriDescriptor descriptor, ServiceQuery query);

    protected abstract bool Recognizes(XElement element);
}

/// <summary>The format in which the authorities of one version of XRI answer.</summary>
internal abstract class AuthorityFormat : DescriptorFormat
{
    public abstract string MediaType { get; }

    public static AuthorityFormat Of(XriSyntax syntax) =>
        syntax == XriSyntax.V2 ? XrdFormat.Instance : V1Format.Instance;

    /// <summary>The whole document that an authority sends.</summary>
    public abstract XElement Write(DescriptorContent content);
}

/// <summary>The namespaces and media types of descriptors.</summary>
internal static class DescriptorFormats
{
    public const string V1MediaType = "application/xri+xml";
    public const string V1ExampleMediaType = "application/xriad+xml";
    public const string V1FinalMediaType = "application/xrid+xml";
    public const string XrdsMediaType = "application/xrds+xml";
    public const string XrdMediaType = "application/xrd+xml";
    public const string JrdMediaType = "application/jrd+json";

    public static XNamespace V1 { get; } = "xri:$r.s/IdentifierAuthority";

    /// <summary>XRI 1.0 as finally published, and as the Perl module of 2004 spelled it.</summary>
    public static IReadOnlyList<XNamespace> V1Final { get; } = ["xri:$r.s/XRIDescriptor", "xri:$r*s/XRIDescriptor"];

    public static XNamespace Xrds { get; } = "xri://$xrds";

    public static XNamespace Xrd { get; } = "xri://$xrd*($v*2.0)";

    /// <summary>XRD 1.0, which despite its number came after XRI 2.0's XRD.</summary>
    public static XNamespace Xrd1 { get; } = "http://docs.oasis-open.org/ns/xri/xrd-1.0";

    public static string MediaTypeOf(XriSyntax syntax) => AuthorityFormat.Of(syntax).MediaType;

    /// <summary>Whether a client takes this media type for a descriptor without remark.</summary>
    public static bool IsKnown(string? mediaType) =>
        mediaType is V1MediaType or V1ExampleMediaType or V1FinalMediaType or XrdsMediaType or XrdMediaType;
}
