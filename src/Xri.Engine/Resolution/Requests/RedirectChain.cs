using Xri.Engine.Http.Messages;

namespace Xri.Engine.Resolution.Requests;

/// <summary>Catches redirects that go round in a circle or on too long.</summary>
internal sealed class RedirectChain(string start, XriCache? cache)
{
    private const int Limit = 10;

    private readonly HashSet<string> _visited = [start];
    private readonly List<HttpReply> _redirects = [];
    private bool _hasDroppedCached;

    /// <summary>Notes a redirect, and throws unless it may be followed.</summary>
    public void Add(HttpReply redirect, string target)
    {
        _redirects.Add(redirect);
        if (!_visited.Add(target) && !TryForgetCached(target))
        {
            var location = DisplayText.Quote(HttpAddress.Redact(redirect.RedirectLocation!));
            var cause = $"was redirected in a loop, back to {location}.";
            throw redirect.Address.Failure(XriErrorCode.RedirectLoop, cause, status: redirect.Status);
        }

        if (_redirects.Count > Limit)
        {
            var cause = $"was redirected again, past the limit of {Limit} redirects.";
            throw redirect.Address.Failure(XriErrorCode.TooManyRedirects, cause, status: redirect.Status);
        }
    }

    // A loop through the cache may be a move that has since been reverted, so its servers are asked once more.
    private bool TryForgetCached(string target)
    {
        var cached = _redirects.FindAll(redirect => redirect.FromCache);
        if (_hasDroppedCached || cached.Count == 0)
        {
            return false;
        }

        cached.ForEach(redirect => cache?.Invalidate(redirect.Address.Text));
        _hasDroppedCached = true;
        _redirects.Clear();
        _visited.Clear();
        _visited.Add(target);
        return true;
    }
}
