using System.Text.RegularExpressions;
using Xri.Engine.Descriptors;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Requests;
using Xri.Engine.Syntax;

namespace Xri.Engine.Resolution.Discovery;

/// <summary>Looks an account up by WebFinger (RFC 7033), or else by its host's template (RFC 6415).</summary>
internal sealed class WebFinger
{
    private const string Accept =
        $"{DescriptorFormats.JrdMediaType}, application/json;q=0.9, {DescriptorFormats.XrdMediaType};q=0.8, */*;q=0.1";

    private static readonly AsciiSet s_unreserved = new(AsciiSet.Letters + AsciiSet.Digits + "-._~");
    private static readonly string[] s_hostMetaPaths = ["/.well-known/host-meta", "/.well-known/host-meta.json"];

    // Mastodon shows an address with an "@" before it.
    private static readonly Regex s_account = new(
        @"^(?:acct:)?@?(?<user>[^\s@:]+)@(?<host>[^\s@:/\\?#\[\]]+|\[[0-9a-f:.]+\])(?<port>:[0-9]+)?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private readonly Requester _requester;
    private readonly string _account;
    private readonly string _escapedResource;

    /// <exception cref="XriException">The text is not an account's address.</exception>
    public WebFinger(Requester requester, string account)
    {
        _requester = requester;
        _account = account;
        var parts = s_account.Match(account.Trim()).Groups;
        var host = parts["host"].Value;
        var port = parts["port"].Value;
        if (!parts[0].Success || HttpAddress.ParseOrNull($"https://{host}{port}") is not { } home)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(HttpAddress.Redact(account))} is not an address such as ann@example.com."
            );
        }

        Origin = home.Origin;
        var resource = $"acct:{parts["user"].Value}@{(Texts.IsAscii(host) ? host : home.ToUri().IdnHost)}{port}";
        _escapedResource = PercentEncoding.EscapeAllBut(s_unreserved, resource);
    }

    /// <summary>The https origin of the account's host.</summary>
    public string Origin { get; }

    private string QueryUrl => $"{Origin}/.well-known/webfinger?resource={_escapedResource}";

    public async Task<IReadOnlyList<XriDescriptor>> LookUpAsync(ResolutionContext context)
    {
        try
        {
            var document = await FindAsync(context).ConfigureAwait(false);
            return document.Report(context.Warn).All;
        }
        catch (XriException failure)
        {
            // No option of the caller's lets an account be looked up over plain http.
            throw new XriException(failure, $"Cannot look up {DisplayText.Quote(_account)}. {failure.Message}")
            {
                Remedy = failure.Code == XriErrorCode.HttpsRequired ? null : failure.Remedy,
            };
        }
    }

    /// <summary>Whether the host was reached, so that another of its URLs may do better.</summary>
    private static bool WasAnswered(XriException failure) => failure.StatusCode is not null;

    private async Task<DescriptorDocument> FindAsync(ResolutionContext context)
    {
        try
        {
            return await GetAsync(QueryUrl, context).ConfigureAwait(false);
        }
        catch (XriException failure) when (WasAnswered(failure))
        {
            var urls = await FillTemplatesAsync(context).ConfigureAwait(false);
            if (urls.Count == 0)
            {
                throw;
            }

            return await Failover.FirstAsync(context, urls, GetAsync).ConfigureAwait(false);
        }
    }

    /// <summary>The URLs that the host's <c>lrdd</c> templates give, except the one that was tried.</summary>
    private async Task<List<string>> FillTemplatesAsync(ResolutionContext context)
    {
        XriDescriptor hostMeta;
        try
        {
            var urls = s_hostMetaPaths.Map(path => Origin + path);
            hostMeta = (await Failover.FirstAsync(context, urls, GetAsync, WasAnswered).ConfigureAwait(false)).All[0];
        }
        catch (XriException)
        {
            // Most hosts have none, and then WebFinger's failure is the one to report.
            return [];
        }

        var address = HttpAddress.Parse(hostMeta.Source!);
        return
        [
            .. hostMeta
                .SelectServices("lrdd")
                .Select(link => link.Template?.Replace("{uri}", _escapedResource))
                .OfType<string>()
                .Where(url => !url.Contains('{'))
                .Select(address.Resolve)
                .Except([QueryUrl]),
        ];
    }

    private async Task<DescriptorDocument> GetAsync(string url, ResolutionContext context)
    {
        var call = new HttpCall(HttpAddress.Parse(url)).WithHeader("Accept", Accept) with
        {
            Interpret = DescriptorFetcher.InterpretAny,
        };
        var (reply, _) = await _requester.FollowAsync(call, context, subSegment: null).ConfigureAwait(false);
        return reply.Document ?? throw reply.ToFailure(notFound: XriErrorCode.NameNotFound);
    }
}
