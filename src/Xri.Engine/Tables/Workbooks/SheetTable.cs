using System.Globalization;

namespace Xri.Engine.Tables.Workbooks;

/// <summary>One sheet of a workbook, as a source of rows.</summary>
internal sealed class SheetTable : ITableSource
{
    private const int MostPaddedColumns = 1000;

    private readonly OpenedFile _file;
    private readonly TableRequest _request;
    private readonly Workbook _workbook;
    private readonly Sheet _sheet;
    private readonly Func<int, bool> _isXriColumn;
    private readonly LineList _recovered = new();
    private readonly LineList _symbolInDoubt = new();
    private Stack<CellRange>? _merges;

    public SheetTable(OpenedFile file, TableRequest request)
    {
        _file = file;
        _request = request;
        _workbook = Workbook.Guard(request, () => Workbook.Open(file, request));
        try
        {
            _sheet = Workbook.Guard(request, new SheetChooser(request, _workbook.Sheets, TakeSample).Choose);
            var sample = TakeSample(_sheet);
            Layout = new LayoutDetector(request, sample, isWorkbook: true).Detect();
            _isXriColumn = FindXriColumns(sample);
        }
        catch
        {
            _workbook.Dispose();
            throw;
        }
    }

    public TableLayout Layout { get; }

    public string Format => $"a workbook, sheet {DisplayText.Quote(_sheet.Name)}";

    public double Progress => _workbook.Progress;

    private XlsxWorkbook? Xlsx => _workbook as XlsxWorkbook;

    public IEnumerable<Row> ReadRows()
    {
        var misplaced = new LineList();
        foreach (var stored in Read(_sheet, misplaced))
        {
            var row = stored.Formulas.Length == 0 ? stored.Row : RecoverXris(stored);
            var hasNoXri = row[Layout.XriColumn].Length == 0 && row.Line > Layout.LastSkippedLine;
            yield return hasNoXri ? row with { IsMerged = IsXriMerged(row.Line) } : row;
        }

        WarnOfRecovery();
        if (misplaced.Count > 0)
        {
            _request.Warn(
                $"{_request.File} stores rows out of order, so what is read as {misplaced.Describe("row")} belongs "
                    + "further up. Open it in a spreadsheet and save it."
            );
        }
    }

    /// <exception cref="XriException">The workbook's format cannot be written.</exception>
    public SheetEditor EditCells()
    {
        if (Xlsx is null)
        {
            throw _request.Unsupported(
                "is a workbook of a binary format, which cannot be changed. Save it as .xlsx, and change that."
            );
        }

        return new SheetEditor(Xlsx, _sheet, _request);
    }

    public void Dispose()
    {
        _workbook.Dispose();
        _file.Dispose();
    }

    // A sheet leaves out the empty cells that end a row, where a CSV file has them.
    private static Row Widen(Row row, int width) =>
        row with
        {
            Cells = [.. row.Cells, .. Enumerable.Repeat("", Math.Max(0, width - row.Cells.Length))],
        };

    /// <summary>The XRI column alone, unless the caller's kind of table has XRIs in others too.</summary>
    private Func<int, bool> FindXriColumns(Sample sample)
    {
        if (_request.Expectation == Expectation.Table)
        {
            return _ => true;
        }

        HashSet<int> columns = [Layout.XriColumn, .. sample.HasKnownHeader ? sample.XriColumns : []];
        return columns.Contains;
    }

    /// <summary>Many real formulas give zero, so those count only in columns with other XRIs, if any has.</summary>
    private Sample TakeSample(Sheet sheet)
    {
        var stored = new List<SheetRow>();
        using (var rows = Read(sheet).Select(Keep).GetEnumerator())
        {
            Sample.Take(rows);
        }

        var sample = SampleOf(stored, formula => formula.Result != FormulaResult.Zero);
        if (!stored.Exists(row => Array.Exists(row.Formulas, formula => formula.Result == FormulaResult.Zero)))
        {
            return sample;
        }

        return SampleOf(stored, formula => sample.XriColumns.Count == 0 || sample.XriColumns.Contains(formula.Column));

        Row Keep(SheetRow row)
        {
            // Only the text of a formula that failed is needed, and it counts towards the sample's size.
            var failed = Array.FindAll(row.Formulas, formula => formula.Result != FormulaResult.Value);
            stored.Add(row with { Formulas = failed });
            return row.Row with { Cells = [.. row.Row.Cells, .. failed.Select(formula => formula.Text)] };
        }
    }

    private Sample SampleOf(List<SheetRow> stored, Func<Formula, bool> mayBeXri)
    {
        var width = Math.Min(stored.Select(row => row.Row.Cells.Length).DefaultIfEmpty().Max(), MostPaddedColumns);
        return new Sample(stored.Select(Recover), _request);

        Row Recover(SheetRow row)
        {
            var widened = Widen(row.Row, width);
            foreach (var formula in row.Formulas.Where(formula => formula.Column < widened.Cells.Length))
            {
                if (mayBeXri(formula) && Xlsx!.Formulas.Recover(formula) is { } xri)
                {
                    widened.Cells[formula.Column] = xri;
                }
            }

            return widened;
        }
    }

