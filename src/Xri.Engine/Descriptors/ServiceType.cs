namespace Xri.Engine;

/// <summary>A wanted type of service: a URI, or an XRI in either escaped or URI normal form.</summary>
internal sealed class ServiceType(string wanted, XriSyntax syntax)
{
    // Most types match as they are written, and are never parsed.
    private readonly Lazy<string[]> _keys = new(() => KeysOf(wanted, syntax), LazyThreadSafetyMode.PublicationOnly);

    public bool Matches(string offered) => offered == wanted || KeysOf(offered, syntax).Any(_keys.Value.Contains);

    // A lone slash after the authority does not count.
    private static string[] KeysOf(string type, XriSyntax syntax)
    {
        if (HttpUrls.IsHttp(type))
        {
            var pathStart = HttpUrls.PathStart(type);
            var origin = type[..pathStart].ToLowerInvariant();
            var rest = type[pathStart..];
            return [rest == "/" ? origin : origin + rest];
        }

        var written = XriReference.ParseOrNull(type, syntax);
        var decoded = XriReference.TryFromUri(type, XriForm.Uri, syntax, out var xri, out _) ? xri : null;
        return [.. new[] { written, decoded }.OfType<XriReference>().Select(KeyOf)];
    }

    private static string KeyOf(XriReference xri) =>
        xri is { IsAbsolute: true, Path: "/", Query: null, Fragment: null } ? xri.Key[..^1] : xri.Key;
}
