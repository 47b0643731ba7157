using Xri.Engine.Hosting.Zones;

namespace Xri.Engine.Hosting.Export;

/// <summary>Where one descriptor lies in a static export.</summary>
/// <param name="Node">The name, or a community's root.</param>
/// <param name="Request">Its URL below the base, as clients send it.</param>
/// <param name="File">Its file below the destination.</param>
/// <param name="IsMapped">Whether a web server needs to be told that the request means that file.</param>
internal sealed record StaticName(ZoneNode Node, string Request, string File, bool IsMapped)
{
    private const int LongestFileName = 255;
    private const int LongestRequest = 2000;

    /// <summary>Whether another name differs from it only in case, which some file systems ignore.</summary>
    public bool HasCaseTwin { get; private init; }

    // nginx resolves ".." after it has decoded %2F, and refuses a path that climbs out before any rule can see it.
    private bool IsServable =>
        Request.Length <= LongestRequest && !Request.Contains("%2F..%2F", StringComparison.Ordinal);

    public static IReadOnlyList<StaticName> ListFor(XriZone zone, bool forWindows)
    {
        var roots = zone.Roots.Where(root => root.HasRecords).Select(ForRoot);
        var names = roots.Concat(zone.Names.Select(node => For(node, forWindows))).ToList();
        var refused = names.FindAll(name => !name.IsServable).ConvertAll(name => DisplayText.Quote(name.Node.Name.Xri));
        if (refused.Count > 0)
        {
            var cause =
                $"A web server cannot serve a name with '/../' in it, or one of more than {LongestRequest} characters "
                + $"in URI form: {string.Join(", ", refused)}.";
            throw new XriException(XriErrorCode.NameNotExportable, cause) { Remedy = ZoneRemedies.ServeEmbedded };
        }

        var alike = names.ToLookup(name => name.Request, StringComparer.OrdinalIgnoreCase);
        return names.ConvertAll(name =>
            alike[name.Request].Count() > 1 ? Mapped(name.Node) with { HasCaseTwin = true } : name
        );
    }

    private static StaticName ForRoot(ZoneNode root) =>
        new(root, $"{root.Folder}/", $"{root.Folder}/_root.{ExtensionOf(root)}", IsMapped: true);

    private static StaticName For(ZoneNode node, bool forWindows)
    {
        // A web server decodes the request once, and looks for a file of that name.
        var request = node.RequestName;
        var decoded = Uri.UnescapeDataString(request);
        if (!IsFileName(decoded, forWindows))
        {
            return Mapped(node);
        }

        var folder = node.Parent!.Folder;
        return new StaticName(node, $"{folder}/{request}", $"{folder}/{decoded}", IsMapped: false);
    }

    private static StaticName Mapped(ZoneNode node)
    {
        var folder = node.Parent!.Folder;
        var request = node.RequestName;
        var file = $"_{Texts.Digest(request)[..32]}.{ExtensionOf(node)}";
        return new StaticName(node, $"{folder}/{request}", $"{folder}/{file}", IsMapped: true);
    }

    private static bool IsFileName(string name, bool forWindows)
    {
        if (forWindows && (name.EndsWith('.') || name.IndexOfAny([':', '*', '?']) >= 0))
        {
            return false;
        }

        return !name.Contains('/') && TextEncodings.Utf8.GetByteCount(name) <= LongestFileName;
    }

    private static string ExtensionOf(ZoneNode node) => node.Name.Syntax == XriSyntax.V2 ? "xrds" : "xml";
}