    private Row RecoverXris(SheetRow stored)
    {
        var row = stored.Row;
        foreach (var formula in stored.Formulas)
        {
            if (formula.Column >= row.Cells.Length || !_isXriColumn(formula.Column))
            {
                continue;
            }

            if (Xlsx!.Formulas.Recover(formula) is { } xri)
            {
                row.Cells[formula.Column] = xri;
                _recovered.Add(row.Line);
                if (FormulaXris.IsSymbolInDoubt(formula))
                {
                    _symbolInDoubt.Add(row.Line);
                }

                continue;
            }

            row = row with { IsCalculated = true };
            if (formula.Result == FormulaResult.Zero && formula.Column == Layout.XriColumn && Xlsx.NeedsCalculation)
            {
                row.Cells[formula.Column] = formula.Uncalculated;
            }
        }

        return row;
    }

    /// <summary>Asked of ascending rows.</summary>
    private bool IsXriMerged(long row)
    {
        var column = Layout.XriColumn;
        _merges ??= Workbook.Guard(_request, ReadMerges);
        while (_merges.Count > 0 && _merges.Peek().Last.Row < row)
        {
            _merges.Pop();
        }

        return _merges.Count > 0
            && _merges.Peek().First.Row <= row
            && _merges.Peek().First != new CellAddress(row, column);

        Stack<CellRange> ReadMerges() =>
            new(
                _workbook
                    .ReadMerges(_sheet)
                    .Where(merge => merge.First.Column <= column && column <= merge.Last.Column)
                    .Take(TableLimits.SheetRows)
                    .OrderByDescending(merge => merge.First.Row)
            );
    }

    private void WarnOfRecovery()
    {
        if (_recovered.Count == 0)
        {
            return;
        }

        var doubt =
            _symbolInDoubt.Count == 0
                ? ""
                : $" In {_symbolInDoubt.Describe("row")} the symbol is uncertain too: Excel stores @name like =name.";
        _request.Warn(
            $"In {_request.File}, a spreadsheet took the XRI in {_recovered.Describe("row")} for a formula. It is "
                + "recovered from the formula's text, which may have lost its capitals or leading zeros. "
                + $"Check it, and format the column as text.{doubt}"
        );
    }

    private IEnumerable<SheetRow> Read(Sheet sheet, LineList? misplaced = null)
    {
        using var rows = _workbook.ReadRows(sheet, misplaced).GetEnumerator();
        Func<bool> moveNext = rows.MoveNext;
        var cells = 0L;
        while (Workbook.Guard(_request, moveNext))
        {
            cells += rows.Current.Row.Cells.Length;
            if (cells > TableLimits.SheetCells)
            {
                var limit = DisplayText.Number(TableLimits.SheetCells);
                throw Workbook.TooLarge(_request, $"has a sheet that spans more than {limit} cells");
            }

            if (!rows.Current.Row.IsBlank)
            {
                yield return rows.Current;
            }
        }
    }
}

/// <summary>Chooses the sheet to read: the one that was asked for, or else the first that holds XRIs.</summary>
internal sealed class SheetChooser(TableRequest request, IReadOnlyList<Sheet> sheets, Func<Sheet, Sample> takeSample)
{
    private const int MostListed = 30;

    /// <summary>What the top of a sheet shows, from least to most promising.</summary>
    private enum Content
    {
        Nothing,
        Text,
        Xris,
        NamedColumn,
        KnownHeader,
    }

    /// <exception cref="XriException">There is no such sheet.</exception>
    public Sheet Choose()
    {
        if (sheets.Count == 0)
        {
            throw new InvalidDataException("It has no sheets.");
        }

        if (request.Options.Worksheet is { } wanted)
        {
            return Find(wanted);
        }

        return sheets.Count == 1 ? sheets[0] : ChooseByContent();
    }

    private static string List(IEnumerable<Sheet> some)
    {
        var names = some.Select(sheet => $"{DisplayText.Quote(sheet.Name)} ({sheet.Index + 1})").ToList();
        var more = names.Count > MostListed ? " and more" : "";
        return string.Join(", ", names.Take(MostListed)) + more;
    }

    private Sheet Find(string wanted)
    {
        if (sheets.FirstOrDefault(sheet => sheet.Name.Trim().EqualsIgnoreCase(wanted.Trim())) is { } named)
        {
            return named;
        }

        var isNumber = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= 1 && number <= sheets.Count)
        {
            return sheets[number - 1];
        }

        throw new XriException(
            XriErrorCode.WorksheetNotFound,
            $"{request.File} has no sheet {DisplayText.Quote(wanted)}. Its sheets are {List(sheets)}."
        );
    }

    private Sheet ChooseByContent()
    {
        var contents = sheets.Select(Survey).ToList();
        var needed = contents.Max() >= Content.Xris ? Content.Xris : Content.Text;
        var candidates = sheets.Where(sheet => contents[sheet.Index] >= needed).ToList();
        var ranked = candidates.OrderBy(sheet => sheet.IsHidden).ThenByDescending(sheet => contents[sheet.Index]);
        var chosen = ranked.FirstOrDefault() ?? sheets[0];
        candidates.Remove(chosen);
        if (candidates.Count > 0)
        {
            request.Warn(
                $"Only the sheet {DisplayText.Quote(chosen.Name)} of {request.File} is read, but there are "
                    + $"{(needed == Content.Xris ? "XRIs" : "rows")} in {List(candidates)} too.",
                TableRemedies.ChooseWorksheet
            );
        }

        return chosen;
    }

    private Content Survey(Sheet sheet)
    {
        var sample = takeSample(sheet);
        if (sample.HasKnownHeader)
        {
            return Content.KnownHeader;
        }

        if (sample.NamedHeader is { } header && sample.Rows[^1].Line > header.Line)
        {
            return Content.NamedColumn;
        }

        if (sample.Data.Count > 0)
        {
            return Content.Xris;
        }

        return sample.Rows.Count > 0 ? Content.Text : Content.Nothing;
    }
}
