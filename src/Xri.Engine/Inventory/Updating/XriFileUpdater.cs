using Xri.Engine.Inventory.Finding;
using Xri.Engine.Inventory.Updating;
using Xri.Engine.Tables;

namespace Xri.Engine;

/// <summary>
/// Rewrites the XRIs in files, and nothing else. It reads a table or a workbook as <see cref="XriInventoryReader"/>
/// does, and other text as <see cref="XriFinder"/> does. One updater reads each file once, and is not
/// thread-safe.
/// </summary>
/// <param name="rewriter">What becomes of each XRI.</param>
/// <param name="options">How to read and repair. XRIs are read as XRIs, so the form and the base do not apply.</param>
public sealed class XriFileUpdater(XriRewriter rewriter, XriInventoryOptions? options = null)
{
    private readonly HashSet<string> _seen = [];

    /// <summary>If set, only XRIs at or below these change.</summary>
    public XriPrefixSet? Under { get; init; }

    /// <inheritdoc cref="XriFinder.IncludeBare"/>
    public bool IncludeBare { get; init; }

    /// <summary>
    /// Hears of each XRI that should change and cannot, and its text. The file's other XRIs still change. If it is not
    /// set, the failure is thrown.
    /// </summary>
    public Action<XriException, string>? OnFailure { get; init; }

    /// <summary>Hears now and then how much of a file has been read, from 0 to 1.</summary>
    public Action<double>? OnProgress { get; init; }

    internal XriRewriter Rewriter { get; } = rewriter ?? throw new ArgumentNullException(nameof(rewriter));

    internal XriInventoryOptions Options { get; } = (options ?? new()) with { Form = XriForm.Xri, BaseXri = null };

    /// <summary>Reads a file and works out its changes, without touching it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isNamed">Whether a user asked for this very file, and so is warned if it has no XRIs.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <returns>Null if the file is not text or a workbook, or if this updater has had it before.</returns>
    /// <exception cref="XriException">The file cannot be read, or its changes cannot be written to it.</exception>
    public XriFileUpdate? Prepare(string path, bool isNamed = true, CancellationToken cancellationToken = default)
    {
        // A folder may hold a file and a link to it, and a second renaming could undo or repeat the first.
        var stamp = FileStamp.Of(Files.GetFullPath(path));
        if (stamp.Target is { } target && !_seen.Add(target))
        {
            Options.Trace?.Invoke($"{DisplayText.Quote(path)} is skipped, because it has been read already.");
            return null;
        }

        if (Open(path, stamp, isNamed, cancellationToken) is not { } rewrite)
        {
            return null;
        }

        try
        {
            Files.Guard(path, () => rewrite.Run(isNamed, cancellationToken));
            return new XriFileUpdate(rewrite, stamp, written => _seen.Add(written));
        }
        catch
        {
            rewrite.Dispose();
            throw;
        }
    }

    /// <summary>Whether an XRI would change, or fail to, if it stood where XRIs are updated.</summary>
    internal bool WouldChange(XriReference xri)
    {
        try
        {
            return Under?.Contains(xri) != false && Rewriter.Rewrite(xri).Xri != xri.Xri;
        }
        catch (XriException)
        {
            return true;
        }
    }

    private FileRewrite? Open(string path, FileStamp stamp, bool isNamed, CancellationToken cancellationToken)
    {
        // A pipe or a device looks like an empty file. It can be neither read twice nor replaced.
        if (stamp is { Target: not null, Length: 0 })
        {
            (isNamed ? Options.Warn : Options.Trace)?.Invoke(
                $"{DisplayText.Quote(path)} is skipped, because it is empty."
            );
            return null;
        }

        var recognition = new TableRecognition(path, Options);
        if (recognition.OpenIfTable() is { } table)
        {
            return new TableRewrite(this, path, table);
        }

        if (recognition.PassedOver.FirstOrDefault(WouldChange) is { } missed)
        {
            new TableRequest(path, Options).Warn(
                $"{DisplayText.Quote(path)} is not read as a list, because most of it is not XRIs. "
                    + $"So {DisplayText.Quote(missed.Xri)} and any other XRI without 'xri:' stay.",
                TableRemedies.ChooseColumn
            );
        }

        if (recognition.IsWorkbook)
        {
            return new NoRewrite(this, path);
        }

        var search = TextSearch.Open(path, Options, isNamed, cancellationToken);
        return search is null ? null : new TextRewrite(this, path, search, recognition.IsDelimited);
    }
}
