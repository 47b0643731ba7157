using System.Collections;

namespace Xri.Engine;

/// <summary>The names that an authority answers for, checked and ready to serve or export.</summary>
public sealed class XriZone
{
    /// <summary>Builds a zone from records.</summary>
    /// <exception cref="XriException">The zone has mistakes. The message names every one.</exception>
    public XriZone(IEnumerable<XriZoneRecord> records, XriSyntax syntax = XriSyntax.V1)
    {
        Roots = ZoneBuilder.Build([.. records], syntax);
        Count = Names.Count();
    }

    /// <summary>How many names it answers for, implied parents included.</summary>
    public int Count { get; }

    internal IReadOnlyList<ZoneNode> Roots { get; }

    internal IEnumerable<ZoneNode> Names => Roots.SelectMany(root => root.Descendants);

    /// <summary>Reads a zone from a CSV or TSV file, however it was saved.</summary>
    /// <exception cref="XriException">The file cannot be read, or the zone has mistakes.</exception>
    public static XriZone Load(string path, XriSyntax syntax = XriSyntax.V1, XriTableOptions? options = null) =>
        new(ZoneFile.Read(path, options ?? new XriTableOptions()), syntax);

    /// <summary>The roots for a resolver to use when the zone is served at <paramref name="baseUri"/>.</summary>
    public IReadOnlyList<XriRoot> GetRoots(string baseUri) =>
        [
            .. Roots.Select(root =>
                XriRoot.FromUris(root.Content.Resolved, [$"{baseUri.WithTrailingSlash()}{root.Folder}/"])
            ),
        ];

    /// <summary>The same as a new hashtable from community to URI, which is what PowerShell's -Root takes.</summary>
    internal Hashtable GetRootTable(string baseUri) =>
        new PrintableTable(GetRoots(baseUri).ToDictionary(root => root.Community, root => root.Uri[0]));

    /// <summary>Checks the URL under which a zone is to be reached, and ends it with a slash.</summary>
    internal static string CheckBaseUri(string baseUri) =>
        AbsoluteUri.IsHttp(baseUri) && baseUri.IndexOfAny(['?', '#']) < 0
            ? HttpAddress.Parse(baseUri).Text.WithTrailingSlash()
            : throw new XriException(
                XriErrorCode.InvalidUri,
                $"The base URI {DisplayText.Quote(baseUri)} must be an http or https URL without a query or fragment."
            );

    /// <summary>Prints as its entries, so that it survives being written to a CSV cell.</summary>
    private sealed class PrintableTable(IDictionary entries) : Hashtable(entries)
    {
        public override string ToString() =>
            string.Join(
                "; ",
                Keys.Cast<object>().Select(key => $"{key}: {this[key]}").OrderBy(entry => entry, StringComparer.Ordinal)
            );
    }
}
