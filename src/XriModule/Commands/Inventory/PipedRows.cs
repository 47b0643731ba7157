using XriModule.Binding;

namespace XriModule.Commands.Inventory;

/// <summary>Judges piped rows, after holding back the first of them to learn their XRI column and version.</summary>
internal sealed class SurveyedRows(XriInventoryOptions options, Action<XriInventoryItem> write)
{
    private const int MostCharactersHeld = 4 * 1024 * 1024;

    private readonly XriInventoryConverter _converter = new(options);
    private List<PipedRow>? _first = [];
    private long _size;

    /// <exception cref="XriException">No column or several columns look like XRIs.</exception>
    public void Add(XriInput input)
    {
        var row = new PipedRow(input);
        if (_first is null)
        {
            Write(row);
            return;
        }

        _first.Add(row);
        _size += row.Size;
        if (_first.Count == XriInventoryConverter.SurveySize || _size > MostCharactersHeld)
        {
            Flush();
        }
    }

    /// <summary>Judges the rows that were held back.</summary>
    /// <exception cref="XriException">No column or several columns look like XRIs.</exception>
    public void Flush()
    {
        if (_first is not { Count: > 0 } rows)
        {
            return;
        }

        _first = null;
        PipedRow.Survey(_converter, rows);
        foreach (var row in rows)
        {
            Write(row);
        }
    }

    /// <summary>As in a file, a blank row is counted but gives no item.</summary>
    private void Write(PipedRow row)
    {
        var item = row.ToItem(_converter);
        if (item.Input.Length > 0 || item.GetColumns().Any(column => column.Value.Length > 0))
        {
            write(item);
        }
    }
}

/// <summary>What a piped value held when it arrived: text alone, or named columns.</summary>
internal sealed class PipedRow
{
    private readonly XriSyntax _syntax = XriSyntax.Auto;

    public PipedRow(XriInput input)
    {
        if (input.IsText)
        {
            Text = input.ToString();
        }
        else if (PSObjects.Unwrap(input.Value) is XriReference or XriConversion)
        {
            // Their other properties are the parts of the XRI, not columns.
            Text = input.GetText();
            _syntax = input.StatedSyntax ?? XriSyntax.Auto;
        }
        else
        {
            Fields = ColumnProperties.FieldsOf(input.Value!);
        }
    }

    /// <summary>A row that a cmdlet hands straight to an export, in place of an object with these properties.</summary>
    public PipedRow(List<(string Column, object? Value)> cells) =>
        Fields = cells.ConvertAll(cell => new KeyValuePair<string, string>(
            cell.Column,
            PSObjects.ToText(cell.Value) ?? ""
        ));

    /// <summary>About how many characters it holds.</summary>
    public long Size => Text?.Length ?? ColumnProperties.SizeOf(Fields!);

    private string? Text { get; }

    private List<KeyValuePair<string, string>>? Fields { get; }

    /// <exception cref="XriException">No column or several columns look like XRIs.</exception>
    public static void Survey(XriInventoryConverter converter, List<PipedRow> rows)
    {
        var texts = rows.Where(row => row._syntax == XriSyntax.Auto).Select(row => row.Text).OfType<string>();
        var records = rows.Select(row => row.Fields).OfType<List<KeyValuePair<string, string>>>();
        converter.Survey(texts, records);
    }

    /// <exception cref="XriException">There has been no survey, and the row has no column for the XRI.</exception>
    public XriInventoryItem ToItem(XriInventoryConverter converter) =>
        Fields is null ? converter.Convert(Text!, _syntax) : converter.Convert(Fields);
}
