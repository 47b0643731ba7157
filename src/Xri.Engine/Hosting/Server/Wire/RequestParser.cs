using System.Text;

namespace Xri.Engine;

/// <summary>
/// Parses the head of an HTTP/1.x request (RFC 9112). It refuses whatever a proxy in front could read differently.
/// </summary>
internal static class RequestParser
{
    private static readonly AsciiSet s_token = new(AsciiSet.Letters + AsciiSet.Digits + "!#$%&'*+-.^_`|~");
    private static readonly char[] s_blanks = [' ', '\t'];

    /// <param name="lines">The request line and then the header fields, with one character for each byte.</param>
    public static RequestHead Parse(IReadOnlyList<string> lines)
    {
        if (lines[0].Split(' ') is not [var method, var target, var version] || !IsToken(method) || !IsTarget(target))
        {
            return RequestHead.Unreadable.Refuse(400, "The request line must be a method, a target and a version.");
        }

        var request = new RequestHead(method, EscapeRawBytes(target));
        if (version is not ("HTTP/1.1" or "HTTP/1.0"))
        {
            var status = version.StartsWith("HTTP/", StringComparison.Ordinal) ? 505 : 400;
            return request.Refuse(status, "This server speaks HTTP/1.1 and HTTP/1.0.");
        }

        var fields = new Fields();
        for (var i = 1; i < lines.Count; i++)
        {
            if (!fields.TryAdd(lines[i]))
            {
                return request.Refuse(400, $"Header field {i} is malformed, or is a second Host.");
            }
        }

        var isLegacy = version == "HTTP/1.0";
        if (fields.Host is null && !isLegacy)
        {
            return request.Refuse(400, "An HTTP/1.1 request needs a Host header.");
        }

        var wantsMore = !fields.AsksFor("close") && (!isLegacy || fields.AsksFor("keep-alive"));
        return request with
        {
            Host = HostIn(request.Target) ?? fields.Host,
            Accept = fields.Accept,
            IfNoneMatch = fields.IfNoneMatch,

            // A body is never read, so nothing after one may be taken for a request.
            KeepsAlive = wantsMore && !fields.HasBody,
        };
    }

    private static bool IsToken(string text) => text.Length > 0 && text.All(c => s_token.Contains(c));

    private static bool IsTarget(string text) => text.Length > 0 && !text.Any(IsControl);

    private static bool IsControl(char c) => c is < ' ' or '\x7F';

    // A whole URL as the target overrides the Host header.
    private static string? HostIn(string target)
    {
        if (!HttpUrls.IsHttp(target))
        {
            return null;
        }

        return target[(target.IndexOf(':') + "://".Length)..HttpUrls.PathStart(target)];
    }

    // Some clients send UTF-8 as it is.
    private static string EscapeRawBytes(string target)
    {
        if (Texts.IsAscii(target))
        {
            return target;
        }

        var escaped = new StringBuilder();
        foreach (var c in target)
        {
            if (c < 0x80)
            {
                escaped.Append(c);
            }
            else
            {
                escaped.AppendOctet(c);
            }
        }

        return escaped.ToString();
    }

    /// <summary>The header fields that matter here.</summary>
    private sealed class Fields
    {
        private string? _connection;

        public string? Host { get; private set; }

        public string? Accept { get; private set; }

        public string? IfNoneMatch { get; private set; }

        public bool HasBody { get; private set; }

        public bool AsksFor(string option) =>
            _connection is not null && _connection.Split(',').Any(item => item.Trim().EqualsIgnoreCase(option));

        public bool TryAdd(string line)
        {
            var colon = line.IndexOf(':');
            if (colon < 0 || !IsToken(line[..colon]) || line.Any(c => IsControl(c) && c != '\t'))
            {
                return false;
            }

            var value = line[(colon + 1)..].Trim(s_blanks);
            switch (line[..colon].ToLowerInvariant())
            {
                case "host" when Host is not null:
                case "content-length" when value.Length == 0 || !value.All(c => char.IsAsciiDigit(c)):
                    return false;
                case "host":
                    Host = value;
                    break;
                case "accept":
                    Accept = Join(Accept, value);
                    break;
                case "if-none-match":
                    IfNoneMatch = Join(IfNoneMatch, value);
                    break;
                case "connection":
                    _connection = Join(_connection, value);
                    break;
                case "content-length" when value.Any(digit => digit != '0'):
                case "transfer-encoding":
                    HasBody = true;
                    break;
            }

            return true;
        }

        private static string Join(string? earlier, string value) => earlier is null ? value : $"{earlier}, {value}";
    }
}
