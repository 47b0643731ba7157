using Xri.Engine.Tables.Text;
using Xri.Engine.Tables.Workbooks;

namespace Xri.Engine.Tables;

/// <summary>
/// A list, a delimited file or a sheet of a workbook, streamed row by row. Every line that is not blank comes out as a
/// row, or belongs to the header, or is named in a warning.
/// </summary>
internal sealed class TableFile : IDisposable
{
    public const int SampleRows = 1000;

    private readonly TableRequest _request;
    private readonly ITableSource _source;

    /// <exception cref="XriException">The file is missing or not a table, or its XRI column is unclear.</exception>
    public TableFile(
        string path,
        XriTableOptions options,
        Expectation expectation,
        Func<IReadOnlyList<string>, bool>? isKnownHeader = null
    )
    {
        _request = new TableRequest(path, options, expectation, isKnownHeader);
        _source = Files.Guard(path, Open);
    }

    public TableLayout Layout => _source.Layout;

    /// <summary>How much has been read, from 0 to 1.</summary>
    public double Progress => _source.Progress;

    /// <summary>What was worked out about the file, to follow "Reading 'name'".</summary>
    public string Description
    {
        get
        {
            var header = Layout.HeaderLine is { } line ? $"the header on {Layout.LineNoun} {line}" : "no header";
            var column = DisplayText.Quote(Layout.NameOf(Layout.XriColumn));
            return $"as {_source.Format}, with {header}, XRIs in {column}";
        }
    }

    /// <summary>The rows below the header. They can be read once, and some warnings come only at their end.</summary>
    public IEnumerable<Row> Rows
    {
        get
        {
            var skipped = new List<Row>();
            foreach (var row in _source.ReadRows())
            {
                if (row.Line > Layout.LastSkippedLine)
                {
                    yield return row;
                }
                else if (row.Line < Layout.LastSkippedLine)
                {
                    skipped.Add(row);
                }
                else if (skipped.Count > 0)
                {
                    WarnOfSkipped(skipped);
                }
            }
        }
    }

    /// <summary>Starts a changed copy of a workbook. Ask only if <see cref="TableLayout.IsWorkbook"/>.</summary>
    /// <exception cref="XriException">The workbook's format cannot be written.</exception>
    public SheetEditor EditCells() => ((SheetTable)_source).EditCells();

    public void Dispose() => _source.Dispose();

    private ITableSource Open()
    {
        var file = OpenedFile.Open(_request.Path);
        try
        {
            if (Workbook.IsWorkbook(file))
            {
                return new SheetTable(file, _request);
            }

            if (_request.Options.Delimiter != XriTableOptions.NoDelimiter && Workbook.IsMarkup(file, _request.Path))
            {
                throw _request.Unsupported(
                    "is a workbook that was saved as a web page, XML or a like format. Open it in a spreadsheet, and "
                        + "save it as .xlsx."
                );
            }

            if (_request.Options.Worksheet is { } sheet)
            {
                _request.Warn(
                    $"{_request.File} is text, so it has no sheet {DisplayText.Quote(sheet)}. All of it is read."
                );
            }

            return new TextTable(file, _request);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private void WarnOfSkipped(List<Row> rows)
    {
        var lines = new LineList();
        foreach (var row in rows)
        {
            var last = Layout.IsWorkbook ? row.Line : row.LastLine;
            for (var line = row.Line; line <= last; line++)
            {
                lines.Add(line);
            }
        }

        var quoted = string.Join(", ", rows.Take(3).Select(row => row.Quote(Layout.Delimiter)));
        var more = rows.Count > 3 ? " and more" : "";
        _request.Warn(
            $"Skipped {lines.Describe(Layout.LineNoun)} of {_request.File}, above the header: {quoted}{more}."
        );
    }
}
