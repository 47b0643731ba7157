using Xri.Engine.Tables;

namespace Xri.Tests;

public abstract class TableTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    /// <summary>Each ends with the name of its remedy in brackets, if it has one.</summary>
    private protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected TableFile Open(string path, XriTableOptions options = null) =>
        new(
            path,
            (options ?? new()) with
            {
                Warn = Warnings.Add,
                Adviser = remedy => $"[{remedy}{remedy.Subject}]",
            },
            Expectation.AbsoluteXris
        );

    /// <summary>Each row's line and XRI cell.</summary>
    private protected string[] Xris(string path, XriTableOptions options = null)
    {
        using var table = Open(path, options);
        return [.. table.Rows.Select(row => $"{row.Line} {SpreadsheetCells.Trim(row[table.Layout.XriColumn])}")];
    }

    private protected XriException Refusal(string path, XriTableOptions options = null) =>
        Assert.Throws<XriException>(() => Xris(path, options));

    private protected void AssertWarning(params string[] parts)
    {
        var warning = Assert.Single(Warnings);
        Assert.All(parts, part => Assert.Contains(part, warning));
    }
}
