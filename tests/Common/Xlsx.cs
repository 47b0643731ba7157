using System.IO.Compression;
using System.Security;
using System.Text;

namespace Xri.Tests;

/// <summary>Builds small .xlsx files from XML, as other programs would store them.</summary>
internal sealed class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly List<(string Name, string State, string Rows)> _sheets = [];

    public string Strings { get; init; } = "";

    public string Styles { get; init; } = "";

    public string Settings { get; init; } = "";

    /// <summary>What follows the rows of each sheet.</summary>
    public string AfterRows { get; init; } = "";

    /// <summary>The kinds of further parts, such as <c>calcChain</c>.</summary>
    public string[] Parts { get; init; } = [];

    /// <summary>Rows of text cells, from lines whose cells are divided by bars.</summary>
    public static string Rows(params string[] lines) =>
        string.Concat(lines.Select(line => $"<row>{string.Concat(line.Split('|').Select(Cell))}</row>"));

    public static string Cell(string text) => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    public Xlsx Sheet(string rows, string name = "Sheet1", string state = "visible")
    {
        _sheets.Add((name, state, rows));
        return this;
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var tabs = new StringBuilder();
            var links = new StringBuilder(Link("sharedStrings", "strings.xml") + Link("styles", "../xl/styles.xml"));
            foreach (var (name, state, rows) in _sheets)
            {
                var path = $"/xl/sheets/{tabs.Length}.xml";
                Add(zip, path[1..], $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData>{AfterRows}</worksheet>");
                tabs.Append("<sheet name='" + name + "' state='" + state + "' r:id='" + path + "'/>");
                links.Append(Link("worksheet", path));
            }

            foreach (var kind in Parts)
            {
                Add(zip, $"xl/{kind}.xml", $"<{kind}/>");
                links.Append(Link(kind, $"{kind}.xml"));
            }

            var types = string.Concat(Parts.Select(kind => $"<Override ContentType='sheet.{kind}+xml'/>"));
            Add(zip, "[Content_Types].xml", $"<Types>{types}</Types>");
            Add(zip, "_rels/.rels", $"<Relationships>{Link("officeDocument", "xl/book.xml")}</Relationships>");
            Add(zip, "xl/_rels/book.xml.rels", $"<Relationships>{links}</Relationships>");
            Add(zip, "xl/book.xml", $"<workbook xmlns:r='{Links}'>{Settings}<sheets>{tabs}</sheets></workbook>");
            Add(zip, "xl/strings.xml", $"<sst xmlns='{Main}'>{Strings}</sst>");
            Add(zip, "xl/styles.xml", $"<styleSheet xmlns='{Main}'>{Styles}</styleSheet>");
        }

        return bytes.ToArray();
    }

    private static string Link(string kind, string target) =>
        $"<Relationship Id='{target}' Type='{Links}/{kind}' Target='{target}'/>";

    private static void Add(ZipArchive zip, string path, string xml)
    {
        using var part = zip.CreateEntry(path, CompressionLevel.Fastest).Open();
        part.Write(Encoding.UTF8.GetBytes($"<?xml version='1.0'?>\r\n{xml}\n"));
    }
}
