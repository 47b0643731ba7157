using Xri.Engine.Hosting.Zones;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Sources;

namespace Xri.Engine.Diagnostics.Zones;

/// <summary>Asks a live authority for a zone's names, one call for each.</summary>
internal sealed class ZoneAudit(
    XriResolver resolver,
    XriAuditor auditor,
    Action<string> warn,
    CancellationToken cancellationToken
)
{
    public async Task<IReadOnlyList<XriFinding>> CheckNameAsync(ZoneNode node)
    {
        var mirrors = new MirrorAnswers(node.Name);
        var chain = await TraceAsync(node, new ResolutionParameters { Goal = Goal.Answer, Inspector = mirrors })
            .ConfigureAwait(false);
        if (chain.Failure is { } failure)
        {
            return [Missing(node, chain.Context, failure)];
        }

        // A proxy resolver hides the mirrors, and its headers are its own.
        var findings = new List<XriFinding>();
        if (mirrors.Answers.Count == 0)
        {
            findings.AddRange(Compare(node, chain.Last!.Descriptor, reply: null));
        }

        findings.AddRange(mirrors.Answers.SelectMany(answer => Compare(node, answer.Descriptor, answer.Reply)));
        if (node.HasRecords)
        {
            var audited = await auditor.AuditAsync(node.Name, warn, cancellationToken).ConfigureAwait(false);
            findings.AddRange(node.HasRefOrRedirect ? audited.Select(ExcuseTarget) : audited);
        }

        return findings;
    }

    /// <summary>Resolvers do not fetch a root's descriptor, so the published one is fetched by its URL.</summary>
    public async Task<IReadOnlyList<XriFinding>> CheckRootAsync(ZoneNode root)
    {
        var chain = await TraceAsync(root, ResolutionParameters.Authority).ConfigureAwait(false);
        if (chain.Failure is { } unknown)
        {
            return [Missing(root, chain.Context, unknown)];
        }

        var findings = new List<XriFinding>();
        var mirrors = chain.Last!.Descriptor.NextAuthority?.Uri ?? XriCollection<string>.None;
        foreach (var mirror in mirrors.Select(uri => uri.WithTrailingSlash()))
        {
            try
            {
                var published = await resolver
                    .GetDescriptorsAsync(mirror, warn, cancellationToken)
                    .ConfigureAwait(false);
                var comparison = new ZoneComparison(root, published[0]);
                comparison.CompareEndpoints();
                findings.AddRange(comparison.Findings);
            }
            catch (XriException failure)
            {
                findings.Add(Missing(root, chain.Context, failure));
            }
        }

        return findings;
    }

    private static IReadOnlyList<XriFinding> Compare(ZoneNode node, XriDescriptor descriptor, HttpReply? reply)
    {
        var comparison = new ZoneComparison(node, descriptor);
        comparison.CompareEndpoints();
        comparison.CompareMappings();
        comparison.CompareDelegations();
        comparison.CompareExpiry();
        if (reply is not null)
        {
            comparison.CompareLifetime(reply);
        }

        return comparison.Findings;
    }

    // The message leaves the name to the finding, so that the names below a missing parent share one.
    private static XriFinding Missing(ZoneNode node, ResolutionContext context, XriException failure) =>
        new(
            node.Name,
            XriSeverity.Error,
            XriCheck.ZoneName,
            failure.Uri,
            $"The name does not resolve. {context.Explain(failure)}"
        );

    /// <summary>The name itself has answered, so what fails is the target of its Ref or Redirect.</summary>
    private static XriFinding ExcuseTarget(XriFinding finding)
    {
        if (finding is not { Check: XriCheck.Resolution, Severity: XriSeverity.Error })
        {
            return finding;
        }

        var name = XriReference.Parse(finding.Xri, finding.Syntax);
        return new XriFinding(name, XriSeverity.Warning, finding.Check, finding.Uri, finding.Message);
    }

    private Task<Chain> TraceAsync(ZoneNode node, ResolutionParameters parameters) =>
        resolver.TraceAsync(node.Name, parameters, warn, cancellationToken);

    /// <summary>Keeps what each mirror said of one name.</summary>
    private sealed class MirrorAnswers(XriReference name) : IInspector
    {
        public IReadOnlyList<DescriptorAnswer> Answers { get; private set; } = [];

        public void Inspect(NameQuery query, Survey survey)
        {
            if (query.Name == name)
            {
                Answers = survey.Answers;
            }
        }

        public Task InspectAsync(ResolvedAuthority authority, ResolutionContext context) => Task.CompletedTask;
    }
}
