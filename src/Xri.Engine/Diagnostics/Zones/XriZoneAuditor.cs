using Xri.Engine.Diagnostics.Zones;
using Xri.Engine.Hosting.Zones;

namespace Xri.Engine;

/// <summary>
/// Holds a live authority against a zone. Each name is compared with what every mirror says of it, and then audited.
/// An authority cannot be asked for a list of its names, so names that the zone lacks are not found.
/// </summary>
/// <param name="resolver">Makes the requests. Give it a cache of its own, so that no old answer is judged.</param>
public sealed class XriZoneAuditor(XriResolver resolver)
{
    private const int NamesAtOnce = 256;

    /// <inheritdoc cref="XriAuditor.ExpiryWarning"/>
    public TimeSpan ExpiryWarning { get; init; } = XriAuditor.DefaultExpiryWarning;

    /// <summary>The findings in the order of the zone. One that several names share is given once.</summary>
    /// <param name="zone">What the authority should say.</param>
    /// <param name="warn">Hears what was odd but not a finding, from any thread but one at a time.</param>
    /// <param name="cancellationToken">Stops the audit.</param>
    public async Task<IReadOnlyList<XriFinding>> AuditAsync(
        XriZone zone,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(zone);
        var warnings = new HashSet<string>();
        var auditor = new XriAuditor(resolver) { ExpiryWarning = ExpiryWarning };
        var audit = new ZoneAudit(resolver, auditor, WarnOnce, cancellationToken);
        var findings = new List<XriFinding>();
        var running = new Queue<Task<IReadOnlyList<XriFinding>>>();
        foreach (var node in zone.Roots.Where(root => root.HasRecords).Concat(zone.Roots.SelectMany(ReachableBelow)))
        {
            running.Enqueue(node.Parent is null ? audit.CheckRootAsync(node) : audit.CheckNameAsync(node));
            if (running.Count == NamesAtOnce)
            {
                findings.AddRange(await running.Dequeue().ConfigureAwait(false));
            }
        }

        var rest = await Task.WhenAll(running).ConfigureAwait(false);
        findings.AddRange(rest.SelectMany(ofName => ofName));
        var alike = findings.GroupBy(finding => (finding.Check, finding.Uri, finding.Message));
        return [.. alike.Select(same => same.First())];

        void WarnOnce(string warning)
        {
            lock (warnings)
            {
                if (warnings.Add(warning))
                {
                    warn?.Invoke(warning);
                }
            }
        }
    }

    private static IEnumerable<ZoneNode> ReachableBelow(ZoneNode parent)
    {
        var children = parent.Children.Where(child => !parent.HasRefOrRedirect && !child.IsBorrowed);
        return children.SelectMany(child => ReachableBelow(child).Prepend(child));
    }
}
