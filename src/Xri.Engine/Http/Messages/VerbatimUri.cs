#if !NET
using System.Reflection;
#endif

namespace Xri.Engine;

/// <summary>Makes a <see cref="Uri"/> whose path and query go on the wire exactly as they are written.</summary>
internal static class VerbatimUri
{
#if NET
    public static Uri Create(string url) =>
        new(url, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
#else
    private static readonly FieldInfo? s_text = typeof(Uri).GetField(
        "m_String",
        BindingFlags.Instance | BindingFlags.NonPublic
    );

    /// <summary>
    /// .NET Framework removes dot segments and unescapes letters. In a process that declares no target framework, such
    /// as a native host, it also turns %2F into a slash and drops the dots that end a segment, which changes the name
    /// that is asked for. Its only switches are process-wide. So a harmless stand-in of the same shape is parsed, and
    /// the real text then takes its place.
    /// </summary>
    public static Uri Create(string url)
    {
        var pathStart = HttpUrls.PathStart(url);
        var (origin, target) = (url[..pathStart], url[pathStart..]);
        var parsed = new Uri(url);
        if (TargetOf(parsed) == target || s_text is null)
        {
            return parsed;
        }

        var asciiOrigin = Texts.IsAscii(origin) ? origin : $"{parsed.Scheme}://{parsed.IdnHost}:{parsed.Port}";
        var shape = new string([.. target.Select(c => c is '/' or '?' ? c : 'a')]);
        var standIn = new Uri(asciiOrigin + shape);

        // Asking for the path also finishes the parsing, which is lazy.
        if (TargetOf(standIn) == shape)
        {
            s_text.SetValue(standIn, asciiOrigin + target);
        }

        return TargetOf(standIn) == target ? standIn : parsed;
    }

    private static string TargetOf(Uri uri) => uri.GetComponents(UriComponents.PathAndQuery, UriFormat.UriEscaped);
#endif
}
