namespace Xri.Engine;

/// <summary>
/// The right to store the reply to a request that is under way. It becomes void if its URL is invalidated meanwhile,
/// because the reply may then be older than the change.
/// </summary>
internal sealed class CacheClaim(XriCache cache, string uri) : IDisposable
{
    private volatile bool _isVoid;

    public string Uri => uri;

    public bool IsVoid => _isVoid;

    public void MakeVoid() => _isVoid = true;

    public void Dispose() => cache.Release(this);
}
