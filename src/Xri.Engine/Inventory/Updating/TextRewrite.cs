using System.Text.RegularExpressions;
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
    // Such as $ID, $(ID), %s and %ID%. A dollar sign that opens an XRI or a cross-reference is the standard's own.
    private static readonly Regex s_variable = new(
        @"(?<!\(|(?i:xri:(//)?))\$\(?[A-Za-z_]\w*|%(?![0-9A-Fa-f]{2})[A-Za-z]\w*"
    );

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

    private static string? FindRespelledVariable(string old, string xri) =>
        s_variable
            .Matches(old)
            .Cast<Match>()
            .Select(match => match.Value)
            .FirstOrDefault(variable => !xri.Contains(variable));

    private void Replace(FoundText found, string xri)
    {
        if (found.Extent.IsNamespaceName)
        {
            Options.Warn?.Invoke($"{Stays(found.Line, found.Text)} It names an XML namespace, whose spelling counts.");
            return;
        }

        if (FindRespelledVariable(found.Text, xri) is { } variable)
        {
            Fail(found.Line, found.Text, $"{DisplayText.Quote(variable)} may be a variable, and would be respelled.");
            return;
        }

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
