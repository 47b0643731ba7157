namespace Xri.Tests;

/// <summary>Pieces of descriptors, written out by hand so that the product's writer plays no part.</summary>
internal static class Xml
{
    public static string V1(string content) =>
        $"<IdentifierAuthority xmlns='xri:$r.s/IdentifierAuthority'>{content}</IdentifierAuthority>";

    public static string Next(params string[] uris) => $"<NextAuthority>{Uris(uris)}</NextAuthority>";

    public static string Access(params string[] uris) => $"<LocalAccess>{Uris(uris)}</LocalAccess>";

    public static string Xrds(string content, string attributes = "") =>
        $"<XRDS xmlns='xri://$xrds' {attributes}>{content}</XRDS>";

    public static string Xrd(string content) => $"<XRD xmlns='xri://$xrd*($v*2.0)'>{content}</XRD>";

    public static string Xrd1(string content) =>
        $"<XRD xmlns='http://docs.oasis-open.org/ns/xri/xrd-1.0'>{content}</XRD>";

    public static string Authority(params string[] uris) =>
        $"<Service><Type>xri://$res*auth*($v*2.0)</Type>{Uris(uris)}</Service>";

    public static string Service(params string[] uris) => $"<Service>{Uris(uris)}</Service>";

    public static string Id(string canonicalId) => $"<CanonicalID>{canonicalId}</CanonicalID>";

    private static string Uris(string[] uris) => string.Concat(uris.Select(uri => $"<URI>{uri}</URI>"));
}
