using Xri.Engine.Inventory.Finding;
using Xri.Engine.Tables.Text;

namespace Xri.Engine.Inventory.Updating;

/// <summary>Rewrites the XRIs that a search finds in running text.</summary>
/// <param name="updater">The caller's choices.</param>
/// <param name="path">The file.</param>
/// <param name="search">Its search, which this takes over.</param>
/// <param name="isDelimited">Whether it is a table, in which a find may run on into the next cell.</param>
internal sealed class TextRewrite(XriFileUpdater updater, string path, TextSearch search, bool isDelimited)
    : FileRewrite(updater, path)
{
    private TextEditor? _editor;

    protected override double Progress => search.Progress;

    public override void Save(Stream destination)
    {
        if (_editor is null)
        {
            base.Save(destination);
            return;
        }

        _editor.Save(destination);
    }

    public override void Dispose()
    {
        _editor?.Dispose();
        search.Dispose();
        base.Dispose();
    }

    protected override void RewriteAll(CancellationToken cancellationToken)
    {
        Options.Trace?.Invoke($"Reading {Subject} as running text, where an XRI begins with 'xri:'.");
        var judge = new CellJudge(Options, XriSyntax.V1);
        var withoutRepair = new CellJudge(Options with { Repair = false }, XriSyntax.V1);
        foreach (var found in search.Find(Updater.IncludeBare, cancellationToken))
        {
            // Escaping the brackets of a template would keep its program from filling it in.
            var isTemplate = found.Text.Contains('{') || found.Text.Contains('<');
            var cell = TextSearch.Judge(found, isTemplate ? withoutRepair : judge, Options.Adviser);
            if (Rewrite(found.Line, cell.Input, cell.Verdict) is { } rewritten)
            {
                Replace(found, rewritten.Xri);
            }
        }
    }

    private void Replace(FoundText found, string xri)
    {
        _editor ??= CreateEditor(found);
        if (found.Extent.Respell(xri) is not { } spelling)
        {
            Fail(found.Line, found.Text, $"In that text, {DisplayText.Quote(xri)} would not be read back whole.");
            return;
        }

        search.ReportDoubtsIfAccented(spelling);
        _editor.Replace(found.Offset, found.Extent.Spelling, spelling);
        Changes.Add(found.Line, found.Text, xri);
    }

    private TextEditor CreateEditor(FoundText first)
    {
        if (search.IsCompressed)
        {
            throw new XriException(
                XriErrorCode.UnsupportedFile,
                $"{Subject} has XRIs to change, but it is compressed with gzip. Unpack it first."
            );
        }

        if (isDelimited)
        {
            var cause = $"{Subject} has an XRI to change on line {first.Line}, but no column that is mostly XRIs.";
            throw new XriException(XriErrorCode.ColumnNotFound, cause) { Remedy = TableRemedies.ChooseColumn };
        }

        return new TextEditor(search.Text);
    }
}
