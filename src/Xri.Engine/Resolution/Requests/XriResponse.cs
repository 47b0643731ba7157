namespace Xri.Engine;

/// <summary>What an XRI's endpoint answered.</summary>
public sealed class XriResponse
{
    private readonly XriReference _xri;
    private readonly HttpReply _reply;
    private readonly Lazy<string?> _text;

    internal XriResponse(XriReference xri, HttpReply reply, XriReference? canonical, Walk walk)
    {
        (_xri, _reply) = (xri, reply);
        _text = new Lazy<string?>(Decode);
        CanonicalXri = canonical?.Xri;
        Steps = walk.Steps.ToCollection();
    }

    public string Xri => _xri.Xri;

    public XriSyntax Syntax => _xri.Syntax;

    /// <summary>The URL that answered, after any redirects.</summary>
    public string Uri => _reply.Address.Text;

    public int StatusCode => _reply.Status;

    public XriDictionary<string> Headers => new(_reply.Headers, StringComparer.OrdinalIgnoreCase);

    public string? ContentType => _reply["Content-Type"];

    /// <summary>A string if the media type is textual and the bytes are valid in its encoding, and otherwise a copy of the bytes.</summary>
    public object Content => _text.Value ?? (object)GetBytes();

    /// <summary>The XRI to which a redirect said this one maps, in escaped normal form (section 3.5.5).</summary>
    public string? CanonicalXri { get; }

    /// <summary>Where the resource itself is, when the response is a view of it: a URL, or an XRI in escaped normal form (section 3.5.3).</summary>
    public string? ContentLocation =>
        _reply["Content-Location"].NullIfBlank() is not { } location ? null
        : location.HasPrefix("xri:") && XriReference.TryFromUri(location, XriForm.Uri, Syntax, out var xri, out _)
            ? xri.Xri
        : _reply.Address.Resolve(location);

    public bool FromCache => Steps[^1].FromCache;

    public XriCollection<XriStep> Steps { get; }

    /// <summary>A copy of the body as it came, decompressed.</summary>
    public byte[] GetBytes() => [.. _reply.Body];

    public override string ToString() => _text.Value ?? Uri;

    private string? Decode()
    {
        var type = _reply.MediaType ?? "";
        var isText =
            _reply.Body.Length == 0
            || _reply.Charset is not null
            || type.HasPrefix("text/")
            || type.Split('/', '+')[^1] is "xml" or "json" or "javascript";
        var encoding = TextEncodings.FromMark(_reply.Body, out var markLength)
            ?? TextEncodings.Find(_reply.Charset ?? "utf-8");
        return isText ? encoding?.DecodeOrNull(_reply.Body, markLength) : null;
    }
}
