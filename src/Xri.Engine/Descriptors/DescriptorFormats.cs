using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>The namespaces and media types of descriptors.</summary>
internal static class DescriptorFormats
{
    public const string V1MediaType = "application/xri+xml";
    public const string V1ExampleMediaType = "application/xriad+xml";
    public const string V1FinalMediaType = "application/xrid+xml";
    public const string XrdsMediaType = "application/xrds+xml";
    public const string XrdMediaType = "application/xrd+xml";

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
