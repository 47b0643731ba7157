namespace Xri.Engine;

/// <summary>
/// Finds what begins with <c>xri:</c> inside logs, XML, SQL, source code or any other text, and judges it as a row of
/// an inventory. One finder finds duplicates across all that it reads, and is not thread-safe.
/// </summary>
public sealed class XriFinder
{
    // Below this many bytes, a second thread costs more than it saves.
    private const int LargeFile = 1024 * 1024;

    private readonly ItemFactory _items;
    private readonly CellJudge _judge;

    // The document that pieces of text are being given from.
    private XriScanner _pieces = new();
    private string? _piecesFile;

    /// <param name="options">How to judge what is found. Of those about tables, only the encoding applies.</param>
    public XriFinder(XriInventoryOptions? options = null)
    {
        _items = new ItemFactory(options);
        _judge = new CellJudge(_items.Options, XriSyntax.V1);
    }

    /// <summary>How much of the current file has been read, from 0 to 1. Any thread may ask.</summary>
    public double Progress { get; private set; }

    /// <summary>Streams the XRIs of a file, broken ones included. A binary file has none.</summary>
    /// <exception cref="XriException">The file cannot be read.</exception>
    public IEnumerable<XriInventoryItem> FindInFile(string path, CancellationToken cancellationToken = default)
    {
        // A guess at the encoding matters only to an XRI with accents, and most files of a tree have none.
        var doubts = new List<string>();
        var options = _items.Options with { Warn = doubts.Add };
        using var file = Files.Guard(path, () => TextFile.OpenUnlessBinary(path, options));
        if (file is null)
        {
            _items.Options.Trace?.Invoke($"{DisplayText.Quote(path)} is skipped, because it is not text.");
            yield break;
        }

        try
        {
            var texts =
                file.Length < LargeFile
                    ? Scan(file, path, cancellationToken)
                    : ScanAhead(file, path, cancellationToken);
            foreach (var found in texts)
            {
                if (doubts.Count > 0 && !Texts.IsAscii(found.Text))
                {
                    doubts.ForEach(doubt => _items.Options.Warn?.Invoke(doubt));
                    doubts.Clear();
                }

                yield return ToItem(found, path);
            }
        }
        finally
        {
            Progress = 0;
        }
    }

    /// <summary>The XRIs in one or more whole lines. Calls that name the same file are parts of one document.</summary>
    /// <param name="text">The lines.</param>
    /// <param name="sourceFile">The file that they came from, if any.</param>
    /// <param name="line">The number of the first of them, if it does not follow on from the last call.</param>
    public IReadOnlyList<XriInventoryItem> FindInText(string text, string? sourceFile = null, long? line = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (sourceFile != _piecesFile)
        {
            _pieces = new XriScanner();
            _piecesFile = sourceFile;
        }

        _pieces.Line = line ?? _pieces.Line;
        var lines = text.EndsWith('\n') ? text : text + "\n";
        return _pieces.Scan(lines).ConvertAll(found => ToItem(found, sourceFile));
    }

    /// <summary>Scans on another thread, while this one judges what was found.</summary>
    private IEnumerable<FoundText> ScanAhead(TextFile file, string path, CancellationToken cancellationToken)
    {
        // The caller may hold the pool's last thread.
        const TaskCreationOptions OwnThread = TaskCreationOptions.LongRunning;
        using var batches = new ReadAhead<FoundText>(
            token => Scan(file, path, token),
            found => found.Text.Length,
            OwnThread,
            cancellationToken
        );
        while (batches.Take() is { } batch)
        {
            foreach (var found in batch)
            {
                yield return found;
            }
        }
    }

    private IEnumerable<FoundText> Scan(TextFile file, string path, CancellationToken cancellationToken)
    {
        var buffer = new char[XriScanner.BlockSize];
        var scanner = new XriScanner();
        var isLast = false;
        while (!isLast)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var count = Files.Guard(path, () => file.Reader.ReadBlock(buffer, 0, buffer.Length));
            isLast = count < buffer.Length;
            Progress = file.Progress;
            foreach (var found in scanner.Scan(buffer, count, isLast))
            {
                yield return found;
            }
        }
    }

    private XriInventoryItem ToItem(FoundText found, string? path)
    {
        var input = found.Text.Replace(TextFile.BadByte, '\uFFFD');
        var place = new Place(path, found.Line);
        if (input == found.Text)
        {
            return _items.Create(place, new JudgedCell(input, _judge.Judge(input, stated: null)), []);
        }

        var row = new Row(found.Line, [input], RowFault.InvalidEncoding);
        var damaged = Verdict.Damaged(row, _judge.SyntaxOf(input, stated: null), _items.Options.Adviser);
        return _items.Create(place, new JudgedCell(input, damaged), []);
    }
}
