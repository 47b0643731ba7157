using System.Text;
using Xri.Engine.Http.Messages;
using Xri.Engine.Syntax;

namespace Xri.Engine.Hosting.Server.Wire;

/// <summary>What the server needs to know of a request.</summary>
/// <param name="Method">Any token, so not only GET and HEAD.</param>
/// <param name="Target">The target as it came, in printable ASCII: other bytes are percent-encoded.</param>
internal sealed record RequestHead(string Method, string Target)
{
    /// <summary>Stands in for a request whose first line makes no sense.</summary>
    public static RequestHead Unreadable { get; } = new("-", "-");

    /// <summary>The host and port that the client asked for. HTTP/1.0 may leave them out.</summary>
    public string? Host { get; init; }

    public string? Accept { get; init; }

    public string? IfMatch { get; init; }

    public string? IfNoneMatch { get; init; }

    public string? UserAgent { get; init; }

    /// <summary>Whether another request may follow on the same connection.</summary>
    public bool KeepsAlive { get; init; }

    /// <summary>The answer to a request that breaks the rules of HTTP or a limit.</summary>
    public Answer? Refusal { get; init; }

    public RequestHead Refuse(int status, string reason) =>
        this with
        {
            Refusal = Answer.Text(status, reason) with { Error = reason },
            KeepsAlive = false,
        };
}

/// <summary>
/// Parses the head of an HTTP/1.x request (RFC 9112). It refuses whatever a proxy in front could read differently.
/// </summary>
internal static class RequestParser
{
    private static readonly AsciiSet s_regName = new(AsciiSet.Letters + AsciiSet.Digits + "-._~!$&'()*+,;=%");
    private static readonly char[] s_blanks = [' ', '\t'];

    /// <param name="lines">The request line and then the header fields, with one character for each byte.</param>
    public static RequestHead Parse(IReadOnlyList<string> lines)
    {
        var request = ParseRequestLine(lines[0], out var isHttp10);
        if (request.Refusal is not null)
        {
            return request;
        }

        var fields = new Fields();
        for (var i = 1; i < lines.Count; i++)
        {
            if (!fields.TryAdd(lines[i]))
            {
                return request.Refuse(400, $"Header field {i} is malformed.");
            }
        }

        var wantsMore = !fields.AsksFor("close") && (!isHttp10 || fields.AsksFor("keep-alive"));
        request = request with
        {
            Host = HostIn(request.Target) ?? fields["Host"],
            Accept = fields["Accept"],
            IfMatch = fields["If-Match"],
            IfNoneMatch = fields["If-None-Match"],
            UserAgent = fields["User-Agent"],

            // A body is never read, so nothing after one may be taken for a request.
            KeepsAlive = wantsMore && !fields.HasBody,
        };
        var problem = FindHostProblem(fields["Host"], isHttp10) ?? FindFramingProblem(fields, isHttp10);
        return problem is null ? request : request.Refuse(400, problem);
    }

    /// <summary>Section 3.</summary>
    public static RequestHead ParseRequestLine(string line, out bool isHttp10)
    {
        isHttp10 = line.EndsWith(" HTTP/1.0", StringComparison.Ordinal);
        if (
            line.Split(' ') is not [var method, [_, ..] target, var version]
            || !HttpSyntax.IsToken(method)
            || target.Any(IsControl)
        )
        {
            return RequestHead.Unreadable.Refuse(400, "The request line must be a method, a target and a version.");
        }

        var request = new RequestHead(method, EscapeRawBytes(target));
        if (version is not ['H', 'T', 'T', 'P', '/', (>= '0' and <= '9') and var major, '.', >= '0' and <= '9'])
        {
            return request.Refuse(400, "The request line must end with a version, such as HTTP/1.1.");
        }

        // A later minor version is served as 1.1 (RFC 9110, section 6.2).
        if (major != '1')
        {
            return request.Refuse(505, "This server speaks HTTP/1.1 and HTTP/1.0.");
        }

        if (!IsTargetFor(method, request.Target))
        {
            return request.Refuse(400, "The target must be a path that begins with '/', or an http or https URL.");
        }

        return request;
    }

    /// <summary>Section 3.2.</summary>
    private static bool IsTargetFor(string method, string target) =>
        (method, target) switch
        {
            ("OPTIONS", "*") => true,
            ("CONNECT", _) => IsHostAndPort(target),
            _ when target.Contains('#') => false,
            _ => target[0] == '/' || (HostIn(target) is { } host && IsHostAndPort(host)),
        };

    private static string? FindHostProblem(string? host, bool isHttp10)
    {
        if (host is null)
        {
            return isHttp10 ? null : "An HTTP/1.1 request needs a Host header.";
        }

        return IsHostAndPort(host) ? null : "The Host header must come once, and be a host with an optional port.";
    }

    /// <summary>Section 6.</summary>
    private static string? FindFramingProblem(Fields fields, bool isHttp10) =>
        (fields["Transfer-Encoding"], fields["Content-Length"]) switch
        {
            (not null, not null) => "A request cannot have both a Transfer-Encoding and a Content-Length.",
            (not null, _) when isHttp10 => "An HTTP/1.0 request cannot have a Transfer-Encoding.",
            ({ } coding, _) when !coding.EqualsIgnoreCase("chunked") => "The Transfer-Encoding must be chunked.",
            (_, { } length) when length.Length == 0 || !IsDigits(length) =>
                "The Content-Length must come once, and be a number.",
            _ => null,
        };

    /// <summary>RFC 9110, section 7.2.</summary>
    private static bool IsHostAndPort(string text)
    {
        var host = HostPolicy.WithoutPort(text);
        if (!IsDigits(text[Math.Min(host.Length + 1, text.Length)..]))
        {
            return false;
        }

        if (host is ['[', .. var literal, ']'])
        {
            return Uri.CheckHostName(literal) == UriHostNameType.IPv6 && literal[0] != '[';
        }

        return host.Length > 0 && s_regName.ContainsAll(host);
    }

    private static bool IsDigits(string text) => text.All(c => char.IsAsciiDigit(c));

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

    /// <summary>The header fields. The lines of one name make a list, which a Host or a length cannot be.</summary>
    private sealed class Fields
    {
        private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);

        public bool HasBody =>
            this["Transfer-Encoding"] is not null || this["Content-Length"]?.Any(digit => digit != '0') == true;

        public string? this[string name] => _values.GetValueOrDefault(name);

        public bool AsksFor(string option) =>
            this["Connection"]?.Split(',').Any(item => item.Trim().EqualsIgnoreCase(option)) == true;

        public bool TryAdd(string line)
        {
            var colon = line.IndexOf(':');
            var name = colon < 0 ? "" : line[..colon];
            if (!HttpSyntax.IsToken(name) || line.Any(c => IsControl(c) && c != '\t'))
            {
                return false;
            }

            var value = line[(colon + 1)..].Trim(s_blanks);
            _values[name] = this[name] is { } earlier ? $"{earlier}, {value}" : value;
            return true;
        }
    }
}
