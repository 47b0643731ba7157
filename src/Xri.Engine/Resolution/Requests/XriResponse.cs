using System.Globalization;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution;
using Xri.Engine.Resolution.Requests;

namespace Xri.Engine;

/// <summary>What an XRI's endpoint answered.</summary>
public sealed class XriResponse
{
    private readonly XriReference _xri;
    private readonly HttpReply _reply;
    private readonly Lazy<string?> _text;

    internal XriResponse(XriReference xri, HttpReply reply, XriReference? canonical, ResolutionContext context)
    {
        _xri = xri;
        _reply = reply;
        _text = new Lazy<string?>(() => Charsets.TextOf(reply));
        CanonicalXri = canonical?.Xri;
        Steps = context.Steps.ToCollection();
    }

    /// <summary>The XRI that was asked for, in escaped normal form.</summary>
    public string Xri => _xri.Xri;

    public XriSyntax Syntax => _xri.Syntax;

    /// <summary>The URL that answered, after any redirects.</summary>
    public string Uri => _reply.Address.Text;

    public int StatusCode => _reply.Status;

    /// <summary>The headers, by name in any case. A response from the cache has its present <c>Age</c>.</summary>
    public XriDictionary<string> Headers
    {
        get
        {
            var seconds = ((long?)_reply.Age?.TotalSeconds)?.ToString(CultureInfo.InvariantCulture);
            var headers = seconds is null ? _reply.Headers : _reply.Headers.With([new("Age", seconds)]);

            // A caller's own handler can give one name to both the response and its content.
            var byName = headers.GroupBy(header => header.Key, StringComparer.OrdinalIgnoreCase);
            return new(byName.Select(Join), StringComparer.OrdinalIgnoreCase);

            static KeyValuePair<string, string> Join(IGrouping<string, KeyValuePair<string, string>> lines) =>
                new(lines.Key, string.Join(", ", lines.Select(line => line.Value)));
        }
    }

    public string? ContentType => _reply["Content-Type"];

    /// <summary>
    /// A string if the media type is textual and the bytes are valid in its encoding, else a copy of the bytes.
    /// </summary>
    public object Content => _text.Value ?? (object)GetBytes();

    /// <summary>The XRI to which a redirect said this one maps, in escaped normal form (section 3.5.5).</summary>
    public string? CanonicalXri { get; }

    /// <summary>
    /// Where the resource itself is, when the response is a view of it: a URL, or an XRI in escaped normal form
    /// (section 3.5.3).
    /// </summary>
    public string? ContentLocation
    {
        get
        {
            if (_reply["Content-Location"].NullIfBlank() is not { } location)
            {
                return null;
            }

            if (
                location.HasPrefix("xri:") && XriReference.TryFromUri(location, XriForm.Uri, Syntax, out var xri, out _)
            )
            {
                return xri.Xri;
            }

            return _reply.Address.Resolve(location);
        }
    }

    /// <summary>Whether the content came from the cache, with or without the server's confirmation.</summary>
    public bool FromCache => _reply.FromCache || _reply.WasRevalidated;

    /// <summary>Every request that was made, those of resolution included.</summary>
    public XriCollection<XriStep> Steps { get; }

    /// <summary>A copy of the body as it came, decompressed.</summary>
    public byte[] GetBytes() => [.. _reply.Body];

    public override string ToString() => _text.Value ?? Uri;
}

/// <summary>An XRI's endpoint answered with a failing status.</summary>
public sealed class XriResponseException : XriException
{
    internal XriResponseException(XriException failure, XriResponse response)
        : base(failure, failure.Message)
    {
        Response = response;
    }

    /// <summary>What the endpoint sent. Its content is empty if the body was over 1 MiB, slow or broken.</summary>
    public XriResponse Response { get; }
}
