using System.Collections;
using System.Net;
using System.Text.RegularExpressions;
using XriModule.Binding;

namespace XriModule.Commands.Http;

/// <summary>Turns what was given for -Body into bytes, as Invoke-WebRequest would.</summary>
internal static class RequestBodies
{
    private const string FormType = "application/x-www-form-urlencoded";

    public static (IReadOnlyList<byte>? Bytes, string? ContentType) Encode(object? body, string? contentType)
    {
        switch (PSObjects.Unwrap(body))
        {
            case null:
                return (null, contentType);
            case byte[] bytes:
                return (bytes, contentType);
            case object[] { Length: > 0 } items when items.All(item => PSObjects.Unwrap(item) is byte):
                return (items.Select(PSObjects.Unwrap).Cast<byte>().ToArray(), contentType);
            default:
                var text = ToTextBody(body!, contentType);
                return (text.Bytes, text.ContentType);
        }
    }

    private static XriTextBody ToTextBody(object body, string? contentType)
    {
        if (XmlObjects.ToText(body) is { } xml)
        {
            return new XriTextBody(xml, contentType, "application/xml");
        }

        if (PSObjects.Unwrap(body) is IConvertible)
        {
            return new XriTextBody(PSObjects.ToText(body)!, contentType);
        }

        if (PSObjects.Unwrap(body) is IDictionary && (contentType is null || contentType.HasPrefix(FormType)))
        {
            var fields = PSObjects.GetFields(body).Select(EncodeField);
            return new XriTextBody(string.Join("&", fields), contentType ?? FormType);
        }

        throw new XriException(
            XriErrorCode.InvalidInput,
            "-Body takes one string, bytes, XML, or a hashtable of form fields. "
                + "For JSON, pass it through ConvertTo-Json; for a file, use -InFile."
        );
    }

    private static string EncodeField(KeyValuePair<string, string> field) =>
        $"{Uri.EscapeDataString(field.Key)}={Uri.EscapeDataString(field.Value)}";
}

/// <summary>
/// Puts the body of an endpoint's error into ErrorDetails, where Invoke-WebRequest's users look for it.
/// </summary>
internal static class ErrorBodies
{
    private const int LongestPage = 8192;

    /// <summary>
    /// PowerShell shows the details in place of the message, so only a body that says something is used.
    /// </summary>
    public static ErrorDetails? ToDetails(XriResponse response, string message)
    {
        if (response.Content is not string body || !body.HasText())
        {
            return null;
        }

        // A page is often a server's stock text, which is no substitute for the cause and the cure.
        var isPage = response.ContentType?.HasPrefix("text/html") == true;
        return new ErrorDetails(Escape(isPage ? $"{message}\n{TextOf(body)}" : body));
    }

    private static string TextOf(string page)
    {
        var start = page.Substring(0, Math.Min(page.Length, LongestPage));
        var text = Regex.Replace(start, @"(?is)<(head|script|style)\b.*?(</\1>|$)|<[^>]*(>|$)", " ");
        return Regex.Replace(WebUtility.HtmlDecode(text), @"\s+", " ").Trim();
    }

    // Line breaks and tabs stay, so that JSON can still be parsed.
    private static string Escape(string text) =>
        Regex.Replace(text.Replace("\r\n", "\n"), @"[^\n\t]+", run => DisplayText.Escape(run.Value));
}
