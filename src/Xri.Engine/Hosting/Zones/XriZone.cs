using System.Collections;
using Xri.Engine.Descriptors;
using Xri.Engine.Hosting.Zones;
using Xri.Engine.Http.Messages;

namespace Xri.Engine;

/// <summary>The names that an authority answers for, checked and ready to serve or export.</summary>
public sealed class XriZone
{
    private readonly ZoneSource _source;

    /// <summary>Builds a zone from records. To hear its warnings, use <see cref="XriZoneBuilder"/>.</summary>
    /// <exception cref="XriException">The zone has mistakes. The message names every one.</exception>
    public XriZone(IEnumerable<XriZoneRecord> records, XriSyntax syntax = XriSyntax.V1)
        : this(new ZoneSource([], [.. records], syntax, new XriTableOptions()).Load(warn: null)) { }

    internal XriZone(IReadOnlyList<ZoneNode> roots, ZoneSource source)
    {
        _source = source;
        Roots = roots;
        Count = Names.Count(node => !node.IsBorrowed);
    }

    private XriZone(XriZone built)
        : this(built.Roots, built._source) { }

    /// <summary>How many names it answers for, implied parents and CanonicalIDs included.</summary>
    public int Count { get; }

    /// <summary>The full paths of the files that it was read from.</summary>
    public IReadOnlyList<string> Files => _source.Files;

    /// <summary>How each of <see cref="Files"/> was just before it was read.</summary>
    internal IReadOnlyList<FileStamp> Stamps { get; init; } = [];

    /// <summary>The optional columns that were not applied, because a cell did not fit.</summary>
    internal IReadOnlyCollection<FileColumn> DroppedColumns { get; init; } = [];

    internal IReadOnlyList<ZoneNode> Roots { get; }

    internal IEnumerable<ZoneNode> Names => Roots.SelectMany(root => root.Descendants);

    /// <summary>Reads a zone from a text table or a workbook, however it was saved.</summary>
    /// <exception cref="XriException">The file cannot be read, or the zone has mistakes.</exception>
    public static XriZone Load(string path, XriSyntax syntax = XriSyntax.V1, XriTableOptions? options = null)
    {
        // V1 is also the default, so it does not show that the caller has chosen.
        var builder = new XriZoneBuilder(syntax == XriSyntax.V1 ? null : syntax, options);
        builder.AddFile(path);
        return builder.Build();
    }

    /// <summary>A new zone from what <see cref="Files"/> hold at present, and the same records and options.</summary>
    /// <exception cref="XriException">A file cannot be read, or the zone has mistakes.</exception>
    public XriZone Reload(Action<string>? warn = null) => _source.Load(warn);

    /// <summary>The roots for a resolver to use when the zone is served at <paramref name="baseUri"/>.</summary>
    public IReadOnlyList<XriRoot> GetRoots(string baseUri) =>
        [.. Roots.Select(root => ToRoot(root, baseUri.WithTrailingSlash()))];

    /// <summary>
    /// Reloads for a running server. A cell that would newly make its column be dropped is a mistake here, since one
    /// slip would otherwise change the answers for many names.
    /// </summary>
    internal XriZone ReloadStrictly(Action<string> warn) => _source.Load(warn, DroppedColumns);

    /// <summary>A new table from each community to its URI, or to its whole root if that has endpoints.</summary>
    internal Hashtable GetRootTable(string baseUri)
    {
        var table = new PrintableTable();
        foreach (var root in GetRoots(baseUri))
        {
            table[root.Community] = root.Descriptor is null ? root.Uri[0] : root;
        }

        return table;
    }

    /// <summary>Checks the URL under which a zone is to be reached, and ends it with a slash.</summary>
    internal static string CheckBaseUri(string baseUri)
    {
        if (!AbsoluteUri.IsHttp(baseUri) || baseUri.IndexOfAny(['?', '#']) >= 0)
        {
            throw new XriException(
                XriErrorCode.InvalidUri,
                $"The base URI {DisplayText.Quote(baseUri)} must be an http or https URL without a query or fragment."
            );
        }

        return HttpAddress.Parse(baseUri).Text.WithTrailingSlash();
    }

    private static XriRoot ToRoot(ZoneNode root, string baseUri)
    {
        if (!root.HasRecords)
        {
            return XriRoot.FromUris(root.Content.Resolved, [root.FolderUri(baseUri)]);
        }

        return XriRoot.FromDescriptor(LiveContent.Serve(root.ContentAt(baseUri), root.Name.Syntax));
    }

    /// <summary>Prints as its entries, so that it survives being written to a CSV cell.</summary>
    private sealed class PrintableTable : Hashtable
    {
        public override string ToString()
        {
            var entries = Keys.Cast<object>().Select(key => $"{key}: {(this[key] as XriRoot)?.Uri ?? this[key]}");
            return string.Join("; ", entries.OrderBy(entry => entry, StringComparer.Ordinal));
        }
    }
}
