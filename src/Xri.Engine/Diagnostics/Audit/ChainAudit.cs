using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Sources;

namespace Xri.Engine.Diagnostics.Audit;

/// <summary>The audit of one XRI. It inspects the chain as that is built, and hands each part to the checks.</summary>
internal sealed class ChainAudit(
    AuthorityResolver resolver,
    ResolutionContext context,
    XriReference xri,
    TimeSpan expiryWarning
) : IInspector
{
    private readonly Findings _findings = new(xri);

    private DescriptorCheck Descriptors => field ??= new DescriptorCheck(_findings, resolver.Clock, expiryWarning);

    public async Task<IReadOnlyList<XriFinding>> RunAsync()
    {
        var parameters = ResolutionParameters.Authority with { Inspector = this, VerifiesCanonicalEquivId = true };
        var chain = await resolver.TraceAsync(xri, parameters, context).ConfigureAwait(false);
        _findings.Syntax = chain.Xri.Syntax;
        if (chain.Failure is { } failure)
        {
            // The mirror that ended the resolution is reported once, as the reason why the XRI does not resolve.
            _findings.Withdraw(XriCheck.MirrorDown, failure.Uri);
            var advised = new XriException(failure, failure.Message)
            {
                Remedy = AuthorityResolver.RemedyFor(xri, failure),
            };
            _findings.Error(XriCheck.Resolution, failure.Uri, context.Explain(advised));
        }
        else
        {
            await CheckResolvedAsync(chain).ConfigureAwait(false);
        }

        CheckCertificates();
        return _findings.All;
    }

    public void Inspect(NameQuery query, Survey survey)
    {
        foreach (var answer in survey.Answers)
        {
            new ReplyCheck(_findings).Check(answer);
            Descriptors.CheckDocument(answer, query);
            Descriptors.Check(answer.Descriptor);
        }

        new MirrorCheck(_findings, context).Check(survey);
    }

    public async Task InspectAsync(ResolvedAuthority authority, ResolutionContext branch)
    {
        if (authority.Parent is null)
        {
            _findings.Syntax = authority.Descriptor.Syntax;
            Descriptors.CheckExpiry(authority.Descriptor, $"The descriptor of {DisplayText.Quote(authority.Name.Xri)}");
            CheckIdentityOfHost(authority);
            return;
        }

        if (resolver.UsesProxy)
        {
            Descriptors.Check(authority.Descriptor);
        }

        await new ClaimCheck(_findings, resolver, branch).CheckAsync(authority).ConfigureAwait(false);
    }

    private async Task CheckResolvedAsync(Chain chain)
    {
        ReportFailedAttempts(chain);
        if (chain.EquivProblem is { } problem)
        {
            _findings.Error(XriCheck.CanonicalId, chain.Last!.Final.Descriptor.Source, problem);
        }

        if (chain.Xri.AuthorityKind == XriAuthorityKind.Uri)
        {
            _findings.Information(XriCheck.Resolution, null, "The XRI has a host, so there is no delegation to audit.");
        }
        else if (resolver.UsesProxy)
        {
            _findings.Information(
                XriCheck.Resolution,
                chain.Last!.Descriptor.Source,
                "The descriptors came from a proxy resolver, so the authorities' mirrors and headers were not checked."
            );
        }
        else if (chain.Authorities is [var root])
        {
            await ProbeAsync(root.Final, chain).ConfigureAwait(false);
        }
    }

    /// <summary>Reports once each server on the way whose certificate expires soon.</summary>
    private void CheckCertificates()
    {
        var expiring = context.Steps.Where(step => step.CertificateExpires - resolver.Clock.UtcNow < expiryWarning);
        foreach (var server in expiring.GroupBy(step => HttpAddress.Parse(step.Uri).Origin))
        {
            var expires = DisplayText.Time(server.Min(step => step.CertificateExpires!.Value));
            _findings.Warning(XriCheck.NearExpiry, server.Key, $"The server's certificate expires soon, at {expires}.");
        }
    }

    private void CheckIdentityOfHost(ResolvedAuthority host)
    {
        if (host.Identity.HasFailed)
        {
            var claim = DisplayText.Quote(host.Descriptor.CanonicalId!);
            var message = $"The CanonicalID {claim} is ignored, because a host can claim only itself.";
            _findings.Warning(XriCheck.CanonicalId, host.Descriptor.Source, message);
        }
    }

    // The XRI resolves, but only because another Ref or Redirect made up for these.
    private void ReportFailedAttempts(Chain chain)
    {
        foreach (var authority in chain.Authorities)
        {
            foreach (var nested in authority.Nested.Where(nested => nested.Failure is not null))
            {
                var message = $"The {nested.Via} fails. {context.Explain(nested.Failure!)}";
                _findings.Warning(XriCheck.Resolution, authority.Descriptor.Source, message);
            }
        }
    }

    /// <summary>A community alone resolves without a request, so its mirrors are asked for a name to deny.</summary>
    private async Task ProbeAsync(ResolvedAuthority root, Chain chain)
    {
        var name = $"{root.Name.Xri}{chain.Xri.Grammar.Reassignable}xrimodule-probe";
        var probe = NameQuery.ListFor(XriReference.Parse(name, chain.Xri.Syntax))[0];
        var mirrors = Protocol.Of(chain.Xri).MirrorsOf(root.Descriptor, chain.Xri).Distinct().ToList();
        foreach (var mirror in mirrors.Take(ResolutionLimits.Alternatives))
        {
            if (await resolver.ProbeAsync(mirror, probe, chain.Context.Branch()).ConfigureAwait(false) is { } failure)
            {
                _findings.Error(XriCheck.MirrorDown, failure.Uri, context.Explain(failure));
                continue;
            }

            const string Message = "The root answers. To check its descriptors, audit a name below it.";
            _findings.Information(XriCheck.Resolution, mirror, Message);
        }

        new MirrorCheck(_findings, context).ReportUnasked(mirrors.Count - ResolutionLimits.Alternatives);
    }
}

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
