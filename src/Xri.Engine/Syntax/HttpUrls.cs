using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>Recognises HTTP URLs.</summary>
public static partial class HttpUrls
{
    /// <summary>Whether text begins with <c>http://</c> or <c>https://</c>, in any case.</summary>
    public static bool IsHttp(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.HasPrefix("http://") || text.HasPrefix("https://");
    }

    /// <summary>Where the URL's authority ends.</summary>
    internal static int PathStart(string url) => HostBounds.Find(url, url.IndexOf(':') + "://".Length, url.Length).End;
}
