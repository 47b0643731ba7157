using Xri.Engine.Diagnostics.Audit;

namespace Xri.Engine;

/// <summary>
/// Audits the authorities on the way to an XRI. Where a resolver takes the first answer, it asks every mirror.
/// </summary>
/// <param name="resolver">Makes the requests. Give it a cache of its own, so that no old answer is judged.</param>
public sealed class XriAuditor(XriResolver resolver)
{
    /// <summary>The default of <see cref="ExpiryWarning"/>.</summary>
    public static TimeSpan DefaultExpiryWarning => TimeSpan.FromDays(1);

    /// <summary>How close the expiry of a descriptor or a certificate must be to count as near.</summary>
    public TimeSpan ExpiryWarning { get; init; } = DefaultExpiryWarning;

    /// <summary>The findings in the order of the chain. An XRI that does not resolve is a finding too.</summary>
    public Task<IReadOnlyList<XriFinding>> AuditAsync(
        XriReference xri,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    ) =>
        resolver.RunAsync(
            xri,
            (resolver, context) => new ChainAudit(resolver, context, xri, ExpiryWarning).RunAsync(),
            warn,
            cancellationToken
        );
}
