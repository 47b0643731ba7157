using System.Text;
using Xri.Engine.Descriptors;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Requests;

namespace Xri.Engine;

/// <summary>Hears, from any thread, how much of a response's body has come.</summary>
/// <param name="received">The bytes so far, after decompression.</param>
/// <param name="total">How many there will be, if the server has said.</param>
public delegate void XriDownloadProgress(long received, long? total);

/// <summary>A request to make of whatever endpoint an XRI resolves to.</summary>
public sealed class XriRequest
{
    /// <summary>Any HTTP method, in any case.</summary>
    public string Method { get; init; } = "GET";

    /// <summary>The service whose endpoint to use. Null is the default service.</summary>
    public string? Service { get; init; }

    /// <summary>Chooses the endpoint, and is sent as Accept.</summary>
    public string? MediaType { get; init; }

    /// <summary>A name in the <c>$r.t</c> namespace, such as <c>RDDL</c> (section 3.4.4).</summary>
    public string? RepresentationType { get; init; }

    /// <summary>
    /// Conditions, Range, cache directives, and the Accept and Content headers go to every origin. Any other goes
    /// only to trusted origins, and the caller is warned before a request is sent without it.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    public IReadOnlyList<byte>? Body { get; init; }

    /// <summary>A file to send in place of <see cref="Body"/>.</summary>
    public string? InFile { get; init; }

    /// <summary>The body's media type. Null is <c>application/octet-stream</c>.</summary>
    public string? ContentType { get; init; }

    /// <summary>A file to stream the response's body to. It is replaced only once the whole body has come.</summary>
    public string? OutFile { get; init; }

    /// <summary>
    /// Returns the endpoint's response whatever its status, and throws no <see cref="XriResponseException"/>.
    /// </summary>
    public bool SkipHttpErrorCheck { get; init; }

    public XriDownloadProgress? Progress { get; init; }

    /// <summary>Whether the method only reads, so that the request may be repeated.</summary>
    public bool IsSafe => HttpCall.IsSafeMethod(Method);

    /// <summary>Refuses text that would not stay inside its own header, as sending the request does.</summary>
    /// <exception cref="XriException">The method, or a header's name or value, cannot be sent.</exception>
    public void Validate()
    {
        CheckName(Method);
        if (Method.EqualsIgnoreCase("TRACE") && (Body is { Count: > 0 } || InFile is not null))
        {
            throw new XriException(XriErrorCode.InvalidInput, "A TRACE request cannot have a body.");
        }

        CheckValue("Accept", MediaType);
        CheckValue("Content-Type", ContentType);
        foreach (var header in Headers ?? new Dictionary<string, string>())
        {
            CheckName(header.Key);
            CheckValue(header.Key, header.Value);
        }
    }

    private static void CheckName(string name)
    {
        if (!HttpSyntax.IsToken(name))
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(name)} cannot be an HTTP method or header name."
            );
        }
    }

    private static void CheckValue(string header, string? value)
    {
        if (value is not null && !HttpSyntax.IsFieldValue(value))
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"The header {header} has a line break, a control character or a non-ASCII character in its value. "
                    + "Encode the value first."
            );
        }
    }
}

/// <summary>
/// Text as the body of an <see cref="XriRequest"/>. It is encoded in the charset of its content type, or else in the
/// encoding that its XML declaration names, or else in UTF-8.
/// </summary>
public sealed class XriTextBody
{
    /// <param name="text">The text. If a charset overrules its XML declaration, the declaration is corrected.</param>
    /// <param name="contentType">The content type, which is sent as it stands.</param>
    /// <param name="defaultMediaType">What to send, with the charset added, if there is no content type.</param>
    /// <exception cref="XriException">The encoding is unknown, or lacks a character of the text.</exception>
    public XriTextBody(string text, string? contentType = null, string defaultMediaType = "text/plain")
    {
        ArgumentNullException.ThrowIfNull(text);
        var declared = Charsets.DeclaredIn(text);
        var charset = MediaTypes.Parameter(contentType ?? "", "charset") ?? declared.Value.NullIfBlank() ?? "utf-8";
        var encoding = Charsets.Find(charset) ?? throw Unencodable(charset);
        if (declared.Success && Charsets.Find(declared.Value)?.CodePage != encoding.CodePage)
        {
            text = text[..declared.Index] + encoding.WebName + text[(declared.Index + declared.Length)..];
        }

        var bytes = encoding.GetBytes(text);
        if (encoding.GetString(bytes) != text)
        {
            throw Unencodable(charset);
        }

        Bytes = NeedsMark(charset, encoding) ? [.. encoding.GetPreamble(), .. bytes] : bytes;
        ContentType = contentType ?? $"{defaultMediaType}; charset={encoding.WebName}";
    }

    public IReadOnlyList<byte> Bytes { get; }

    public string ContentType { get; }

    // Without a mark, "utf-16" means big-endian (RFC 2781), which the platform's is not.
    private static bool NeedsMark(string charset, Encoding encoding) =>
        TextEncodings.IsWide(encoding) && charset.ToLowerInvariant() is not [.., 'l' or 'b', 'e'];

    private static XriException Unencodable(string charset) =>
        new(XriErrorCode.InvalidEncoding, $"The body cannot be written in the charset {DisplayText.Quote(charset)}.");
}
