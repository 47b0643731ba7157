using System.IO.Compression;

namespace Xri.Engine;

/// <summary>
/// A workbook of Excel 2007 or later. It is read here, because the streaming libraries hold all its texts in memory,
/// and do not give the formula that an XRI became.
/// </summary>
internal sealed class XlsxWorkbook : IWorkbook
{
    private readonly XlsxPackage _package;
    private readonly List<Sheet> _sheets = [];
    private readonly List<ZipArchiveEntry> _sheetParts = [];
    private readonly HashSet<string> _definedNames = new(StringComparer.OrdinalIgnoreCase);
    private XmlPart? _current;

    public XlsxWorkbook(OpenedFile file, TableRequest request)
    {
        _package = new XlsxPackage(file.Stream, request);
        Formulas = new FormulaXris(_definedNames);
        try
        {
            var main = Find(_package.LinksFrom(source: null), "officeDocument");
            if (main is null || !main.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            {
                throw request.Unsupported(
                    "is a zip archive, but not an .xlsx workbook. Unpack it or, if it is a spreadsheet of another "
                        + "kind such as .ods or .xlsb, save it as .xlsx or CSV."
                );
            }

            var links = _package.LinksFrom(main);
            HasMacros = Find(links, "vbaProject") is not null;
            LoadSheets(main, links);
            LoadFormats(Find(links, "styles"));
            LoadStrings(Find(links, "sharedStrings"));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<Sheet> Sheets => _sheets;

    public double Progress => _current?.Progress ?? 0;

    public bool HasMacros { get; }

    public SharedStrings Strings { get; } = new();

    public CellFormats Formats { get; private set; } = new(countsFrom1904: false);

    public FormulaXris Formulas { get; }

    public IEnumerable<Row> ReadRows(Sheet sheet, LineList recovered)
    {
        using var part = _package.OpenStreamed(_sheetParts[sheet.Index]);
        _current = part;
        foreach (var row in new XlsxSheetReader(part, this, recovered).ReadRows())
        {
            yield return row;
        }
    }

    public void Dispose()
    {
        Strings.Dispose();
        _package.Dispose();
    }

    private static ZipArchiveEntry? Find(List<PartLink> links, string kind) =>
        links.Find(link => link.Kind == kind)?.Target;

    private void LoadSheets(ZipArchiveEntry main, List<PartLink> links)
    {
        var linksById = links.ToLookup(link => link.Id);
        var taken = new HashSet<ZipArchiveEntry>();
        using var part = _package.OpenHeld(main);
        while (part.NextElement())
        {
            if (part.Name == "workbookPr" && part.Attribute("date1904") is "1" or "true")
            {
                Formats = new CellFormats(countsFrom1904: true);
            }
            else if (part.Name == "definedName")
            {
                _definedNames.Add(part.Attribute("name") ?? "");
            }
            else if (part.Name == "sheet")
            {
                var name = CellText.Unescape(part.Attribute("name") ?? "");
                var content = linksById[part.RelationshipId()].FirstOrDefault()?.Target;
                if (content is null || !taken.Add(content))
                {
                    throw new InvalidDataException($"Its sheet {DisplayText.Quote(name)} is missing.");
                }

                _sheets.Add(
                    new Sheet(_sheets.Count, name, IsHidden: part.Attribute("state") is not (null or "visible"))
                );
                _sheetParts.Add(content);
            }
        }
    }

    private void LoadFormats(ZipArchiveEntry? styles)
    {
        if (styles is not null)
        {
            using var part = _package.OpenHeld(styles);
            Formats.Load(part);
        }
    }

    private void LoadStrings(ZipArchiveEntry? strings)
    {
        if (strings is null)
        {
            return;
        }

        using var part = _package.OpenStreamed(strings);
        while (part.NextElement())
        {
            if (part.Name == "si")
            {
                Strings.Add(part.ReadRichText());
            }
        }
    }
}
