using Xri.Engine.Resolution.Discovery;

namespace Xri.Engine;

public sealed partial class XriResolver
{
    /// <summary>
    /// The descriptor of an account such as <c>ann@example.com</c>, by WebFinger or else by its host's host-meta. Only
    /// https is used.
    /// </summary>
    public async Task<IReadOnlyList<XriDescriptor>> GetAccountAsync(
        string account,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(account);
        var webFinger = new WebFinger(_requester, account);
        var context = Begin([webFinger.Origin], requiresHttps: true, warn, cancellationToken);
        return await FinishAsync(context, webFinger.LookUpAsync(context)).ConfigureAwait(false);
    }
}
