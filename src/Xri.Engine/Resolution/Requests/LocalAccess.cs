namespace Xri.Engine;

/// <summary>Makes one request of an XRI's endpoint, and follows redirects to URLs and to other XRIs (sections 3.4 and 3.5).</summary>
internal sealed class LocalAccess(XriResolver resolver, XriRequest request, Walk walk)
{
    private string _method = request.Method.ToUpperInvariant();
    private bool _sendsBody = request.Body is not null || request.InFile is not null;

    public async Task<XriResponse> SendAsync(XriReference xri)
    {
        request.Validate();
        var subject = WithRepresentationType(xri);
        var trail = new RedirectTrail(_method + subject.Key);
        var urls = await EndpointsOfAsync(subject).ConfigureAwait(false);
        XriReference? canonical = null;
        while (true)
        {
            var reply = await Failover
                .FirstAsync(walk, urls, url => SendAsync(url, subject), MayTryNextEndpoint)
                .ConfigureAwait(false);
            canonical = ReadCanonical(reply, xri.Syntax) ?? canonical;
            if (reply.RedirectLocation is not { } location)
            {
                return reply.IsSuccess || reply.Status == 304
                    ? new XriResponse(xri, reply, canonical, walk)
                    : throw reply.ToFailure();
            }

            if ((reply.Status == 303 && _method != "HEAD") || (reply.Status is 301 or 302 && _method == "POST"))
            {
                (_method, _sendsBody) = ("GET", false);
            }

            if (location.HasPrefix("xri:"))
            {
                subject = FromHeader(location, subject.Syntax)
                    ?? throw reply.Address.Failure(
                        XriErrorCode.InvalidXri,
                        $"was redirected to {DisplayText.Quote(location)}, which is not a valid XRI.",
                        status: reply.Status
                    );
                canonical = reply["X-XRI-Canonical"] is null ? subject : canonical;
                trail.Add(reply, _method + subject.Key);
                urls = await EndpointsOfAsync(subject).ConfigureAwait(false);
            }
            else
            {
                urls = [reply.Address.Resolve(location)];
                trail.Add(reply, _method + urls[0]);
            }
        }
    }

    private static XriReference? FromHeader(string value, XriSyntax syntax)
    {
        // An XRI with a host looks the same in both versions, so it keeps that of the request.
        var hasHost = value.HasPrefix("xri://") && SyntaxDetector.Detect(value) != XriSyntax.V2;
        return
            XriReference.TryFromUri(value, XriForm.Uri, hasHost ? syntax : XriSyntax.Auto, out var xri, out _)
            && xri.IsAbsolute
            ? xri
            : null;
    }

    private XriReference WithRepresentationType(XriReference xri)
    {
        if (request.RepresentationType is not { } type || !xri.IsAbsolute)
        {
            return xri;
        }

        var segment =
            type.StartsWith('(') ? type
            : type.StartsWith('$') ? $"({type})"
            : $"($r.t/{type})";
        return
            XriReference.ParseOrNull("/" + segment, xri.Syntax)?.Parts
                is { Path: [[{ CrossReference: not null }]], Query: null, Fragment: null }
            ? XriReference.Parse(
                (xri.Parts.Origin + xri.Path).WithTrailingSlash() + segment + xri.Parts.QueryText,
                xri.Syntax
            )
            : throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(type)} is not a representation type. Give a name such as RDDL."
            );
    }

    private async Task<IReadOnlyList<string>> EndpointsOfAsync(XriReference xri)
    {
        var resolution = await resolver
            .ResolveAsync(xri, request.Service, request.MediaType, walk, [])
            .ConfigureAwait(false);
        return resolution.LocalAccessUri.Count > 0
            ? resolution.LocalAccessUri
            : throw XriResolver.NoEndpoint(resolution.Descriptor!, service: null, mediaType: null);
    }

    private async Task<HttpReply> SendAsync(string url, XriReference subject)
    {
        var call = new HttpCall(HttpAddress.Parse(url))
        {
            Method = _method,
            Content = _sendsBody ? CreateContent : null,
            BodyLimit = XriLimits.ContentBytes,
            OutFile = request.OutFile,
            Subject = subject,
        }.WithHeader("Accept", request.MediaType);
        var reply = await resolver
            .Requester.SendAsync(call, walk, subSegment: null, request.Headers)
            .ConfigureAwait(false);
        return reply.Status >= 500 ? throw reply.ToFailure() : reply;
    }

    // A request that changes things may go to a second endpoint only if the first cannot have received it.
    private bool MayTryNextEndpoint(XriException failure) =>
        failure.Code switch
        {
            XriErrorCode.FileError or XriErrorCode.FileNotFound => false,
            XriErrorCode.ConnectionFailed
            or XriErrorCode.TlsFailure
            or XriErrorCode.UnsupportedScheme
            or XriErrorCode.InvalidUri
            or XriErrorCode.HttpsRequired
            or XriErrorCode.PrivateNetwork => true,
            _ => HttpCall.IsSafeMethod(_method),
        };

    private HttpContent CreateContent()
    {
        HttpContent content = request.InFile is { } path
            ? new StreamContent(Files.OpenRead(path))
            : new ByteArrayContent(request.Body as byte[] ?? [.. request.Body!]);
        content.Headers.TryAddWithoutValidation("Content-Type", request.ContentType ?? "application/octet-stream");
        return content;
    }

    private XriReference? ReadCanonical(HttpReply reply, XriSyntax syntax)
    {
        if (reply["X-XRI-Canonical"] is not { } value)
        {
            return null;
        }

        var canonical = FromHeader(value, syntax);
        if (canonical is null)
        {
            walk.Warn(
                $"{reply.Address} sent the X-XRI-Canonical {DisplayText.Quote(value)}, which is not an absolute XRI."
            );
        }

        return canonical;
    }
}
