using System.Globalization;

namespace Xri.Engine;

/// <summary>Reads the rows of one inventory: a user's own table, or one that <see cref="XriInventoryWriter"/> wrote.</summary>
internal sealed class InventoryTable(TableLayout layout, CellJudge judge, bool isExport)
{
    private readonly InventoryColumns _columns = new();
    private readonly List<string?> _names = [];
    private readonly Dictionary<string, int> _ownColumns = isExport
        ? InventoryColumns.Own.ToDictionary(own => own.Name, own => layout.IndexOf(own.Name))
        : [];
    private readonly int _syntaxColumn = layout.IndexOf("Syntax");

    public bool IsExport => isExport;

    public (Place Place, string Input, Verdict Verdict) Read(Row row, string? path)
    {
        var (place, input, verdict) =
            row.Fault == RowFault.TooLong ? Judge(row, row[0], path)
            : isExport ? Restore(row, path)
            : Judge(row, SpreadsheetCells.Clean(row[layout.XriColumn]), path);
        return (
            place,
            input,
            row.Fault == RowFault.None ? verdict : new Verdict(verdict.Syntax, null, row.Fault.ToString(), row.Problem)
        );
    }

    /// <summary>The user's own cells. Those beyond the header are kept too, unless they are blank.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> OtherColumns(Row row)
    {
        if (layout.Header.Count == 1 && row.Cells.Length == 1)
        {
            return [];
        }

        var columns = new List<KeyValuePair<string, string>>(layout.Header.Count);
        for (var i = 0; i < Math.Max(layout.Header.Count, row.Cells.Length); i++)
        {
            var value =
                row.Fault == RowFault.TooLong ? ""
                : isExport ? SpreadsheetCells.Unguard(row[i])
                : SpreadsheetCells.Trim(row[i]);
            if (NameOf(i) is { } name && (i < layout.Header.Count || value.Length > 0))
            {
                columns.Add(new(name, value));
            }
        }

        return columns;
    }

    public override string ToString()
    {
        var shape = layout.Delimiter switch
        {
            null => "one XRI a line",
            '\t' => "divided by tabs",
            var delimiter => $"divided by '{delimiter}'",
        };
        var header =
            isExport ? "an exported inventory"
            : layout.HasHeader ? $"with the header on line {layout.LastSkippedLine}"
            : "with no header";
        return $"{shape}, {header}, XRIs in {DisplayText.Quote(layout.NameOf(layout.XriColumn))}.";
    }

    private static bool IsUriOf(string text, string xri, XriSyntax syntax) =>
        new[] { XriForm.Uri, XriForm.AnyUri, XriForm.Iri }.Any(form =>
            XriReference.TryFromUri(text, form, syntax, out var decoded, out _) && decoded.Xri == xri
        );

    private string? NameOf(int column)
    {
        for (var next = _names.Count; next <= column; next++)
        {
            var isOurs = next == layout.XriColumn || _ownColumns.ContainsValue(next);
            _names.Add(
                isOurs
                    ? null
                    : _columns.Add(isExport ? SpreadsheetCells.Unguard(layout.NameOf(next)) : layout.NameOf(next))
            );
        }

        return _names[column];
    }

    private (Place, string, Verdict) Judge(Row row, string cell, string? path) =>
        (new Place(path, row.Line), cell, judge.Judge(cell, SyntaxOf(row, cell)));

    private XriSyntax SyntaxOf(Row row, string cell) =>
        judge.SyntaxOf(cell, stated: _syntaxColumn < 0 ? null : row[_syntaxColumn].ToEnum<XriSyntax>());

    /// <summary>An exported row keeps its place of origin. All else is worked out again, so that edits in a spreadsheet count.</summary>
    private (Place, string, Verdict) Restore(Row row, string? path)
    {
        var place = long.TryParse(Own("Line"), NumberStyles.None, CultureInfo.InvariantCulture, out var line)
            ? new Place(Own("SourceFile").NullIfBlank(), line)
            : new Place(path, row.Line);
        var (input, xri) = (Own("Input"), Own("Xri"));
        var syntax = SyntaxOf(row, xri.Length > 0 ? xri : input);
        if (xri.Length == 0)
        {
            var ofInput = VerdictOn(input);

            // A fault of the original file cannot be found again, so it stands until someone has mended the row.
            var isStillFaulty =
                Own("ErrorKind").ToEnum<RowFault>() is { } fault && (ofInput.Xri is null || ShowsDamage(row, fault));
            return (place, input, isStillFaulty ? new Verdict(syntax, null, Own("ErrorKind"), Own("Error")) : ofInput);
        }

        // An Xri that no longer gives the Uri beside it was edited. It replaces Input, or the next import would undo the edit.
        var ofXri = VerdictOn(xri);
        if (ofXri.Xri?.ToUri() != Own("Uri"))
        {
            return (place, xri, ofXri);
        }

        // Input may differ from Xri by a repair, a join or a conversion. Any other difference is an edit.
        return (
            place,
            input,
            input != xri && VerdictOn(input) is { Xri: not null } edited && !IsUriOf(input, xri, syntax)
                ? edited
                : ofXri
        );

        Verdict VerdictOn(string cell) => judge.Judge(SpreadsheetCells.Clean(cell), syntax);

        string Own(string name) => SpreadsheetCells.Unguard(row[_ownColumns[name]]);
    }

    private bool ShowsDamage(Row row, RowFault fault)
    {
        var trace = fault switch
        {
            RowFault.TooLong => SpreadsheetCells.CutMark,
            RowFault.UnclosedQuote => "\"",
            _ => "\uFFFD",
        };
        return row
            .Cells.Where((_, column) => column == _ownColumns["Input"] || !_ownColumns.ContainsValue(column))
            .Any(cell => cell.Contains(trace, StringComparison.Ordinal));
    }
}
