namespace Xri.Engine;

/// <summary>The audit of one XRI.</summary>
internal sealed class Audit(XriResolver resolver, XriReference xri, Walk walk, TimeSpan expiryWarning)
{
    private readonly List<XriFinding> _findings = [];

    public async Task<IReadOnlyList<XriFinding>> RunAsync()
    {
        try
        {
            var target = resolver.Walker.Prepare(xri);
            if (target.AuthorityKind == XriAuthorityKind.Uri)
            {
                await resolver.ResolveAsync(target, service: null, mediaType: null, walk, []).ConfigureAwait(false);
                Add(
                    XriSeverity.Information,
                    XriCheck.Resolution,
                    null,
                    "The XRI has a host, so there is no delegation to audit."
                );
                return _findings;
            }

            var link = resolver.Walker.RootOf(target);
            var queries = NameQuery.ListFor(target);
            if (queries.Count == 0)
            {
                await ProbeRootAsync(link).ConfigureAwait(false);
            }

            foreach (var query in queries)
            {
                link = await AuditStepAsync(link, query, target).ConfigureAwait(false);
            }
        }
        catch (XriException e)
        {
            Add(XriSeverity.Error, XriCheck.Resolution, e.Uri, e.Message);
        }

        return _findings;
    }

    /// <summary>What mirrors must agree on. Each may rightly name itself as the next authority, and stamp its own expiry.</summary>
    private static IEnumerable<string> Substance(XriDescriptor descriptor)
    {
        var services = descriptor.Service.Except(ServiceSelection.SelectAuthorities(descriptor.Service));
        var endpoints = descriptor
            .LocalAccess.SelectMany(access => access.Uri, (access, uri) => $"{access.Service} {access.Type} {uri}")
            .Concat(services.Select(service => $"{service.Type} {service.MediaType} {service}"));
        var origin = HttpAddress.Parse(descriptor.Source!).Origin + "/";
        var next = (descriptor.NextAuthority?.Uri ?? XriCollection<string>.None).Select(uri =>
            uri.StartsWith(origin, StringComparison.OrdinalIgnoreCase) ? "a next authority of its own" : uri
        );
        return endpoints
            .Concat(descriptor.Mapping)
            .Concat(descriptor.Ref)
            .Concat(descriptor.Redirect)
            .Append(descriptor.CanonicalId ?? "")
            .Concat(next);
    }

    /// <summary>A community alone resolves without a request, so its mirrors are asked for a name that they should deny.</summary>
    private async Task ProbeRootAsync(Link root)
    {
        var probe = NameQuery.ListFor(
            XriReference.Parse($"{root.Name.Xri}{xri.Grammar.Reassignable}xrimodule-probe", xri.Syntax)
        )[0];
        foreach (var mirror in root.Descriptor.NextAuthority?.Uri.Distinct().Take(XriLimits.Mirrors) ?? [])
        {
            try
            {
                walk.HasBeenPublic = false;
                await resolver.Fetcher.AskAsync([mirror], probe, walk).ConfigureAwait(false);
            }
            catch (XriException e) when (e.Code != XriErrorCode.NameNotFound)
            {
                Add(XriSeverity.Error, XriCheck.MirrorDown, e.Uri, e.Message);
            }
            catch (XriException)
            {
                Add(
                    XriSeverity.Information,
                    XriCheck.Resolution,
                    mirror,
                    "The root answers. To check its descriptors, audit a name below it."
                );
            }
        }
    }

    private async Task<Link> AuditStepAsync(Link link, NameQuery query, XriReference target)
    {
        var (parent, mirrors) = await resolver.Walker.FindMirrorsAsync(link, target, walk).ConfigureAwait(false);
        var answers = new List<XriDescriptor>();
        var failures = new List<XriException>();
        var (wasPublic, isPublic) = (walk.HasBeenPublic, false);
        foreach (var mirror in mirrors.Distinct().Take(XriLimits.Mirrors))
        {
            try
            {
                walk.HasBeenPublic = wasPublic;
                answers.Add(await AskAsync(mirror, query).ConfigureAwait(false));
                isPublic = answers.Count == 1 ? walk.HasBeenPublic : isPublic;
            }
            catch (XriException e)
            {
                failures.Add(e);
            }
        }

        foreach (var failure in failures.Skip(answers.Count == 0 ? 1 : 0))
        {
            var check =
                failure.Code == XriErrorCode.NameNotFound && answers.Count > 0
                    ? XriCheck.MirrorsDisagree
                    : XriCheck.MirrorDown;
            Add(XriSeverity.Error, check, failure.Uri, failure.Message);
        }

        // The audit goes on from the first answer, as a resolver would.
        var descriptor = answers.Count > 0 ? answers[0] : throw failures[0];
        walk.HasBeenPublic = isPublic;
        CompareMirrors(answers);
        var reached = new Link(query.Name, descriptor, parent.Identity.OfChild(descriptor.CanonicalId));
        if (
            reached.Identity.Status == XriCanonicalIdStatus.Failed
            && parent.Identity.Status != XriCanonicalIdStatus.Failed
        )
        {
            Add(
                XriSeverity.Error,
                XriCheck.CanonicalId,
                descriptor.Source,
                $"The CanonicalID {DisplayText.Quote(descriptor.CanonicalId!)} is not its parent's plus one sub-segment."
            );
        }

        await CheckMappingsAsync(reached).ConfigureAwait(false);
        return await resolver.Walker.Detours.FollowAsync(reached, target, walk).ConfigureAwait(false);
    }

