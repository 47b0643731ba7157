using Xri.Engine.Descriptors;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Requests;

namespace Xri.Engine.Resolution.Discovery;

/// <summary>Gets the descriptors at a URL, or from the location that the page there names for them.</summary>
internal sealed class Yadis(Requester requester)
{
    private const string AcceptXrds = DescriptorFormats.XrdsMediaType + ", */*;q=0.1";

    private const string AcceptAny =
        $"{DescriptorFormats.XrdsMediaType}, {DescriptorFormats.V1MediaType}, {DescriptorFormats.XrdMediaType};q=0.9, "
        + $"{DescriptorFormats.V1ExampleMediaType};q=0.9, {DescriptorFormats.JrdMediaType};q=0.8, "
        + "text/html;q=0.3, */*;q=0.1";

    // The second is the name that it had in the drafts.
    private static readonly string[] s_headers = ["X-XRDS-Location", "X-YADIS-Location"];

    public async Task<IReadOnlyList<XriDescriptor>> DiscoverAsync(HttpAddress address, ResolutionContext context)
    {
        var call = CallFor(address, AcceptAny) with { Interpret = InterpretUnlessPointer };
        var reply = await GetAsync(call, context).ConfigureAwait(false);
        if (reply.Document is null)
        {
            // There is no second indirection, and the media type at the location does not matter.
            call = CallFor(LocationIn(reply), AcceptXrds) with { Interpret = DescriptorFetcher.InterpretAny };
            reply = await GetAsync(call, context).ConfigureAwait(false);
        }
        else
        {
            CheckMediaType(reply, reply.Document.All[0], context);
        }

        return reply.Document!.Report(context.Warn).All;
    }

    private static HttpCall CallFor(HttpAddress address, string accept) =>
        new HttpCall(address).WithHeader("Accept", accept);

    // Some sites put the header on every reply, so a body that is a descriptor comes first.
    private static HttpReply InterpretUnlessPointer(HttpReply reply)
    {
        try
        {
            return DescriptorFetcher.InterpretAny(reply);
        }
        catch (XriException e) when (IsOtherContent(e) && FindLocation(reply) is not null)
        {
            return reply;
        }
        catch (XriException e) when (IsOtherContent(e) && reply.MediaType is "text/html" or "application/xhtml+xml")
        {
            throw new XriException(e, $"{e.Message} It gives no {s_headers[0]} to follow.");
        }
    }

    private static bool IsOtherContent(XriException failure) =>
        failure.Code is not (XriErrorCode.DescriptorExpired or XriErrorCode.InvalidDescriptor);

    private static string? FindLocation(HttpReply reply)
    {
        if (reply.Status != 200)
        {
            return null;
        }

        // A header that was sent twice arrives as one list.
        var header = s_headers.Select(name => reply[name]).FirstOrDefault(Texts.HasText);
        var first = header?.Split([", "], StringSplitOptions.None)[0].Trim();
        return first ?? HtmlHead.FindMeta(reply.Body, reply.Charset, s_headers);
    }

    private static HttpAddress LocationIn(HttpReply page)
    {
        var location = FindLocation(page) ?? "";
        if (AbsoluteUri.IsHttp(location))
        {
            return HttpAddress.Parse(location);
        }

        var code = AbsoluteUri.IsUsable(location) ? XriErrorCode.UnsupportedScheme : XriErrorCode.InvalidUri;
        var cause =
            $"got the {s_headers[0]} {DisplayText.Quote(location)}, which is not an absolute http or https URL.";
        throw page.Address.Failure(code, cause, status: page.Status);
    }

    private static void CheckMediaType(HttpReply reply, XriDescriptor descriptor, ResolutionContext context)
    {
        // An XRD 1.0 is mostly a static file, and may be served as anything.
        if (descriptor.Format is AuthorityFormat format && !DescriptorFormats.IsKnown(reply.MediaType))
        {
            var sent = reply.MediaType ?? "no media type";
            context.Warn($"{reply.Address.Origin} sends descriptors as {sent}, not as {format.MediaType}.");
        }
    }

    private async Task<HttpReply> GetAsync(HttpCall call, ResolutionContext context)
    {
        var (answer, _) = await requester.FollowAsync(call, context, subSegment: null).ConfigureAwait(false);
        if (!answer.IsSuccess)
        {
            throw answer.ToFailure();
        }

        return answer;
    }
}
