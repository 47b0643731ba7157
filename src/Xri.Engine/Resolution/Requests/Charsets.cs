using System.Text;
using System.Text.RegularExpressions;
using Xri.Engine.Http.Messages;

namespace Xri.Engine.Resolution.Requests;

/// <summary>
/// Finds the encoding of a body: by its mark, its charset or its XML declaration, in that order (RFC 7303).
/// </summary>
internal static class Charsets
{
    private const int LongestDeclaration = 256;

    /// <summary>
    /// The encoding that a label names, or null. "utf8" is not a registered name, but it is a common one.
    /// </summary>
    public static Encoding? Find(string label) =>
        label.EqualsIgnoreCase("utf8") ? TextEncodings.Utf8 : TextEncodings.Find(label);

    /// <summary>The name of the encoding in the XML declaration that the text begins with, if it does.</summary>
    public static Group DeclaredIn(string text)
    {
        var head = text[..Math.Min(text.Length, LongestDeclaration)];
        return Regex.Match(head, """^\s*<\?xml\s[^>]*encoding\s*=\s*["']([^"']+)""").Groups[1];
    }

    /// <summary>The body as text, or null if its type is not textual or its bytes are not valid.</summary>
    public static string? TextOf(HttpReply reply)
    {
        if (!IsTextual(reply))
        {
            return null;
        }

        var encoding = TextEncodings.FromMark(reply.Body, out var markLength) ?? LabelledEncodingOf(reply);
        return (encoding ?? TextEncodings.Utf8).DecodeOrNull(reply.Body, markLength);
    }

    private static bool IsTextual(HttpReply reply)
    {
        var type = reply.MediaType ?? "";
        return reply.Body.Length == 0
            || reply.Charset is not null
            || type.HasPrefix("text/")
            || type.Split('/', '+')[^1] is "xml" or "json" or "javascript";
    }

    private static Encoding? LabelledEncodingOf(HttpReply reply)
    {
        if (reply.Charset is { } charset && Find(charset) is { } labelled)
        {
            return labelled;
        }

        var head = Encoding.ASCII.GetString(reply.Body, 0, Math.Min(reply.Body.Length, LongestDeclaration));
        var declaration = DeclaredIn(head);
        var declared = declaration.Success ? Find(declaration.Value) : null;

        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        return declared is not null && !TextEncodings.IsWide(declared) ? declared : null;
    }
}
