namespace Xri.Engine;

/// <summary>Gets descriptors over HTTP, and makes sure that only usable ones count as a success.</summary>
internal sealed class DescriptorFetcher(Requester requester)
{
    private const string AcceptV1 =
        DescriptorFormats.V1MediaType + ", " + DescriptorFormats.V1ExampleMediaType + ";q=0.9, */*;q=0.1";

    /// <summary>A request for descriptors of one version, or with <see cref="XriSyntax.Auto"/> of either.</summary>
    public static HttpCall CallFor(string url, XriSyntax syntax) =>
        new HttpCall(HttpAddress.Parse(url)).WithHeader(
            "Accept",
            syntax switch
            {
                XriSyntax.V1 => AcceptV1,
                XriSyntax.V2 => DescriptorFormats.XrdsMediaType,
                _ => DescriptorFormats.XrdsMediaType + ", " + AcceptV1,
            }
        );

    /// <summary>A request for the single descriptor that a step of resolution expects.</summary>
    public static HttpCall CallForOne(string url, XriReference subject) =>
        CallFor(url, subject.Syntax) with
        {
            Subject = subject,
            Interpret = reply => InterpretOne(reply, subject.Syntax),
        };

    /// <summary>Reads a reply's body as descriptors.</summary>
    public static DescriptorDocument Read(HttpReply reply)
    {
        try
        {
            var subject = $"The reply from {DisplayText.Quote(reply.Address.Text)} (HTTP {reply.Status})";
            return DescriptorDocument.Read(SafeXml.Parse(reply.Body, reply.Charset, subject), reply.Address.Text);
        }
        catch (XriException e)
        {
            throw new XriException(e, e.Message) { Uri = reply.Address.Text, StatusCode = reply.Status };
        }
    }

    /// <summary>Throws unless a descriptor that has just arrived is of the wanted version, reports success and has not expired.</summary>
    public static void Check(XriDescriptor descriptor, HttpReply reply, XriSyntax syntax)
    {
        if (descriptor.Syntax != syntax)
        {
            throw reply.Address.Failure(
                XriErrorCode.NotADescriptor,
                $"got a {descriptor.Syntax} descriptor for a {syntax} XRI. Check -Syntax and the root.",
                status: reply.Status
            );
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

    /// <summary>Asks an authority's mirrors in turn for one sub-segment.</summary>
    public Task<XriDescriptor> AskAsync(IEnumerable<string> mirrors, NameQuery query, Walk walk) =>
        Failover.FirstAsync(walk, mirrors.Distinct(), mirror =>
            Failover.FirstAsync(
                walk,
                query.UrlsAt(mirror),
                url => GetOneAsync(url, query.Name, walk, query),
                goesOn: failure => failure.Code == XriErrorCode.NameNotFound
            )
        );

    public async Task<XriDescriptor> GetOneAsync(string url, XriReference subject, Walk walk, NameQuery? query = null)
    {
        var descriptor = (await GetAsync(CallForOne(url, subject), walk, query?.Text).ConfigureAwait(false)).All[0];
        if (query?.IsAnsweredBy(descriptor) == false)
        {
            var problem =
                $"Asked for {DisplayText.Quote(query.Text)}, {DisplayText.Quote(url)} describes {DisplayText.Quote(descriptor.Resolved[0])}";
            walk.Warn(
                subject.Syntax == XriSyntax.V1
                    ? problem + "."
                    : throw XrdStatusCode.UnexpectedXrd.ToException(problem, url)
            );
        }

        return descriptor;
    }

    public async Task<DescriptorDocument> GetAsync(HttpCall call, Walk walk, string? subSegment = null)
    {
        var replies = await GetRepliesAsync(call, walk, subSegment).ConfigureAwait(false);
        var (reply, document) = (replies[^1], replies[^1].Content!.Document);
        if (!DescriptorFormats.IsKnown(reply.MediaType))
        {
            walk.Warn(
                $"{reply.Address.Origin} sends descriptors as {reply.MediaType ?? "no media type"}, "
                    + $"not as {DescriptorFormats.MediaTypeOf(document.All[0].Syntax)}."
            );
        }

        walk.Limit(replies.Min(Freshness.ExpiryOf));
        return document.Report(walk.Warn);
    }

    /// <summary>The redirects on the way, and last a reply that has <see cref="HttpReply.Content"/>.</summary>
    public async Task<IReadOnlyList<HttpReply>> GetRepliesAsync(HttpCall call, Walk walk, string? subSegment)
    {
        var replies = await requester.FollowAsync(call, walk, subSegment).ConfigureAwait(false);
        return replies[^1].Content is null
            ? throw replies[^1]
                .ToFailure(notFound: subSegment is null ? XriErrorCode.HttpError : XriErrorCode.NameNotFound)
            : replies;
    }

    /// <summary>Takes any document of descriptors, whatever their status, unless it has expired.</summary>
    public static ReplyContent InterpretAny(HttpReply reply)
    {
        var document = Read(reply);
        var expires = document.All.Min(descriptor => descriptor.Expires);
        CheckExpiry(expires, reply);
        return new ReplyContent(
            document,
            document.All.Any(descriptor => descriptor.Status >= 200) ? reply.Received : expires
        );
    }

    private static void CheckExpiry(DateTimeOffset? expires, HttpReply reply)
    {
        if (expires <= reply.Received)
        {
            throw reply.Address.Failure(
                XriErrorCode.DescriptorExpired,
                $"got a descriptor that expired at {DisplayText.Time(expires.Value)}.",
                status: reply.Status
            );
        }
    }

    private static ReplyContent InterpretOne(HttpReply reply, XriSyntax syntax)
    {
        var document = Read(reply);
        Check(document.All[0], reply, syntax);
        return syntax == XriSyntax.V2 && document.All.Count > 1
            ? throw XrdStatusCode.InvalidXrds.ToException(
                $"{DisplayText.Quote(reply.Address.Text)} sent {document.All.Count} XRDs where one was expected",
                reply.Address.Text
            )
            : new ReplyContent(document, document.All[0].Expires);
    }
}
