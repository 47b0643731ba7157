using System.Text;

namespace Xri.Engine;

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
