namespace Xri.Engine;

/// <summary>Something that an audit found wrong with an authority.</summary>
public sealed class XriFinding
{
    private readonly XriReference _xri;

    internal XriFinding(XriReference xri, XriSeverity severity, XriCheck check, string? uri, string message)
    {
        _xri = xri;
        Severity = severity;
        Check = check;
        Uri = uri;
        Message = DisplayText.Escape(message);
    }

    /// <summary>The XRI that was audited.</summary>
    public string Xri => _xri.Xri;

    public XriSyntax Syntax => _xri.Syntax;

    public XriSeverity Severity { get; }

    public XriCheck Check { get; }

    /// <summary>The URL at which it was found, if it belongs to one.</summary>
    public string? Uri { get; }

    /// <summary>The section of XRI 1.0 that it breaks. For XRI 2.0, the section on the same subject.</summary>
    public string Section =>
        Check switch
        {
            XriCheck.MediaType => "3.5.4",
            XriCheck.Schema => "Appendix B",
            XriCheck.CacheHeaders or XriCheck.ZoneLifetime => "3.5.1",
            XriCheck.ShortLivedRedirect => "3.7",
            XriCheck.PlainHttp => "4.1",
            XriCheck.Resolution or XriCheck.MirrorDown or XriCheck.ZoneName => "3.2.4",
            _ => "3.2.2",
        };

    public string Message { get; }

    public override string ToString() => $"{Severity} {Check}: {Message}";
}

/// <summary>How much a finding matters.</summary>
public enum XriSeverity
{
    /// <summary>Nothing is wrong.</summary>
    Information,

    /// <summary>It breaks a SHOULD, or will soon break something.</summary>
    Warning,

    /// <summary>It breaks a MUST, or resolution.</summary>
    Error,
}

/// <summary>The checks of an audit.</summary>
public enum XriCheck
{
    /// <summary>Whether the XRI resolves.</summary>
    Resolution,

    /// <summary>A descriptor is sent with the wrong Content-Type.</summary>
    MediaType,

    /// <summary>A descriptor does not follow its schema.</summary>
    Schema,

    /// <summary>A reply does not say how long it may be cached.</summary>
    CacheHeaders,

    /// <summary>An HTTP redirect expires long before the descriptor behind it.</summary>
    ShortLivedRedirect,

    /// <summary>A descriptor names another sub-segment than was asked for.</summary>
    WrongResolved,

    /// <summary>A descriptor or a server's certificate expires soon.</summary>
    NearExpiry,

    /// <summary>A mirror gives no usable answer.</summary>
    MirrorDown,

    /// <summary>Two mirrors give different answers.</summary>
    MirrorsDisagree,

    /// <summary>A descriptor or an endpoint is reached without TLS.</summary>
    PlainHttp,

    /// <summary>A mapping is not an absolute XRI.</summary>
    InvalidMapping,

    /// <summary>The target of a mapping does not map back.</summary>
    OneSidedMapping,

    /// <summary>A CanonicalID or CanonicalEquivID fails verification.</summary>
    CanonicalId,

    /// <summary>A published CanonicalID does not resolve to the authority that published it.</summary>
    UnresolvedId,

    /// <summary>A name of the zone is missing from the live authority.</summary>
    ZoneName,

    /// <summary>A name's endpoints differ from the zone's.</summary>
    ZoneEndpoint,

    /// <summary>A name's mappings or other synonyms differ from the zone's.</summary>
    ZoneMapping,

    /// <summary>A name's delegation differs from the zone's.</summary>
    ZoneDelegation,

    /// <summary>A name's lifetime differs from the zone's.</summary>
    ZoneLifetime,
}
