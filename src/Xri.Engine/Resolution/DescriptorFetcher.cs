using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Http.Caching;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Requests;
using Xri.Engine.Resolution.Sources;

namespace Xri.Engine.Resolution;

/// <summary>Gets descriptors over HTTP, and makes sure that only usable ones count as a success.</summary>
internal sealed class DescriptorFetcher(Requester requester)
{
    /// <summary>A request for descriptors of one version.</summary>
    public static HttpCall CallFor(string url, XriSyntax syntax) =>
        new(HttpAddress.Parse(url)) { Headers = Protocol.Of(syntax).Headers };

    /// <summary>Reads the body of an authority's reply, which must be XML.</summary>
    public static DescriptorDocument Read(HttpReply reply) =>
        Read(reply, (text, source, subject) => DescriptorDocument.Read(SafeXml.Parse(text, subject), source));

    /// <summary>Throws unless a descriptor has the wanted version, reports success and arrived unexpired.</summary>
    public static void Check(XriDescriptor descriptor, HttpReply reply, XriSyntax syntax)
    {
        if (!descriptor.Answers(syntax))
        {
            var cause = $"got {descriptor.Format.Description} for a {syntax} XRI.";
            var failure = reply.Address.Failure(XriErrorCode.NotADescriptor, cause, status: reply.Status);
            throw new XriException(failure, failure.Message) { Remedy = ResolutionRemedies.MatchRootVersion };
        }

        if (descriptor.Status is { } status and not (>= 100 and < 200))
        {
            var remark = descriptor.StatusText is { } text ? $": {DisplayText.Quote(text)}" : "";
            throw ((XrdStatusCode)status).ToException(
                $"The authority at {DisplayText.Quote(reply.Address.Text)} reported a failure{remark}",
                reply.Address.Text
            );
        }

        CheckExpiry(descriptor.Expires, reply);
    }

    /// <summary>Takes any document of descriptors, whatever their status, unless it has expired.</summary>
    public static HttpReply InterpretAny(HttpReply reply)
    {
        var document = Read(reply, DescriptorDocument.Parse);
        var expires = document.All.Min(descriptor => descriptor.Expires);
        CheckExpiry(expires, reply);
        var reportsFailure = document.All.Any(descriptor => descriptor.Status >= 200);
        return reply.Holding(document, reportsFailure ? reply.Received : expires);
    }

    /// <summary>Asks one mirror for one sub-segment.</summary>
    public async Task<DescriptorAnswer> AskAsync(string mirror, NameQuery query, ResolutionContext context)
    {
        var answer = await AskInEachSpellingAsync(mirror, query, context).ConfigureAwait(false);
        RelyOn(answer, context);
        if (!query.IsAnsweredBy(answer.Descriptor))
        {
            var url = answer.Replies.First().Address.Text;
            var described = DisplayText.Quote(answer.Descriptor.Resolved[0]);
            var problem = $"Asked for {DisplayText.Quote(query.Text)}, {DisplayText.Quote(url)} describes {described}";
            Protocol.Of(query.Name).ReportWrongName(problem, url, context);
        }

        return answer;
    }

    /// <summary>Asks every mirror for one sub-segment. The resolution goes on from the first that answers.</summary>
    public async Task<Survey> SurveyAsync(IReadOnlyList<string> mirrors, NameQuery query, ResolutionContext context)
    {
        var answers = new List<DescriptorAnswer>();
        var failures = new List<XriException>();
        ResolutionContext? first = null;
        foreach (var mirror in mirrors.Take(ResolutionLimits.Alternatives))
        {
            try
            {
                var branch = context.Branch();
                answers.Add(await AskInEachSpellingAsync(mirror, query, branch).ConfigureAwait(false));
                first ??= branch;
            }
            catch (XriException failure)
            {
                failures.Add(failure);
            }
        }

        context.Adopt(first ?? context);
        return new Survey(answers, failures, Unasked: mirrors.Count - answers.Count - failures.Count);
    }

