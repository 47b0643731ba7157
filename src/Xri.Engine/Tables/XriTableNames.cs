using Xri.Engine.Tables;
using Xri.Engine.Tables.Workbooks;

namespace Xri.Engine;

/// <summary>The names in a file from which a user can choose the values of <see cref="XriTableOptions"/>.</summary>
public static class XriTableNames
{
    /// <summary>The names of a workbook's sheets. A text file has none.</summary>
    /// <exception cref="XriException">The file cannot be read.</exception>
    public static IReadOnlyList<string> GetWorksheets(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var request = new TableRequest(path, new XriTableOptions());
        return Workbook.Guard<IReadOnlyList<string>>(request, () =>
        {
            using var file = OpenedFile.Open(path);
            using var workbook = Workbook.IsWorkbook(file) ? Workbook.Open(file, request) : null;
            return [.. workbook?.Sheets.Select(sheet => sheet.Name) ?? []];
        });
    }

    /// <summary>The names in a table's header, even if it is unclear which column holds the XRIs.</summary>
    /// <exception cref="XriException">The file cannot be read, or is not a table.</exception>
    public static IReadOnlyList<string> GetColumns(string path, XriTableOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        try
        {
            using var table = new TableFile(path, options, Expectation.AbsoluteXris);
            return [.. table.Layout.Header.Where(name => name.Length > 0)];
        }
        catch (XriException e) when (options.Column is null && e.Remedy == TableRemedies.ChooseColumn)
        {
            return GetColumns(path, options with { Column = "1" });
        }
    }
}
