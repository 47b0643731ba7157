namespace XriModule;

/// <summary>Turns the files, items and other rows that are given for one side of a comparison into items.</summary>
/// <param name="options">How to judge rows that are not items yet.</param>
/// <param name="readFiles">Reads the files that a pattern, or a literal path, names.</param>
/// <param name="take">Gets each item.</param>
internal sealed class ComparisonSide(
    XriInventoryOptions options,
    Func<string, bool, IEnumerable<XriInventoryItem>> readFiles,
    Action<XriInventoryItem> take
)
{
    private readonly SurveyedRows _rows = new(options, take);

    /// <exception cref="XriException">A file cannot be read, or the XRI column is unclear.</exception>
    public void Add(XriInput input)
    {
        switch (PSObjects.Unwrap(input.Value))
        {
            case string pattern:
                AddFiles(pattern, isLiteral: false);
                break;
            case FileInfo file:
                AddFiles(file.FullName, isLiteral: true);
                break;
            case PathInfo path:
                AddFiles(path.Path, isLiteral: true);
                break;
            case XriInventoryItem item:
                take(item.WithColumns(ColumnProperties.Of(item, input.Value!)));
                break;
            default:
                _rows.Add(input);
                break;
        }
    }

    /// <inheritdoc cref="SurveyedRows.Flush"/>
    public void Flush() => _rows.Flush();

    private void AddFiles(string pattern, bool isLiteral)
    {
        foreach (var item in readFiles(pattern, isLiteral))
        {
            take(item);
        }
    }
}
