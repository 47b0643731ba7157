namespace Xri.Engine;

/// <summary>Where one name's descriptor lies in a static export.</summary>
/// <param name="Node">The name.</param>
/// <param name="Request">Its URL below the base, as clients send it.</param>
/// <param name="File">Its file below the destination.</param>
/// <param name="IsMapped">Whether a web server needs to be told that the request means that file.</param>
internal sealed record StaticName(ZoneNode Node, string Request, string File, bool IsMapped)
{
    private const int LongestFileName = 255;
    private const int LongestRequest = 2000;

    public static IReadOnlyList<StaticName> ListFor(XriZone zone, bool forWindows)
    {
        var names = zone.Names.Select(node => For(node, forWindows)).ToList();

        // nginx resolves ".." after it has decoded %2F, and refuses a path that climbs out before any map can see it.
        var refused = names.FindAll(name =>
            name.Request.Length > LongestRequest || name.Request.Contains("%2F..%2F", StringComparison.Ordinal)
        );
        return refused.Count == 0
            ? names
            : throw new XriException(
                XriErrorCode.NameNotExportable,
                $"A web server cannot serve a name with '/../' in it, or one of more than {LongestRequest} characters in URI form. "
                    + "Remove these, or use Start-XriAuthority:\n"
                    + string.Join("\n", refused.Select(name => DisplayText.Quote(name.Node.Name.Xri)))
            );
    }

    private static StaticName For(ZoneNode node, bool forWindows)
    {
        // A web server decodes the request once, and looks for a file of that name.
        var (folder, request) = (node.Parent!.Folder, node.RequestName);
        var decoded = Uri.UnescapeDataString(request);
        var isLegal =
            !decoded.Contains('/')
            && TextEncodings.Utf8.GetByteCount(decoded) <= LongestFileName
            && !(forWindows && (decoded.EndsWith('.') || decoded.IndexOfAny([':', '*', '?']) >= 0));
        var file = isLegal
            ? decoded
            : $"_{Texts.Digest(request)[..32]}.{(node.Name.Syntax == XriSyntax.V2 ? "xrds" : "xml")}";
        return new StaticName(node, $"{folder}/{request}", $"{folder}/{file}", IsMapped: !isLegal);
    }
}
