using Xri.Engine.Tables;
using Xri.Engine.Tables.Text;

namespace Xri.Engine.Inventory.Finding;

/// <summary>The search of one file of running text.</summary>
internal sealed class TextSearch : IDisposable
{
    // Below this many bytes, a second thread costs more than it saves.
    private const int LargeFile = 1024 * 1024;

    private readonly XriTableOptions _options;
    private readonly List<string> _doubts;

    private TextSearch(TextFile text, XriTableOptions options, List<string> doubts)
    {
        Text = text;
        _options = options;
        _doubts = doubts;
    }

    public TextFile Text { get; }

    public bool IsCompressed { get; private init; }

    /// <summary>How much has been read, from 0 to 1.</summary>
    public double Progress => Text.Progress;

    /// <summary>Null if the file is not text. That gets a warning if it is an archive, or if it was named.</summary>
    /// <exception cref="XriException">The file cannot be read.</exception>
    public static TextSearch? Open(string path, XriInventoryOptions options, bool isNamed, CancellationToken stop)
    {
        var request = new TableRequest(path, options);
        var file = Files.Guard(path, () => OpenedFile.Open(path));
        var isCompressed = file.Signature == FileSignature.Gzip;
        if (isCompressed)
        {
            using var packed = file;
            file = Files.Guard(path, () => packed.Unpack(request, stop));
        }

        var doubts = new List<string>();
        if (TextFile.OpenUnlessBinary(file, request with { Options = options with { Warn = doubts.Add } }) is { } text)
        {
            return new TextSearch(text, options, doubts) { IsCompressed = isCompressed };
        }

        var isArchive = file.Signature != FileSignature.None;
        var cause = isArchive ? "it is an archive or an office document" : "it is not text";
        var report = isArchive || isNamed ? options.Warn : options.Trace;
        report?.Invoke($"{request.File} is skipped, because {cause}.");
        return null;
    }

    public static JudgedCell Judge(FoundText found, CellJudge judge, XriAdviser? adviser)
    {
        var input = found.Text.Replace(TextFile.BadByte, '\uFFFD');
        if (input == found.Text)
        {
            return new JudgedCell(input, judge.Judge(input, stated: null));
        }

        var row = new Row(found.Line, [input], RowFault.InvalidEncoding);
        return new JudgedCell(input, Verdict.Damaged(row, judge.SyntaxOf(input, stated: null), adviser));
    }

    /// <summary>What the file holds. It can be read once.</summary>
    public IEnumerable<FoundText> Find(bool includeBare, CancellationToken stop)
    {
        var scanner = new XriScanner(Text.Path, includeBare);
        foreach (var found in Text.Length < LargeFile ? scanner.Scan(Text, stop) : ScanAhead(scanner, stop))
        {
            ReportDoubtsIfAccented(found.Text);
            yield return found;
        }
    }

    /// <summary>A guess at the encoding matters only to an XRI with accents, and most files have none.</summary>
    public void ReportDoubtsIfAccented(string xri)
    {
        if (_doubts.Count > 0 && !Texts.IsAscii(xri))
        {
            _doubts.ForEach(doubt => _options.Warn?.Invoke(doubt));
            _doubts.Clear();
        }
    }

    public void Dispose() => Text.Dispose();

    /// <summary>Scans on another thread, while this one judges what was found.</summary>
    private IEnumerable<FoundText> ScanAhead(XriScanner scanner, CancellationToken stop)
    {
        // The caller may hold the pool's last thread.
        const TaskCreationOptions OwnThread = TaskCreationOptions.LongRunning;
        using var batches = new ReadAhead<FoundText>(
            token => scanner.Scan(Text, token),
            found => found.Text.Length,
            OwnThread,
            stop
        );
        while (batches.Take() is { } batch)
        {
            foreach (var found in batch)
            {
                yield return found;
            }
        }
    }
}
