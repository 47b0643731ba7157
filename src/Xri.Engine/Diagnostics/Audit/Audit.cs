namespace Xri.Engine;

/// <summary>The audit of one XRI. It looks on as the XRI is walked, and hands what it sees to the checks.</summary>
internal sealed class Audit : IInspector
{
    private readonly AuthorityResolver _resolver;
    private readonly ResolutionContext _context;
    private readonly XriReference _xri;
    private readonly Findings _findings;
    private readonly DescriptorCheck _descriptors;

    public Audit(AuthorityResolver resolver, ResolutionContext context, XriReference xri, TimeSpan expiryWarning)
    {
        _resolver = resolver;
        _context = context;
        _xri = xri;
        _findings = new Findings(xri);
        _descriptors = new DescriptorCheck(_findings, resolver.Clock, expiryWarning);
    }

    public async Task<IReadOnlyList<XriFinding>> RunAsync()
    {
        var parameters = ResolutionParameters.Authority with { Inspector = this, VerifiesCanonicalEquivId = true };
        var trail = await _resolver.TraceAsync(_xri, parameters, _context).ConfigureAwait(false);
        _findings.Syntax = trail.Xri.Syntax;
        if (trail.Failure is { } failure)
        {
            // The mirror that ended the walk is reported once, as the reason why the XRI does not resolve.
            _findings.Withdraw(XriCheck.MirrorDown, failure.Uri);
            var advised = new XriException(failure, failure.Message) { Remedy = Readings.RemedyFor(_xri, failure) };
            _findings.Error(XriCheck.Resolution, failure.Uri, _context.Explain(advised));
            return _findings.All;
        }

        ReportFailedDetours(trail);
        if (trail.EquivProblem is { } problem)
        {
            _findings.Error(XriCheck.CanonicalId, trail.Last!.End.Descriptor.Source, problem);
        }

        if (trail.Xri.AuthorityKind == XriAuthorityKind.Uri)
        {
            _findings.Information(XriCheck.Resolution, null, "The XRI has a host, so there is no delegation to audit.");
        }
        else if (_resolver.UsesProxy)
        {
            _findings.Information(
                XriCheck.Resolution,
                trail.Last!.Descriptor.Source,
                "The descriptors came from a proxy resolver, so the authorities' mirrors and headers were not checked."
            );
        }
        else if (trail.Links is [var root])
        {
            await ProbeAsync(root.End, trail).ConfigureAwait(false);
        }

        return _findings.All;
    }

    public void Inspect(NameQuery query, Survey survey)
    {
        foreach (var answer in survey.Answers)
        {
            new ReplyCheck(_findings).Check(answer);
            _descriptors.CheckDocument(answer, query);
            _descriptors.Check(answer.Descriptor);
        }

        new MirrorCheck(_findings, _context).Check(survey);
    }

    public async Task InspectAsync(Link? parent, Link link, ResolutionContext context)
    {
        if (parent is null)
        {
            _findings.Syntax = link.Descriptor.Syntax;
            _descriptors.CheckExpiry(link.Descriptor, $"The descriptor of {DisplayText.Quote(link.Name.Xri)}");
            CheckIdentityOfHost(link);
            return;
        }

        if (_resolver.UsesProxy)
        {
            _descriptors.Check(link.Descriptor);
        }

        await new ClaimCheck(_findings, _resolver, context).CheckAsync(parent, link).ConfigureAwait(false);
    }

    private void CheckIdentityOfHost(Link host)
    {
        if (host.Identity.HasFailed)
        {
            var claim = DisplayText.Quote(host.Descriptor.CanonicalId!);
            var message = $"The CanonicalID {claim} is ignored, because a host can claim only itself.";
            _findings.Warning(XriCheck.CanonicalId, host.Descriptor.Source, message);
        }
    }

    // The XRI resolves, but only because another Ref or Redirect made up for these.
    private void ReportFailedDetours(Trail trail)
    {
        foreach (var link in trail.Links)
        {
            foreach (var detour in link.Detours.Where(detour => detour.Trail.Failure is not null))
            {
                var subject = $"The {detour.Kind} {DisplayText.Quote(detour.Target)}";
                var cause = _context.Explain(detour.Trail.Failure!);
                _findings.Warning(XriCheck.Resolution, link.Descriptor.Source, $"{subject} fails. {cause}");
            }
        }
    }

    /// <summary>A community alone resolves without a request, so its mirrors are asked for a name to deny.</summary>
    private async Task ProbeAsync(Link root, Trail trail)
    {
        var name = $"{root.Name.Xri}{trail.Xri.Grammar.Reassignable}xrimodule-probe";
        var probe = NameQuery.ListFor(XriReference.Parse(name, trail.Xri.Syntax))[0];
        var mirrors = Protocol.Of(trail.Xri).MirrorsOf(root.Descriptor, trail.Xri).Distinct().ToList();
        foreach (var mirror in mirrors.Take(ResolutionLimits.Alternatives))
        {
            var survey = await _resolver.SurveyAsync([mirror], probe, trail.Context.Branch()).ConfigureAwait(false);
            if (survey.Failures is [{ Code: not XriErrorCode.NameNotFound } failure])
            {
                _findings.Error(XriCheck.MirrorDown, failure.Uri, _context.Explain(failure));
                continue;
            }

            const string Message = "The root answers. To check its descriptors, audit a name below it.";
            _findings.Information(XriCheck.Resolution, mirror, Message);
        }

        new MirrorCheck(_findings, _context).ReportUnasked(mirrors.Count - ResolutionLimits.Alternatives);
    }
}
