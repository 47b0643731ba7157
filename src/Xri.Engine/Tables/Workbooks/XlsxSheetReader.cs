using System.Globalization;

namespace Xri.Engine.Tables.Workbooks;

/// <summary>Reads the rows of one sheet of an .xlsx.</summary>
internal sealed class XlsxSheetReader(XmlPart part, SharedStrings strings, CellFormats formats)
{
    private const int MostSharedLength = 4 * 1024 * 1024;

    private readonly List<string> _cells = [];
    private readonly List<Formula> _formulas = [];
    private readonly Dictionary<int, string> _sharedFormulas = [];

    // For each column, the last row that an array formula fills. Only the first of its cells has the formula.
    private long[]? _arrayEnds;
    private int _sharedLength;
    private int _rowLength;

    public IEnumerable<SheetRow> ReadRows(LineList? misplaced)
    {
        var cursor = new CellCursor(part, misplaced);
        var hasCell = cursor.NextCell();
        while (hasCell)
        {
            var number = cursor.Address.Row;
            _cells.Clear();
            _formulas.Clear();
            _rowLength = 0;
            for (; hasCell && cursor.Address.Row == number; hasCell = cursor.NextCell())
            {
                if (_rowLength <= TableLimits.RowLength)
                {
                    Put(cursor.Address.Column, ReadCell(cursor.Address));
                }
            }

            yield return _rowLength > TableLimits.RowLength
                ? new SheetRow(Row.Cut(number, _cells.Find(cell => cell.Length > 0) ?? ""), Formulas: [])
                : new SheetRow(new Row(number, [.. _cells]), [.. _formulas]);
        }
    }

    // Programs that write formulas cannot calculate them, and store no result or zero.
    private static FormulaResult ResultOf(string? value, string? type) =>
        (type, value) switch
        {
            (_, null) or (not ("str" or "inlineStr"), "") => FormulaResult.Missing,
            (null or "n", "0") => FormulaResult.Zero,
            ("e", _) => FormulaResult.Error,
            _ => SpreadsheetCells.IsError(value) ? FormulaResult.Error : FormulaResult.Value,
        };

    private void Put(int column, string text)
    {
        if (text.Length == 0)
        {
            return;
        }

        while (_cells.Count <= column)
        {
            _cells.Add("");
        }

        _cells[column] = text;
        _rowLength += text.Length;
    }

    private string ReadCell(CellAddress address)
    {
        var type = part.Attribute("t");
        var style = part.Number("s") ?? 0;
        var isDynamic = part.Attribute("cm") is not null;
        var depth = part.Depth;
        string? value = null;
        Formula? formula = null;
        while (part.NextInside(depth))
        {
            switch (part.Name)
            {
                case "v":
                    value = part.ReadText();
                    break;
                case "is":
                    value = part.ReadRichText();
                    break;
                case "f":
                    formula = ReadFormula(address.Column);
                    break;
            }
        }

        var shown = Show(value, type, style);
        if (formula is { } found)
        {
            var result = ResultOf(type == "s" ? shown : value, type);
            _formulas.Add(found with { Result = result, IsDynamic = isDynamic });
            _rowLength += found.Text.Length;
            return result == FormulaResult.Missing ? found.Uncalculated : shown;
        }

        if (_arrayEnds?[address.Column] >= address.Row)
        {
            _formulas.Add(new Formula(address.Column, "", FormulaSpan.Array));
        }

        return shown;
    }

    private Formula ReadFormula(int column)
    {
        var sharedIndex = part.Number("si");
        var range = part.Attribute("ref") is { } cells ? CellRange.Parse(cells) : default;
        var text = part.ReadText();
        if (sharedIndex is { } index)
        {
            return new Formula(column, Share(index, text), FormulaSpan.Shared);
        }

        if (range.First == range.Last)
        {
            return new Formula(column, text, FormulaSpan.Cell);
        }

        _arrayEnds ??= new long[TableLimits.SheetColumns];
        for (var filled = column; filled <= range.Last.Column; filled++)
        {
            _arrayEnds[filled] = range.Last.Row;
        }

        return new Formula(column, text, FormulaSpan.Array);
    }

    /// <summary>Of a formula that was filled down, only the first cell has the text.</summary>
    private string Share(int index, string text)
    {
        if (text.Length == 0)
        {
            return _sharedFormulas.GetValueOrDefault(index) ?? "";
        }

        if (_sharedLength < MostSharedLength && !FormulaXris.HasAddress(text))
        {
            _sharedFormulas[index] = text;
            _sharedLength += Math.Max(text.Length, 100);
        }

        return text;
    }

    private string Show(string? value, string? type, int style)
    {
        if (value is null or "")
        {
            return "";
        }

        return type switch
        {
            "s" => strings[IndexIn(value)],
            "str" => CellText.Unescape(value),
            "b" => value is "0" or "false" ? "FALSE" : "TRUE",
            "d" => formats.ShowDate(value, style),
            null or "n" => formats.ShowNumber(value, style),
            _ => value,
        };

        static int IndexIn(string text) =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var index) ? index : -1;
    }
}

/// <summary>
/// Goes from cell to cell of a sheet's XML and works out their places, alike for reading and for editing. A row or a
/// cell need not state its place, and one row can come as several elements.
/// </summary>
/// <param name="part">The sheet.</param>
/// <param name="misplaced">Gets the rows that came too late for the number that they state.</param>
internal sealed class CellCursor(XmlPart part, LineList? misplaced = null)
{
    private const int RowDepth = 2;

    // For each column, the last row in which it had content.
    private readonly long[] _filledIn = new long[TableLimits.SheetColumns];
    private bool _isInRow;
    private long _statedRow;
    private long _lastStatedRow = -1;
    private int _nextColumn;

    /// <summary>Where the current cell is. Rows never descend.</summary>
    public CellAddress Address { get; private set; }

    public bool NextCell()
    {
        while (_isInRow || NextRow())
        {
            _isInRow = part.NextInside(RowDepth);
            if (_isInRow && part.Name == "c")
            {
                Locate();
                return true;
            }
        }

        return false;
    }

    private bool NextRow()
    {
        while (part.NextElement())
        {
            if (part.Depth == RowDepth && part.Name == "row")
            {
                _statedRow = part.Number("r") ?? _statedRow + 1;
                _nextColumn = 0;
                return true;
            }
        }

        return false;
    }

    private void Locate()
    {
        var stated = part.Attribute("r") is { } text ? CellAddress.Parse(text) : new CellAddress(0, _nextColumn);
        var isFirstInElement = _nextColumn == 0;
        if (isFirstInElement && stated.Row > 0)
        {
            _statedRow = stated.Row;
        }

        if (stated.Column is < 0 or >= TableLimits.SheetColumns)
        {
            throw new InvalidDataException($"Row {_statedRow} has a cell outside the sheet.");
        }

        // An element that repeats a row's number continues that row, unless it would overwrite a cell.
        var row = Address.Row;
        var continuesRow = stated.Row == _lastStatedRow && _filledIn[stated.Column] != row;
        if (isFirstInElement && !continuesRow)
        {
            row = Math.Max(row + 1, _statedRow);
            _lastStatedRow = _statedRow;
            if (row != _statedRow)
            {
                misplaced?.Add(row);
            }
        }

        if (!part.IsEmpty)
        {
            _filledIn[stated.Column] = row;
        }

        _nextColumn = stated.Column + 1;
        Address = new CellAddress(row, stated.Column);
    }
}
