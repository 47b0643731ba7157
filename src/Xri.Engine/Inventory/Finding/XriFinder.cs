using Xri.Engine.Inventory;
using Xri.Engine.Inventory.Finding;

namespace Xri.Engine;

/// <summary>
/// Finds what begins with <c>xri:</c> inside logs, XML, SQL, source code or any other text, and judges it as a row of
/// an inventory. One finder finds duplicates across all that it reads, and is not thread-safe.
/// </summary>
public sealed class XriFinder
{
    private readonly ItemFactory _items;
    private readonly CellJudge _judge;
    private TextSearch? _search;

    // The document that pieces of text are being given from.
    private XriScanner _pieces = new();
    private string? _piecesFile;

    /// <param name="options">How to judge what is found. Of those about tables, only the encoding applies.</param>
    public XriFinder(XriInventoryOptions? options = null)
    {
        _items = new ItemFactory(options);
        _judge = new CellJudge(_items.Options, XriSyntax.V1);
    }

    /// <summary>Finds i-numbers that have no <c>xri:</c> too, such as <c>@!1A2B.3C4D!0001</c>.</summary>
    public bool IncludeBare { get; init; }

    /// <summary>How much of the current file has been read, from 0 to 1. Any thread may ask.</summary>
    public double Progress => _search?.Progress ?? 0;

    /// <summary>
    /// Streams the XRIs of a text file, which may be compressed with gzip, broken ones included. Any other file has
    /// none, and an archive gets a warning.
    /// </summary>
    /// <exception cref="XriException">The file cannot be read.</exception>
    public IEnumerable<XriInventoryItem> FindInFile(string path, CancellationToken cancellationToken = default) =>
        Find(path, isNamed: false, cancellationToken);

    /// <summary>As <see cref="FindInFile"/>, with a warning for any file that is not text.</summary>
    /// <exception cref="XriException">The file cannot be read.</exception>
    public IEnumerable<XriInventoryItem> FindInNamedFile(string path, CancellationToken cancellationToken = default) =>
        Find(path, isNamed: true, cancellationToken);

    /// <summary>The XRIs in one or more whole lines. Calls that name the same file are parts of one document.</summary>
    /// <param name="text">The lines.</param>
    /// <param name="sourceFile">The file that they came from, if any.</param>
    /// <param name="line">The number of the first of them, if it does not follow on from the last call.</param>
    public IReadOnlyList<XriInventoryItem> FindInText(string text, string? sourceFile = null, long? line = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        var nextLine = sourceFile == _piecesFile ? _pieces.Line : 1;
        if (sourceFile is null || sourceFile != _piecesFile)
        {
            _pieces = new XriScanner(sourceFile, IncludeBare);
            _piecesFile = sourceFile;
        }

        _pieces.Line = line ?? nextLine;
        var lines = text.EndsWith('\n') ? text : text + "\n";
        return _pieces.Scan(lines).ConvertAll(found => ToItem(found, sourceFile));
    }

    private IEnumerable<XriInventoryItem> Find(string path, bool isNamed, CancellationToken cancellationToken)
    {
        using var search = TextSearch.Open(path, _items.Options, isNamed, cancellationToken);
        _search = search;
        try
        {
            foreach (var found in search?.Find(IncludeBare, cancellationToken) ?? [])
            {
                yield return ToItem(found, path);
            }
        }
        finally
        {
            _search = null;
        }
    }

    private XriInventoryItem ToItem(FoundText found, string? path) =>
        _items.CreateFound(new Place(path, found.Line), TextSearch.Judge(found, _judge, _items.Options.Adviser));
}
