using System.Diagnostics;
using Xri.Engine.Http.Caching;
using Xri.Engine.Http.Messages;
using Xri.Engine.Http.Pacing;
using Xri.Engine.Resolution.Roots;

namespace Xri.Engine.Resolution.Requests;

/// <summary>Makes a resolution's requests under the caller's safety rules, and records each as a step.</summary>
internal sealed class Requester : IDisposable
{
    private readonly XriResolverOptions _options;
    private readonly Trust _trust;
    private readonly CachingSender _sender;

    public Requester(XriResolverOptions options, RootTable roots)
    {
        options.Validate();
        _options = options;
        _trust = new Trust(options, roots);
        _sender = new CachingSender(options);
    }

    /// <summary>Sends a GET and follows its redirects.</summary>
    public async Task<(HttpReply Answer, HttpReply[] Redirects)> FollowAsync(
        HttpCall call,
        ResolutionContext context,
        string? subSegment
    )
    {
        HttpReply[] followed = [];
        RedirectChain? redirects = null;
        while (true)
        {
            var reply = await SendAsync(call, context, subSegment, callerHeaders: null).ConfigureAwait(false);
            if (reply.RedirectLocation is not { } location)
            {
                return (reply, followed);
            }

            followed = [.. followed, reply];
            redirects ??= StartRedirects(call.Address.Text);
            call = call with { Address = HttpAddress.Parse(reply.Address.Resolve(location)) };
            redirects.Add(reply, call.Address.Text);
        }
    }

    /// <summary>
    /// Sends the caller's own request and follows nothing. The caller first hears the warnings so far, such as which
    /// of its headers are withheld, and can prevent the request by throwing.
    /// </summary>
    public Task<HttpReply> SendForCallerAsync(
        HttpCall call,
        IEnumerable<KeyValuePair<string, string>> headers,
        ResolutionContext context
    ) => SendAsync(call, context, subSegment: null, headers);

    public RedirectChain StartRedirects(string start) => new(start, _options.Cache);

    /// <inheritdoc cref="RequestSlots.WaitForRoomAsync"/>
    public Task WaitForRoomAsync() => _sender.WaitForRoomAsync();

    public void Dispose() => _sender.Dispose();

    private async Task<HttpReply> SendAsync(
        HttpCall call,
        ResolutionContext context,
        string? subSegment,
        IEnumerable<KeyValuePair<string, string>>? callerHeaders
    )
    {
        var watch = Stopwatch.StartNew();
        try
        {
            var reply = AnswerLocally(call);
            if (reply is null)
            {
                var guarded = _trust.Apply(Confine(call, context), callerHeaders ?? [], context);
                if (callerHeaders is not null)
                {
                    context.ReportWarnings();
                }

                reply = await _sender.SendAsync(guarded, context.CancellationToken).ConfigureAwait(false);
            }

            var step = new XriStep(subSegment, call.Address.Text, reply, failure: null, watch.Elapsed);
            context.Record(step, reply.IsFromPublicPeer);
            if (reply.HasRivalLocations)
            {
                context.Warn($"{call.Address} sent Location headers that disagree. The first one is followed.");
            }

            return reply;
        }
        catch (XriException failure)
        {
            var step = new XriStep(subSegment, call.Address.Text, reply: null, failure, watch.Elapsed);
            context.Record(step, isFromPublicPeer: false);
            throw;
        }
    }

    private HttpReply? AnswerLocally(HttpCall call)
    {
        var answer = call.Method == "GET" ? _options.LocalAnswers?.Invoke(call.Address.Text) : null;
        return answer?.ToReply(call, _options.Clock.UtcNow);
    }

    private HttpCall Confine(HttpCall call, ResolutionContext context)
    {
        if (context.RequiresHttps && !call.Address.IsHttps)
        {
            const string Cause = "was not sent: it is plain http, and https is required.";
            throw call.Address.Failure(XriErrorCode.HttpsRequired, Cause, remedy: HttpRemedies.AllowHttp);
        }

        return call with
        {
            PublicOnly = context.HasBeenPublic && !_options.AllowPrivateNetwork,
            Priority = context.Priority,
        };
    }
}

/// <summary>A response that is made in this process, as a proxy resolver makes those for its own zone.</summary>
internal sealed record LocalAnswer(int Status, IEnumerable<KeyValuePair<string, string>> Headers, byte[] Body)
{
    public HttpReply ToReply(HttpCall call, DateTimeOffset now)
    {
        var reply = new HttpReply
        {
            Address = call.Address,
            Status = Status,
            Reason = "",
            Headers = new([.. Headers]),
            Body = Body,
            Requested = now,
            Received = now,
            IsFromPublicPeer = false,
        };
        return call.Read(reply);
    }
}