    /// <summary>The single XRD of a host, or at the end of a Redirect.</summary>
    public async Task<DescriptorAnswer> GetOneAsync(string url, XriReference subject, ResolutionContext context)
    {
        var answer = await GetAsync(CallForStep(url, subject), context).ConfigureAwait(false);
        var count = answer.Document.All.Count;
        if (count > 1)
        {
            var cause = $"{DisplayText.Quote(url)} sent {count} XRDs where one was expected";
            throw XrdStatusCode.InvalidXrds.ToException(cause, url);
        }

        return answer;
    }

    /// <summary>Makes a call that interprets its reply as descriptors. The answer has the first of them.</summary>
    public async Task<DescriptorAnswer> GetAsync(HttpCall call, ResolutionContext context, string? subSegment = null)
    {
        var answer = await SendAsync(call, context, subSegment).ConfigureAwait(false);
        RelyOn(answer, context);
        return answer;
    }

    private static DescriptorDocument Read(HttpReply reply, Func<string, string, string, DescriptorDocument> parse)
    {
        try
        {
            var subject = $"The reply from {DisplayText.Quote(reply.Address.Text)} (HTTP {reply.Status})";
            return parse(DescriptorText.Decode(reply.Body, reply.Charset, subject), reply.Address.Text, subject);
        }
        catch (XriException e)
        {
            throw new XriException(e, e.Message) { Uri = reply.Address.Text, StatusCode = reply.Status };
        }
    }

    private static HttpCall CallForStep(string url, XriReference subject) =>
        CallFor(url, subject.Syntax) with
        {
            Subject = subject,
            Interpret = reply => InterpretFirst(reply, subject.Syntax),
        };

    private static HttpReply InterpretFirst(HttpReply reply, XriSyntax syntax)
    {
        var document = Read(reply);
        Check(document.All[0], reply, syntax);

        // With more than one, the tree says which follows which.
        if (document.All.Count == 1)
        {
            document.DropTree(reply.Body, reply.Charset);
        }

        return reply.Holding(document, document.All[0].Expires);
    }

    private static void CheckExpiry(DateTimeOffset? expires, HttpReply reply)
    {
        if (expires <= reply.Received)
        {
            var cause = $"got a descriptor that expired at {DisplayText.Time(expires.Value)}.";
            throw reply.Address.Failure(XriErrorCode.DescriptorExpired, cause, status: reply.Status);
        }
    }

    /// <summary>Makes an answer's expiry and its oddities those of the resolution.</summary>
    private static void RelyOn(DescriptorAnswer answer, ResolutionContext context)
    {
        var reply = answer.Reply;
        if (!DescriptorFormats.IsKnown(reply.MediaType))
        {
            context.Warn(
                $"{reply.Address.Origin} sends descriptors as {reply.MediaType ?? "no media type"}, "
                    + $"not as {DescriptorFormats.MediaTypeOf(answer.Descriptor.Syntax)}."
            );
        }

        context.Limit(Freshness.ExpiryOf(reply));
        foreach (var redirect in answer.Redirects)
        {
            context.Limit(Freshness.ExpiryOf(redirect));
        }

        answer.Document.Report(context.Warn);
    }

    private Task<DescriptorAnswer> AskInEachSpellingAsync(string mirror, NameQuery query, ResolutionContext context) =>
        Failover.FirstAsync(
            context,
            query.UrlsAt(mirror),
            (url, branch) => SendAsync(CallForStep(url, query.Name), branch, query.Text),
            goesOn: failure => failure.Code == XriErrorCode.NameNotFound
        );

    private async Task<DescriptorAnswer> SendAsync(HttpCall call, ResolutionContext context, string? subSegment)
    {
        var (reply, redirects) = await requester.FollowAsync(call, context, subSegment).ConfigureAwait(false);
        if (reply.Document is null)
        {
            throw reply.ToFailure(notFound: subSegment is null ? XriErrorCode.HttpError : XriErrorCode.NameNotFound);
        }

        return new DescriptorAnswer(reply.Document.All[0], reply, redirects);
    }
}