    private async Task<XriDescriptor> AskAsync(string mirror, NameQuery query)
    {
        var replies = await Failover
            .FirstAsync(walk, query.UrlsAt(mirror), GetAsync, failure => failure.Code == XriErrorCode.NameNotFound)
            .ConfigureAwait(false);
        var (reply, document) = (replies[^1], replies[^1].Content!.Document);
        var check = new ReplyCheck(xri, _findings, expiryWarning);
        check.CheckHttp(replies);
        check.CheckDescriptor(document, reply, query);
        return document.All[0];

        Task<IReadOnlyList<HttpReply>> GetAsync(string url) =>
            resolver.Fetcher.GetRepliesAsync(DescriptorFetcher.CallForOne(url, query.Name), walk, query.Text);
    }

    private void CompareMirrors(List<XriDescriptor> answers)
    {
        foreach (var other in answers.Skip(1))
        {
            var (first, second) = (Substance(answers[0]).ToList(), Substance(other).ToList());
            var differences = first
                .Except(second)
                .Concat(second.Except(first))
                .Where(difference => difference.HasText())
                .ToList();
            if (differences.Count > 0 && other.Xml != answers[0].Xml)
            {
                Add(
                    XriSeverity.Error,
                    XriCheck.MirrorsDisagree,
                    other.Source,
                    $"It differs from {answers[0].Source}: only one of them has {DisplayText.Quote(differences[0].Trim())}."
                );
            }
        }
    }

    private async Task CheckMappingsAsync(Link link)
    {
        var descriptor = link.Descriptor;
        var invalid = descriptor
            .Mapping.Concat(descriptor.NextAuthority?.Mapping ?? XriCollection<string>.None)
            .Where(mapping => !IsWellFormed(mapping))
            .ToList();
        foreach (var mapping in invalid.Take(XriLimits.Mirrors))
        {
            Add(
                XriSeverity.Error,
                XriCheck.InvalidMapping,
                descriptor.Source,
                $"The mapping {DisplayText.Quote(mapping)} is not an absolute XRI with its scheme."
            );
        }

        var targets = descriptor
            .Mapping.Except(invalid)
            .Select(mapping => XriReference.ParseOrNull(mapping, descriptor.Syntax))
            .OfType<XriReference>();
        foreach (var target in targets.Where(target => target != link.Name).Take(XriLimits.Mirrors))
        {
            if (await FindWhyOneSidedAsync(link, target).ConfigureAwait(false) is { } reason)
            {
                Add(
                    XriSeverity.Warning,
                    XriCheck.OneSidedMapping,
                    descriptor.Source,
                    $"{DisplayText.Quote(link.Name.Xri)} maps to {DisplayText.Quote(target.Xri)}, {reason}"
                );
            }
        }

        // XRI 2.0 lets an EquivID leave the scheme out, or be a URI.
        bool IsWellFormed(string mapping) =>
            descriptor.Syntax == XriSyntax.V1
                ? mapping.HasPrefix("xri:") && XriReference.IsValid(mapping)
                : XriReference.ParseOrNull(mapping, XriSyntax.V2) is { IsAbsolute: true }
                    || (!mapping.HasPrefix("xri:") && AbsoluteUri.IsUsable(mapping));
    }

    private async Task<string?> FindWhyOneSidedAsync(Link link, XriReference target)
    {
        try
        {
            var aside = new Walk(walk.Priority, walk.CancellationToken) { HasBeenPublic = walk.HasBeenPublic };
            var other = await resolver
                .ResolveAsync(target, service: null, mediaType: null, aside, [])
                .ConfigureAwait(false);
            var isMutual =
                Synonyms.Claims(other.Descriptor, link.Name)
                || (link.Identity.CanonicalId is { } id && id == other.Identity.CanonicalId);
            return isMutual ? null : "which does not map back.";
        }
        catch (XriException e)
        {
            return $"which cannot confirm it. {e.Message}";
        }
    }

    private void Add(XriSeverity severity, XriCheck check, string? uri, string message) =>
        _findings.Add(new XriFinding(xri, severity, check, uri, message));
}
