namespace Xri.Engine;

/// <summary>What differs between the versions of resolution.</summary>
internal abstract class Protocol
{
    private static readonly Protocol s_v1 = new ProtocolV1();
    private static readonly Protocol s_v2 = new ProtocolV2();

    /// <summary>The headers of a request for a descriptor.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Headers => field ??= [new("Accept", Accept)];

    /// <summary>Whether a host has a descriptor. If not, an XRI with a host resolves by rewriting alone.</summary>
    public abstract bool DescribesHosts { get; }

    /// <summary>Whether authorities prove their identity by CanonicalIDs. If not, they do by mutual mappings.</summary>
    public abstract bool HasCanonicalIds { get; }

    public abstract XrdStatusCode? StatusForNoEndpoint { get; }

    protected abstract string Accept { get; }

    public static Protocol Of(XriSyntax syntax) => syntax == XriSyntax.V2 ? s_v2 : s_v1;

    public static Protocol Of(XriReference xri) => Of(xri.Syntax);

    /// <summary>The URLs that answer for the names below a descriptor's own, best first.</summary>
    public abstract IReadOnlyList<string> MirrorsOf(XriDescriptor descriptor, XriReference xri);

    /// <summary>The failure for a descriptor without mirrors. The subject begins the sentence.</summary>
    public abstract XriException NoMirrors(string subject, string? url);

    /// <summary>The endpoints of the selected services, best first.</summary>
    public abstract IReadOnlyList<string> EndpointsOf(IReadOnlyList<XriService> services);

    /// <summary>Warns of, or refuses, a descriptor that names another sub-segment than was asked for.</summary>
    public abstract void ReportWrongName(string problem, string url, ResolutionContext context);

    public abstract bool IsWellFormedMapping(string mapping);
}
