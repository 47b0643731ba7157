using System.Diagnostics;

namespace Xri.Engine;

/// <summary>Makes a walk's requests under the caller's safety rules, and records each as a step.</summary>
internal sealed class Requester(XriResolverOptions options, RootTable roots) : IDisposable
{
    private readonly CachingSender _sender = new(options);
    private readonly Trust _trust = new(options, roots);

    /// <summary>Sends one request and follows nothing. <paramref name="callerHeaders"/> go only to a trusted origin.</summary>
    public async Task<HttpReply> SendAsync(
        HttpCall call,
        Walk walk,
        string? subSegment,
        IReadOnlyDictionary<string, string>? callerHeaders = null
    )
    {
        var watch = Stopwatch.StartNew();
        try
        {
            var reply = await _sender
                .SendAsync(Guard(call, walk, callerHeaders), walk.CancellationToken)
                .ConfigureAwait(false);
            walk.HasBeenPublic |= reply.IsFromPublicPeer;
            walk.Steps.Add(new XriStep(subSegment, call.Address.Text, reply, failure: null, watch.Elapsed));
            return reply;
        }
        catch (XriException failure)
        {
            walk.Steps.Add(new XriStep(subSegment, call.Address.Text, reply: null, failure, watch.Elapsed));
            throw;
        }
    }

    /// <summary>Sends a GET and follows its redirects. The last reply in the list is the answer.</summary>
    public async Task<IReadOnlyList<HttpReply>> FollowAsync(HttpCall call, Walk walk, string? subSegment)
    {
        var replies = new List<HttpReply>();
        var redirects = new RedirectTrail(call.Address.Text);
        while (true)
        {
            var reply = await SendAsync(call, walk, subSegment).ConfigureAwait(false);
            replies.Add(reply);
            if (reply.RedirectLocation is not { } location)
            {
                return replies;
            }

            call = call with { Address = HttpAddress.Parse(reply.Address.Resolve(location)) };
            redirects.Add(reply, call.Address.Text);
        }
    }

    public void Dispose() => _sender.Dispose();

    private HttpCall Guard(HttpCall call, Walk walk, IReadOnlyDictionary<string, string>? callerHeaders)
    {
        if (options.RequireHttps && !call.Address.IsHttps)
        {
            throw call.Address.Failure(
                XriErrorCode.HttpsRequired,
                "was not sent: it is plain http, and -RequireHttps is set."
            );
        }

        var guarded = call with
        {
            PublicOnly = walk.HasBeenPublic && !options.AllowPrivateNetwork,
            Priority = walk.Priority,
        };
        if (options.Credential is null && callerHeaders is not { Count: > 0 })
        {
            return guarded;
        }

        if (!_trust.Covers(call.Address, walk))
        {
            var withheld =
                options.Credential is null ? "Headers were"
                : callerHeaders is { Count: > 0 } ? "Credentials and headers were"
                : "Credentials were";
            walk.Warn(
                $"{withheld} withheld from {call.Address.Origin}, which is not a trusted origin. Name it in -TrustedOrigin to send them there."
            );
            return guarded;
        }

        var added = callerHeaders?.ToList() ?? [];
        var kept = call.Headers.Where(own => !added.Exists(header => header.Key.EqualsIgnoreCase(own.Key)));
        return guarded with { MayAuthenticate = true, Headers = [.. kept, .. added] };
    }
}

/// <summary>Catches redirects that go round in a circle or on too long.</summary>
internal sealed class RedirectTrail(string start)
{
    private readonly HashSet<string> _visited = [start];

    public void Add(HttpReply redirect, string target)
    {
        if (!_visited.Add(target))
        {
            throw redirect.Address.Failure(
                XriErrorCode.RedirectLoop,
                $"was redirected in a loop, back to {DisplayText.Quote(redirect.RedirectLocation!)}.",
                status: redirect.Status
            );
        }

        if (_visited.Count - 1 > XriLimits.Redirects)
        {
            throw redirect.Address.Failure(
                XriErrorCode.TooManyRedirects,
                $"was redirected again, past the limit of {XriLimits.Redirects} redirects.",
                status: redirect.Status
            );
        }
    }
}
