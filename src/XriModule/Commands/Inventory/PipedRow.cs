namespace XriModule;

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
