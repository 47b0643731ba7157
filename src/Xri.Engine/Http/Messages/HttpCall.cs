using System.Net;

namespace Xri.Engine.Http.Messages;

/// <summary>One request, with all that decides how it may be sent and who may share its answer.</summary>
internal sealed record HttpCall(HttpAddress Address)
{
    /// <summary>In upper case.</summary>
    public string Method { get; init; } = "GET";

    public HeaderFields Headers { get; init; } = HeaderFields.None;

    /// <summary>A write always has one, even if it is empty, because the body tells whether it was sent.</summary>
    public RequestBody? Body { get; init; }

    /// <summary>Whether the caller's login goes to this origin, and the caller's roots may vouch for it.</summary>
    public bool IsTrusted { get; init; }

    /// <summary>Whether only public addresses may be connected to.</summary>
    public bool PublicOnly { get; init; }

    /// <summary>Whether no connection that has been used before will do.</summary>
    public bool NeedsNewConnection { get; init; }

    /// <summary>Lower numbers get a free connection slot first.</summary>
    public long Priority { get; init; }

    /// <summary>The most bytes of body to hold in memory.</summary>
    public int BodyLimit { get; init; } = XriLimits.DescriptorBytes;

    public ErrorBody ErrorBody { get; init; }

    /// <summary>A file that takes a successful reply's body in place of memory.</summary>
    public string? OutFile { get; init; }

    /// <summary>Hears how many bytes of the body have come, and how many there will be if that is known.</summary>
    public Action<long, long?>? Progress { get; init; }

    /// <summary>
    /// Gives a successful reply its document before it may be cached, and throws if it is not what was asked for.
    /// </summary>
    public Func<HttpReply, HttpReply>? Interpret { get; init; }

    /// <summary>The XRI on whose behalf the request is made, for listing the cache.</summary>
    public XriReference? Subject { get; init; }

    public bool IsSafe => IsSafeMethod(Method);

    /// <summary>Whether the reply will repeat the request, secrets included (RFC 9110, section 9.3.8).</summary>
    public bool IsEchoed => Method == "TRACE";

    /// <summary>Whether a credential or a token may go with it.</summary>
    public bool MayLogIn => IsTrusted && !IsEchoed;

    /// <summary>Whether it is a write of which the server may have received any part.</summary>
    public bool MayHaveTakenEffect => !IsSafe && Body is not { WasSent: false };

    public string? this[string header] => Headers[header];

    public static bool IsSafeMethod(string method) =>
        method.ToUpperInvariant() is "GET" or "HEAD" or "OPTIONS" or "TRACE";

    /// <summary>The reply, with what <see cref="Interpret"/> makes of it if it is a success.</summary>
    public HttpReply Read(HttpReply reply) => reply.IsSuccess && Interpret is not null ? Interpret(reply) : reply;

    public HttpCall WithHeader(string name, string? value) =>
        value is null ? this : this with { Headers = new([.. Headers, new(name, value)]) };

    /// <summary>The call with more headers, which replace those of the same name.</summary>
    public HttpCall Override(IEnumerable<KeyValuePair<string, string>> headers) =>
        headers.Any() ? this with { Headers = Headers.With([.. headers]) } : this;
}

/// <summary>The body of one request, which is opened anew for each attempt.</summary>
internal sealed class RequestBody(Func<Stream> open, string? contentType)
{
    /// <summary>
    /// Whether any attempt got as far as sending. A handler asks for the body once it has a connection, and before
    /// the request can be complete, so nothing has reached the server until then.
    /// </summary>
    public bool WasSent { get; private set; }

    public void MarkSent() => WasSent = true;

    public HttpContent ToContent()
    {
        var content = new Content(open(), this);
        if (contentType is not null)
        {
            content.Headers.TryAddWithoutValidation("Content-Type", contentType);
        }

        return content;
    }

    private sealed class Content(Stream source, RequestBody body) : StreamContent(source)
    {
        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            body.MarkSent();
            return base.SerializeToStreamAsync(stream, context);
        }
    }
}

/// <summary>What becomes of the body of a reply whose status is a failure.</summary>
internal enum ErrorBody
{
    /// <summary>Nothing waits for it.</summary>
    Ignored,

    /// <summary>It is kept if it is short and comes whole and soon. The status matters more.</summary>
    BestEffort,

    /// <summary>It is read like that of a success, but always into memory.</summary>
    Required,
}
