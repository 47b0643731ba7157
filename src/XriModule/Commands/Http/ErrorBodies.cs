using System.Net;
using System.Text.RegularExpressions;

namespace XriModule;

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
