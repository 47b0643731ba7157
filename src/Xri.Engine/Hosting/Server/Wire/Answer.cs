using System.Globalization;
using System.Text;

namespace Xri.Engine.Hosting.Server.Wire;

/// <summary>An HTTP answer, apart from how it is sent. The values of its headers are printable ASCII.</summary>
internal sealed record Answer(int Status, string ContentType, byte[] Body)
{
    public string? CacheControl { get; init; }

    public string? ETag { get; init; }

    public IReadOnlyList<(string Name, string Value)> OtherHeaders { get; init; } = [];

    /// <summary>What went wrong, for the operator's log. It is not sent.</summary>
    public string? Error { get; init; }

    /// <summary>The XRI 2.0 status that the body reports, for the operator's log.</summary>
    public XrdStatusCode? XrdStatus { get; init; }

    private string Reason =>
        Status switch
        {
            200 => "OK",
            302 => "Found",
            304 => "Not Modified",
            400 => "Bad Request",
            404 => "Not Found",
            405 => "Method Not Allowed",
            412 => "Precondition Failed",
            414 => "URI Too Long",
            421 => "Misdirected Request",
            431 => "Request Header Fields Too Large",
            500 => "Internal Server Error",
            501 => "Not Implemented",
            502 => "Bad Gateway",
            503 => "Service Unavailable",
            504 => "Gateway Timeout",
            505 => "HTTP Version Not Supported",
            _ => "",
        };

    public static Answer Text(int status, string text) =>
        new(status, "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(text + "\n"));

    /// <summary>The same answer with an entity tag, which depends only on the body and so survives a restart.</summary>
    public Answer WithETag() => this with { ETag = $"\"{Texts.Digest(Encoding.UTF8.GetString(Body))[..24]}\"" };

    /// <summary>This answer, or 412 or 304 if the request's preconditions say so (RFC 9110, section 13.2).</summary>
    public Answer ApplyPreconditions(RequestHead request)
    {
        if (Status != 200)
        {
            return this;
        }

        if (request.IfMatch is { } required && !IsAmong(required, allowsWeak: false))
        {
            return Text(412, "The answer does not have an entity tag that If-Match names.");
        }

        return request.IfNoneMatch is { } stored && IsAmong(stored, allowsWeak: true)
            ? this with
            {
                Status = 304,
            }
            : this;
    }

    /// <summary>How many bytes follow the head.</summary>
    public int BodyLength(RequestHead request) => request.Method == "HEAD" || Status == 304 ? 0 : Body.Length;

    /// <summary>The whole message, so that it can go out in one packet.</summary>
    public byte[] ToBytes(RequestHead request, bool keepsAlive)
    {
        var head = new StringBuilder(256);
        head.Append("HTTP/1.1 ").Append(Status).Append(' ').Append(Reason).Append("\r\n");
        Add("Date", DateTime.UtcNow.ToString("R", CultureInfo.InvariantCulture));
        Add("Connection", keepsAlive ? "keep-alive" : "close");
        Add("Cache-Control", CacheControl);
        Add("ETag", ETag);
        foreach (var (name, value) in OtherHeaders)
        {
            Add(name, value);
        }

        if (Status != 304)
        {
            Add("Content-Type", ContentType);
            Add("Content-Length", Body.Length.ToString(CultureInfo.InvariantCulture));
        }

        var text = head.Append("\r\n").ToString();
        var bodyLength = BodyLength(request);
        var message = new byte[text.Length + bodyLength];
        Encoding.ASCII.GetBytes(text, 0, text.Length, message, 0);
        Buffer.BlockCopy(Body, 0, message, text.Length, bodyLength);
        return message;

        void Add(string name, string? value)
        {
            if (value is not null)
            {
                head.Append(name).Append(": ").Append(value).Append("\r\n");
            }
        }
    }

    // Our tags hold no comma, so cutting another's tag at one cannot make a match.
    private bool IsAmong(string list, bool allowsWeak)
    {
        if (list == "*" || ETag is null)
        {
            return list == "*";
        }

        var tags = list.Split(',').Select(tag => tag.Trim());
        return tags.Any(tag => tag == ETag || (allowsWeak && tag == "W/" + ETag));
    }
}
