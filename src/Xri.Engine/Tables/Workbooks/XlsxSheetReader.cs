using System.Globalization;

namespace Xri.Engine;

/// <summary>Reads the rows of one sheet of an .xlsx.</summary>
internal sealed class XlsxSheetReader(XmlPart part, XlsxWorkbook workbook, LineList recovered)
{
    private const int MostSharedFormulas = 10_000;

    private readonly List<string> _cells = [];
    private readonly Dictionary<int, string> _sharedXris = [];
    private long _number;

    public IEnumerable<Row> ReadRows()
    {
        while (part.NextElement())
        {
            if (part.Name == "row" && part.Depth == 2)
            {
                // A row need not state its number, and nor need a cell.
                _number = Math.Max(_number + 1, part.Number("r") ?? 0);
                yield return ReadRow();
            }
        }
    }

    private Row ReadRow()
    {
        _cells.Clear();
        var depth = part.Depth;
        var column = -1;
        var length = 0;
        while (part.NextInside(depth))
        {
            if (part.Name != "c" || length > TableLimits.RowLength)
            {
                continue;
            }

            column = part.Attribute("r") is { } address ? CellAddress.ColumnOf(address) : column + 1;
            if (column is < 0 or >= TableLimits.SheetColumns)
            {
                throw new InvalidDataException($"Row {_number} has a cell outside the sheet.");
            }

            var text = ReadCell();
            length += text.Length;
            Put(column, text);
        }

        if (length > TableLimits.RowLength)
        {
            return Row.Cut(_number, _cells.First(cell => cell.Length > 0));
        }

        return new Row(_number, [.. _cells]);
    }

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
    }

    private string ReadCell()
    {
        var type = part.Attribute("t");
        var style = part.Number("s") ?? 0;
        var depth = part.Depth;
        string? value = null;
        string? formula = null;
        int? sharedIndex = null;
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
                    sharedIndex = part.Number("si");
                    formula = part.ReadText();
                    break;
            }
        }

        if (formula is null)
        {
            return Show(value, type, style);
        }

        // Programs that write formulas cannot calculate them, and store no result or zero.
        var hasNoResult = type == "str" ? value is null : string.IsNullOrEmpty(value);
        var hasFailed = hasNoResult || type == "e" || (type is null or "n" && value == "0");
        if (hasFailed && Recover(formula, sharedIndex) is { } xri)
        {
            recovered.Add(_number);
            return xri;
        }

        return hasNoResult ? $"={formula} [not calculated]" : Show(value, type, style);
    }

    /// <summary>Of a formula that was filled down, only the first cell has the text.</summary>
    private string? Recover(string formula, int? sharedIndex)
    {
        if (formula.Length == 0)
        {
            return sharedIndex is { } wanted && _sharedXris.TryGetValue(wanted, out var shared) ? shared : null;
        }

        var xri = workbook.Formulas.Recover(formula);
        if (xri is not null && sharedIndex is { } index && _sharedXris.Count < MostSharedFormulas)
        {
            _sharedXris[index] = xri;
        }

        return xri;
    }

    private string Show(string? value, string? type, int style)
    {
        if (value is null or "")
        {
            return "";
        }

        return type switch
        {
            "s" => workbook.Strings[IndexIn(value)],
            "str" => CellText.Unescape(value),
            "b" => value is "0" or "false" ? "FALSE" : "TRUE",
            "d" => workbook.Formats.ShowDate(value, style),
            null or "n" => workbook.Formats.ShowNumber(value, style),
            _ => value,
        };

        static int IndexIn(string text) =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var index) ? index : -1;
    }
}
