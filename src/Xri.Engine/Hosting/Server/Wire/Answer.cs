using System.Globalization;
using System.Text;

namespace Xri.Engine;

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

    /// <summary>This answer, or 304 if the client has it already.</summary>
    public Answer Unless(string? ifNoneMatch)
    {
        if (ifNoneMatch is null || ETag is null)
        {
            return this;
        }

        var tags = ifNoneMatch.Split(',').Select(tag => tag.Trim());
        var isCurrent = tags.Any(tag => tag == "*" || tag == ETag || tag == "W/" + ETag);
        return isCurrent ? this with { Status = 304 } : this;
    }

    /// <summary>The whole message, so that it can go out in one packet.</summary>
    public byte[] ToBytes(bool isHead, bool keepsAlive)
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
        var bodyLength = isHead || Status == 304 ? 0 : Body.Length;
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
}
