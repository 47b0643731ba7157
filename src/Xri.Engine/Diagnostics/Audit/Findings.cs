namespace Xri.Engine;

/// <summary>Collects what the audit of one XRI finds.</summary>
internal sealed class Findings(XriReference xri)
{
    private readonly List<XriFinding> _all = [];

    /// <summary>The version that is being resolved. Text that could be either may be resolved in both.</summary>
    public XriSyntax Syntax { get; set; } = xri.Syntax;

    /// <summary>The findings for the current version.</summary>
    public IReadOnlyList<XriFinding> All => _all.FindAll(finding => finding.Syntax == Syntax);

    private XriReference Reading => xri.Syntax == Syntax ? xri : xri.GetAlternateReading() ?? xri;

    public void Error(XriCheck check, string? uri, string message) => Add(XriSeverity.Error, check, uri, message);

    public void Warning(XriCheck check, string? uri, string message) => Add(XriSeverity.Warning, check, uri, message);

    public void Information(XriCheck check, string? uri, string message) =>
        Add(XriSeverity.Information, check, uri, message);

    /// <summary>Reports plain http. The subject begins the sentence, up to its verb.</summary>
    public void PlainHttp(string url, string subject)
    {
        if (Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.IsLoopback)
        {
            Information(XriCheck.PlainHttp, url, $"{subject} over plain http, which is harmless on loopback.");
            return;
        }

        Warning(XriCheck.PlainHttp, url, $"{subject} over plain http, where anyone on the way can change things.");
    }

    public void Withdraw(XriCheck check, string? uri) =>
        _all.RemoveAll(finding => finding.Check == check && finding.Uri == uri);

    public void Add(XriSeverity severity, XriCheck check, string? uri, string message) =>
        _all.Add(new XriFinding(Reading, severity, check, uri, message));
}
