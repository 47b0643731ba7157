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
