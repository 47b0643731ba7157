namespace Xri.Engine;

/// <summary>What a proxy resolver tells its client about a failure.</summary>
/// <param name="Code">The XRI 2.0 status code.</param>
/// <param name="Text">An explanation for people.</param>
internal sealed record ProxyStatus(XrdStatusCode Code, string Text)
{
    public static ProxyStatus Success { get; } = new(XrdStatusCode.Success, "SUCCESS");

    /// <summary>The HTTP status, for the formats that have no place for <see cref="Code"/>.</summary>
    public int HttpStatus =>
        Code switch
        {
            XrdStatusCode.UnknownRoot
            or XrdStatusCode.AuthResNotFound
            or XrdStatusCode.QueryNotFound
            or XrdStatusCode.Inactive
            or XrdStatusCode.SepNotFound
            or XrdStatusCode.RefNotFollowed => 404,
            >= XrdStatusCode.InvalidInput and <= XrdStatusCode.InvalidSepMediaType => 400,
            XrdStatusCode.NotImplemented => 501,
            XrdStatusCode.TemporaryFail => 503,
            XrdStatusCode.TimeoutError => 504,
            _ => 502,
        };

    /// <summary>A request that the proxy turns down by itself. The client gets the whole message.</summary>
    public static ProxyStatus OfRefusal(XriException failure) => new(CodeOf(failure), failure.Message);

    /// <summary>A resolution that failed. The client gets only the code's name: a message may show private URLs.</summary>
    public static ProxyStatus OfWalk(XriException failure)
    {
        var code = CodeOf(failure);
        return new ProxyStatus(code, code.Describe().Split(' ')[^1]);
    }

    private static XrdStatusCode CodeOf(XriException failure)
    {
        if (failure.XrdStatus is { } stated)
        {
            return stated >= XrdStatusCode.PermFail ? stated : XrdStatusCode.InvalidXrds;
        }

        return failure.Code switch
        {
            XriErrorCode.UnknownRoot => XrdStatusCode.UnknownRoot,
            XriErrorCode.NameNotFound => XrdStatusCode.QueryNotFound,
            XriErrorCode.NoNextAuthority => XrdStatusCode.AuthResNotFound,
            XriErrorCode.ServiceNotFound => XrdStatusCode.SepNotFound,
            XriErrorCode.HttpsRequired => XrdStatusCode.HttpsResNotFound,
            XriErrorCode.Timeout => XrdStatusCode.TimeoutError,
            XriErrorCode.DescriptorExpired => XrdStatusCode.UnexpectedResponse,

            XriErrorCode.InvalidXri
            or XriErrorCode.RelativeXri
            or XriErrorCode.SelfReference
            or XriErrorCode.EmptySubSegment => XrdStatusCode.InvalidQxri,

            XriErrorCode.TooManySubSegments
            or XriErrorCode.TooManyRedirects
            or XriErrorCode.ResponseTooLarge
            or XriErrorCode.DescriptorTooLarge => XrdStatusCode.LimitExceeded,

            XriErrorCode.ConnectionFailed or XriErrorCode.TlsFailure or XriErrorCode.IncompleteResponse =>
                XrdStatusCode.NetworkError,

            XriErrorCode.EmptyDescriptor
            or XriErrorCode.MalformedXml
            or XriErrorCode.DtdProhibited
            or XriErrorCode.NotADescriptor
            or XriErrorCode.InvalidDescriptor => XrdStatusCode.InvalidXrds,

            _ => XrdStatusCode.AuthResError,
        };
    }
}
