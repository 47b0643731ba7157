using System.Globalization;
using System.IO.Compression;
using System.Xml;
using Xri.Engine.Gateway;

namespace Xri.Engine.Tables.Workbooks;

/// <summary>
/// A workbook of Excel 2007 or later. It is read here, because the streaming libraries hold all its texts in memory,
/// and do not give the formula that an XRI became.
/// </summary>
internal sealed class XlsxWorkbook : Workbook
{
    private readonly List<Sheet> _sheets = [];
    private readonly List<ZipArchiveEntry?> _sheetParts = [];
    private readonly HashSet<string> _definedNames = new(StringComparer.OrdinalIgnoreCase);
    private SharedStrings? _strings;
    private CellFormats? _formats;
    private bool _countsFrom1904;
    private XmlPart? _current;

    public XlsxWorkbook(XlsxPackage package, TableRequest request)
    {
        Package = package;
        LoadSettings(request);
        var sheetNames = new HashSet<string>(_sheets.Select(sheet => sheet.Name), StringComparer.OrdinalIgnoreCase);
        Formulas = new FormulaXris(_definedNames, sheetNames, marksDynamic: package.Find("sheetMetadata") is not null);
    }

    public override IReadOnlyList<Sheet> Sheets => _sheets;

    public override double Progress => _current?.Progress ?? 0;

    public XlsxPackage Package { get; }

    public FormulaXris Formulas { get; }

    /// <summary>Whether the workbook says that its stored results are not to be trusted.</summary>
    public bool NeedsCalculation { get; private set; }

    /// <summary>Null for a sheet that has no cells to store, such as a module of macros.</summary>
    public ZipArchiveEntry? PartOf(Sheet sheet) => _sheetParts[sheet.Index];

    public override IEnumerable<SheetRow> ReadRows(Sheet sheet, LineList? misplaced = null)
    {
        if (PartOf(sheet) is not { } entry)
        {
            yield break;
        }

        _formats ??= LoadFormats();
        var strings = _strings ?? LoadStrings();
        using var part = Package.OpenStreamed(entry);
        _current = part;
        foreach (var row in new XlsxSheetReader(part, strings, _formats).ReadRows(misplaced))
        {
            yield return row;
        }
    }

    // They are stored after the last row, so this takes a pass of its own.
    public override IEnumerable<CellRange> ReadMerges(Sheet sheet)
    {
        using var part = Package.OpenStreamed(PartOf(sheet)!);
        while (part.NextElement())
        {
            if (part.Name == "mergeCell" && part.Attribute("ref") is { } cells)
            {
                yield return CellRange.Parse(cells);
            }
        }
    }

    public override void Dispose()
    {
        _strings?.Dispose();
        Package.Dispose();
    }

    private void LoadSettings(TableRequest request)
    {
        var linksById = Package.Links.ToLookup(link => link.Id);
        var taken = new HashSet<ZipArchiveEntry>();
        var missing = new List<string>();
        using var part = Package.OpenHeld(Package.Main);
        while (part.NextElement())
        {
            switch (part.Name)
            {
                case "workbookPr":
                    _countsFrom1904 |= part.IsSet("date1904");
                    break;
                case "calcPr":
                    NeedsCalculation = part.IsSet("fullCalcOnLoad");
                    break;
                case "definedName":
                    _definedNames.Add(part.Attribute("name") ?? "");
                    break;
                case "sheet":
                    AddSheet();
                    break;
            }
        }

        if (missing.Count > 0)
        {
            request.Warn($"{request.File} lists the sheet {DisplayText.Quote(missing[0])}, but its cells are missing.");
        }

        void AddSheet()
        {
            var name = CellText.Unescape(part.Attribute("name") ?? "");
            var id = part.RelationshipId();
            var content = linksById[id].FirstOrDefault()?.Target;
            if (content is null && id.HasText())
            {
                missing.Add(name);
            }

            if (content is not null && !taken.Add(content))
            {
                throw new InvalidDataException($"Its sheet {DisplayText.Quote(name)} is missing.");
            }

            _sheets.Add(new Sheet(_sheets.Count, name, IsHidden: part.Attribute("state") is not (null or "visible")));
            _sheetParts.Add(content);
        }
    }

    private CellFormats LoadFormats()
    {
        var formats = new CellFormats(_countsFrom1904);
        if (Package.Find("styles") is { } styles)
        {
            using var part = Package.OpenHeld(styles);
            formats.Load(part);
        }

        return formats;
    }

    private SharedStrings LoadStrings()
    {
        _strings = new SharedStrings();
        if (Package.Find("sharedStrings") is not { } entry)
        {
            return _strings;
        }

        using var part = Package.OpenStreamed(entry);
        while (part.NextElement())
        {
            if (part.Name == "si")
            {
                _strings.Add(part.ReadRichText());
            }
        }

        return _strings;
    }
}

/// <summary>The number formats of an .xlsx, by which its numbers and dates are shown.</summary>
internal sealed class CellFormats(bool countsFrom1904)
{
    private const int DigitsOfADouble = 15;

    private readonly List<int> _formatOfStyle = [];
    private readonly Dictionary<int, string> _customCodes = [];
    private readonly NumberDisplay _display = new(countsFrom1904);

    public void Load(XmlPart styles)
    {
        // Other sections have elements of the same names.
        var section = "";
        while (styles.NextElement())
        {
            if (styles.Depth == 1)
            {
                section = styles.Name;
            }
            else if (section == "cellXfs" && styles.Name == "xf")
            {
                _formatOfStyle.Add(styles.Number("numFmtId") ?? 0);
            }
            else if (section == "numFmts" && styles.Number("numFmtId") is { } id)
            {
                _customCodes[id] = styles.Attribute("formatCode") ?? "General";
            }
        }
    }

    public string ShowNumber(string stored, int style)
    {
        // A long id has more digits than a double keeps.
        if (stored.Length > DigitsOfADouble && stored.All(char.IsAsciiDigit))
        {
            return stored;
        }

        var isNumber = double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber ? Show(number, style) : stored;
    }

    /// <summary>The strict kind of .xlsx stores dates, times and durations as ISO 8601 has them.</summary>
    public string ShowDate(string stored, int style)
    {
        try
        {
            return Show(ParseDate(stored), style);
        }
        catch (Exception e) when (e is FormatException or OverflowException or ArgumentOutOfRangeException)
        {
            return stored;
        }
    }

    private static object ParseDate(string stored)
    {
        if (stored.Contains('P'))
        {
            return XmlConvert.ToTimeSpan(stored).TotalDays;
        }

        // Excel writes four o'clock as 15:59:59.9999998.
        var exact = DateTime.Parse(stored, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind);
        var ticks = exact.Ticks + (TimeSpan.TicksPerMillisecond / 2);
        var rounded = new DateTime(ticks - (ticks % TimeSpan.TicksPerMillisecond));
        return stored.Contains('-') ? rounded : (rounded - exact.Date).TotalDays;
    }

    private string Show(object value, int style)
    {
        var id = style < _formatOfStyle.Count ? _formatOfStyle[style] : 0;
        _customCodes.TryGetValue(id, out var code);
        return _display.Show(value, id, code);
    }
}
