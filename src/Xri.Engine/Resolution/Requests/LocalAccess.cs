using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Chains;

namespace Xri.Engine.Resolution.Requests;

/// <summary>
/// Makes one request of an XRI's endpoint, and follows redirects to URLs and to other XRIs (sections 3.4 and 3.5).
/// </summary>
internal sealed class LocalAccess(
    AuthorityResolver resolver,
    Requester requester,
    XriRequest request,
    ResolutionContext context
)
{
    private const int LongestBodyInMemory = 256 * 1024 * 1024;

    private readonly List<HttpReply> _serverErrors = [];
    private string _method = request.Method.ToUpperInvariant();
    private bool _sendsBody = request.Body is not null || request.InFile is not null;
    private IEnumerable<KeyValuePair<string, string>> _headers = request.Headers ?? new Dictionary<string, string>();
    private string? _httpsOrigin;
    private XriReference? _canonical;
    private RequestBody? _lastBody;

    public async Task<XriResponse> SendAsync(XriReference xri)
    {
        request.Validate();
        CheckOutFolder();
        var subject = RepresentationTypes.Append(xri, request.RepresentationType);
        var (reply, failure) = await FollowAsync(subject).ConfigureAwait(false);
        if (failure is null)
        {
            return new XriResponse(xri, reply, _canonical, context);
        }

        if (!request.SkipHttpErrorCheck)
        {
            throw new XriResponseException(failure, new XriResponse(xri, reply, _canonical, context));
        }

        // An error's body waits in memory, because a retry or another endpoint might have done better.
        if (request.OutFile is { } path)
        {
            Files.Guard(path, () => AtomicFile.Write(path, reply.Body));
        }

        return new XriResponse(xri, reply, _canonical, context);
    }

    private static XriReference? FromHeader(string value, XriSyntax syntax)
    {
        // An XRI with a host looks the same in both versions, so it keeps that of the request.
        var hasHost = value.HasPrefix("xri://") && XriReference.DetectSyntax(value) != XriSyntax.V2;
        var isValid = XriReference.TryFromUri(
            value,
            XriForm.Uri,
            hasHost ? syntax : XriSyntax.Auto,
            out var xri,
            out _
        );
        return isValid && xri!.IsAbsolute ? xri : null;
    }

    private static XriReference TargetOf(HttpReply redirect, string location, XriSyntax syntax)
    {
        if (FromHeader(location, syntax) is { } target)
        {
            return target;
        }

        var cause = $"was redirected to {DisplayText.Quote(location)}, which is not a valid XRI.";
        throw redirect.Address.Failure(XriErrorCode.InvalidXri, cause, status: redirect.Status);
    }

    // RFC 9110, section 15.4.
    private static bool DescribesBody(string header) =>
        header.HasPrefix("content-") || header.ToLowerInvariant() is "digest" or "last-modified";

    // Once a write has been carried out, it is too late to find that its response has nowhere to go.
    private void CheckOutFolder()
    {
        if (request.IsSafe || request.OutFile is not { } path)
        {
            return;
        }

        var folder = Path.GetDirectoryName(Files.GetFullPath(path));
        if (folder.HasText() && !Directory.Exists(folder))
        {
            throw Files.Describe(path, new DirectoryNotFoundException());
        }
    }

    /// <summary>The last reply, and the failure that it is if its status is one.</summary>
    private async Task<(HttpReply Reply, XriException? Failure)> FollowAsync(XriReference subject)
    {
        var redirects = requester.StartRedirects(_method + subject.Key);
        var urls = await EndpointsOfAsync(subject).ConfigureAwait(false);
        while (true)
        {
            var (reply, failure) = await AskAsync(urls, subject).ConfigureAwait(false);
            NoteCanonical(reply, subject.Syntax);
            if (reply.RedirectLocation is not { } location)
            {
                return (reply, failure);
            }

            if ((reply.Status == 303 && _method != "HEAD") || (reply.Status is 301 or 302 && _method == "POST"))
            {
                TurnIntoGet();
            }

            if (location.HasPrefix("xri:"))
            {
                subject = TargetOf(reply, location, subject.Syntax);
                _canonical = reply["X-XRI-Canonical"] is null ? subject : _canonical;
                redirects.Add(reply, _method + subject.Key);
                urls = await EndpointsOfAsync(subject).ConfigureAwait(false);
            }
            else
            {
                urls = [HttpAddress.Parse(reply.Address.Resolve(location)).Text];
                redirects.Add(reply, _method + urls[0]);
            }
        }
    }

    // The write is done. Its conditions and content headers would only spoil the request for the result.
    private void TurnIntoGet()
    {
        if (_method != "GET")
        {
            _headers = _headers.Where(header => !HttpSyntax.IsCondition(header.Key) && !DescribesBody(header.Key));
        }

        _method = "GET";
        _sendsBody = false;
    }

    private async Task<IReadOnlyList<string>> EndpointsOfAsync(XriReference xri)
    {
        var parameters = new ResolutionParameters
        {
            Goal = Goal.RequiredEndpoints,
            Service = request.Service,
            MediaType = request.MediaType,
        };
        var resolution = await resolver.ResolveAsync(xri, parameters, context).ConfigureAwait(false);
        return resolution.LocalAccessUri;
    }

    private async Task<(HttpReply Reply, XriException? Failure)> AskAsync(
        IReadOnlyList<string> urls,
        XriReference subject
    )
    {
        try
        {
            var reply = await Failover
                .FirstAsync(context, urls, (url, branch) => SendAsync(url, subject, branch), MayTryNextEndpoint)
                .ConfigureAwait(false);
            var isAnswer = reply.IsSuccess || reply.Status == 304 || reply.RedirectLocation is not null;
            return (reply, isAnswer ? null : reply.ToFailure());
        }
        catch (XriException failure) when (ServerErrorBehind(failure) is { } reply)
        {
            return (reply, failure);
        }
    }

    private HttpReply? ServerErrorBehind(XriException failure) =>
        _serverErrors.Find(reply => reply.Address.Text == failure.Uri && reply.Status == failure.StatusCode);

    private async Task<HttpReply> SendAsync(string url, XriReference subject, ResolutionContext branch)
    {
        _lastBody = CreateBody();
        var call = new HttpCall(HttpAddress.Parse(url))
        {
            Method = _method,
            Body = _lastBody,
            BodyLimit = LongestBodyInMemory,
            ErrorBody = request.SkipHttpErrorCheck ? ErrorBody.Required : ErrorBody.BestEffort,
            OutFile = request.OutFile,
            Progress = request.Progress is { } progress ? progress.Invoke : null,
            Subject = subject,
        };
        WarnOfDowngrade(call.Address, branch);
        var reply = await requester
            .SendForCallerAsync(call.WithHeader("Accept", request.MediaType), _headers, branch)
            .ConfigureAwait(false);
        if (reply.Status >= 500)
        {
            _serverErrors.Add(reply);
            throw reply.ToFailure();
        }

        return reply;
    }

    // A request that changes things may go to a second endpoint only if the first cannot have received it.
    private bool MayTryNextEndpoint(XriException failure)
    {
        if (failure.Code is XriErrorCode.FileError or XriErrorCode.FileNotFound)
        {
            return false;
        }

        return HttpCall.IsSafeMethod(_method) || _lastBody is { WasSent: false };
    }

    // Both a redirect and the failure of an endpoint can take a body from https to http.
    private void WarnOfDowngrade(HttpAddress address, ResolutionContext branch)
    {
        if (address.IsHttps)
        {
            _httpsOrigin = address.Origin;
        }
        else if (_sendsBody && _httpsOrigin is not null && !branch.RequiresHttps)
        {
            var cause = $"The body was meant for {_httpsOrigin}, but now goes to {address.Origin} unencrypted.";
            branch.Warn(cause, HttpRemedies.RequireHttps);
        }
    }

    private RequestBody? CreateBody()
    {
        if (_sendsBody)
        {
            return new RequestBody(OpenBody, request.ContentType ?? "application/octet-stream");
        }

        return HttpCall.IsSafeMethod(_method) ? null : new RequestBody(() => new MemoryStream(), contentType: null);
    }

    private Stream OpenBody() =>
        request.InFile is { } path
            ? Files.OpenRead(path)
            : new MemoryStream(request.Body as byte[] ?? [.. request.Body!], writable: false);

    private void NoteCanonical(HttpReply reply, XriSyntax syntax)
    {
        if (reply["X-XRI-Canonical"] is not { } value)
        {
            return;
        }

        if (FromHeader(value, syntax) is { } canonical)
        {
            _canonical = canonical;
            return;
        }

        context.Warn(
            $"{reply.Address} sent the X-XRI-Canonical {DisplayText.Quote(value)}, which is not an absolute XRI."
        );
    }
}

/// <summary>Asks for a view of a resource by adding a <c>$r.t</c> cross-reference to its XRI (section 3.4.4).</summary>
internal static class RepresentationTypes
{
    public static XriReference Append(XriReference xri, string? type)
    {
        if (type is null || !xri.IsAbsolute)
        {
            return xri;
        }

        var segment = type switch
        {
            ['(', ..] => type,
            ['$', ..] => $"({type})",
            _ => $"($r.t/{type})",
        };
        var parts = XriReference.ParseOrNull("/" + segment, xri.Syntax)?.Parts;
        if (parts is not { Path: [[{ CrossReference: not null }]], Query: null, Fragment: null })
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(type)} is not a representation type. Give a name such as RDDL."
            );
        }

        var folder = (xri.Parts.Origin + xri.Path).WithTrailingSlash();
        return XriReference.Parse(folder + segment + xri.Parts.QueryText, xri.Syntax);
    }
}
