using System.Diagnostics;

namespace Xri.Engine;

/// <summary>Makes a walk's requests under the caller's safety rules, and records each as a step.</summary>
internal sealed class Requester : IDisposable
{
    private readonly XriResolverOptions _options;
    private readonly Trust _trust;
    private readonly CachingSender _sender;

    public Requester(XriResolverOptions options, RootTable roots)
    {
        options.Validate();
        var settings = options.ToHttpSettings();
        _options = options;
        _trust = new Trust(options, roots, settings);
        _sender = new CachingSender(settings);
    }

    /// <summary>Sends one request and follows nothing. Secret caller's headers go only to a trusted origin.</summary>
    public async Task<HttpReply> SendAsync(
        HttpCall call,
        Walk walk,
        string? subSegment,
        IEnumerable<KeyValuePair<string, string>>? callerHeaders = null
    )
    {
        var watch = Stopwatch.StartNew();
        try
        {
            var reply = AnswerLocally(call);
            if (reply is null)
            {
                var guarded = _trust.Apply(Confine(call, walk), callerHeaders ?? [], walk);
                reply = await _sender.SendAsync(guarded, walk.CancellationToken).ConfigureAwait(false);
            }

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

    private HttpReply? AnswerLocally(HttpCall call)
    {
        var answer = call.Method == "GET" ? _options.LocalAnswers?.Invoke(call.Address.Text) : null;
        return answer?.ToReply(call, _options.Clock.UtcNow);
    }

    private HttpCall Confine(HttpCall call, Walk walk)
    {
        if (_options.RequireHttps && !call.Address.IsHttps)
        {
            const string Cause = "was not sent: it is plain http, and https is required.";
            throw call.Address.Failure(XriErrorCode.HttpsRequired, Cause, remedy: HttpRemedies.AllowHttp);
        }

        return call with
        {
            PublicOnly = walk.HasBeenPublic && !_options.AllowPrivateNetwork,
            Priority = walk.Priority,
        };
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
