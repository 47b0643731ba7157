using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using CsCheck;
using Xri.Engine.Tables;
using Xri.Engine.Tables.Writing;

namespace Xri.Tests;

public class TableWriterTests : TableTest
{
    [Theory]
    [InlineData("=a")]
    [InlineData("  +a")]
    [InlineData("-1")]
    [InlineData("@a")]
    [InlineData("'a")]
    [InlineData("\uFF1Da")]
    [InlineData("\t=a")]
    [InlineData("\r=a")]
    [InlineData("\n=a")]
    [InlineData("\u0001=a")]
    public void Text_that_a_spreadsheet_could_run_is_guarded(string cell)
    {
        using var writer = new DelimitedWriter(',');
        writer.AddColumn(cell);
        writer.WriteRow([cell]);

        Assert.Equal($"\uFEFF\"'{cell}\"\r\n\"'{cell}\"\r\n", Encoding.UTF8.GetString(Save(writer)));
        Assert.Equal(cell, SpreadsheetCells.Unguard("'" + cell));
    }

    [Fact]
    public void A_late_column_is_empty_in_the_rows_before_it()
    {
        using var writer = new DelimitedWriter(';');
        writer.AddColumn("A");
        writer.WriteRow(["a\r\n\"b\""]);
        writer.AddColumn("B");
        writer.WriteRow([null, "c"]);
        writer.WriteRow(["d"]);
        writer.AddColumn("C");

        Assert.Equal(
            "\uFEFF'A';'B';'C'\r\n'a\r\n''b''';'';''\r\n'';'c';''\r\n'd';'';''\r\n".Replace('\'', '"'),
            Encoding.UTF8.GetString(Save(writer))
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_cells_read_back_the_same(bool isWorkbook)
    {
        var piece = Gen.OneOfConst(
            "a",
            "é",
            "😀",
            "=",
            "'",
            "\"",
            ",",
            " ",
            "\r",
            "\n",
            "\t",
            "\u001B",
            "_x0041",
            "_",
            "<&"
        );
        var cell = piece.Array[0, 6].Select(pieces => string.Concat(pieces));
        var cells = cell.Array[5000].Generate(new PCG(1, 2), null, out _);
        using TableWriter writer = isWorkbook ? new WorkbookWriter("Rows", Warnings.Add) : new DelimitedWriter(',');
        writer.AddColumn("Xri");
        writer.AddColumn("Note");
        Array.ForEach(cells, text => writer.WriteRow(["=a", text]));
        writer.AddColumn("Late");

        using var table = Open(Folder.Write("out", Save(writer, new SummaryRow("Rows", 5000))));

        Assert.Equal(cells, table.Rows.Select(row => SpreadsheetCells.Unguard(row[1])), StringComparer.Ordinal);
    }

    [Fact]
    public void A_sheet_has_text_cells_a_frozen_header_filters_widths_and_colours()
    {
        using var writer = new WorkbookWriter("Rows", Warnings.Add);
        writer.AddColumn("Xri");
        writer.AddColumn("N");
        writer.WriteRow(["=" + new string('a', 500), "007"]);
        writer.WriteRow(["=b c"], RowHighlight.Broken);
        writer.WriteRow(["=a"], RowHighlight.Duplicate);

        using var zip = new ZipArchive(new MemoryStream(Save(writer, new SummaryRow("Broken", 1))));
        var sheet = Part(zip, "xl/worksheets/sheet1.xml");
        var styles = Part(zip, "xl/styles.xml");
        var formats = styles["cellXfs"].Single().Elements().ToList();
        var used = sheet["row"].Select(row => formats[(int)row.Elements().Last().Attribute("s")]).ToList();
        var fills = used.Select(format => styles["fill"].ElementAt((int?)format.Attribute("fillId") ?? 0));

        Assert.Empty(sheet["f"].Concat(sheet["v"]));
        Assert.Equal("frozen", (string)sheet["pane"].Single().Attribute("state"));
        Assert.Equal("A1:B4", (string)sheet["autoFilter"].Single().Attribute("ref"));
        Assert.Equal([60, 8], sheet["col"].Select(column => (double)column.Attribute("width")));
        Assert.All(used, format => Assert.Equal(49, (int)format.Attribute("numFmtId")));
        Assert.Equal(4, fills.Distinct().Count());
        Assert.Equal("1", Part(zip, "xl/worksheets/sheet2.xml")["v"].Single().Value);
    }

    [Fact]
    public void Columns_are_hidden_in_a_group_or_wrapped_and_still_read_back()
    {
        using var writer = new WorkbookWriter("Rows", Warnings.Add);
        writer.AddColumn("Xri");
        writer.SetLook(writer.AddColumn("Key"), ColumnLook.Hidden);
        writer.SetLook(writer.AddColumn("Error"), ColumnLook.Wrapped);
        var error = new string('e', 130);
        writer.WriteRow(["=a", "k", error], RowHighlight.Repaired);
        var bytes = Save(writer);

        using var zip = new ZipArchive(new MemoryStream(bytes));
        var sheet = Part(zip, "xl/worksheets/sheet1.xml");
        var formats = Part(zip, "xl/styles.xml")["cellXfs"].Single().Elements().ToList();
        var used = sheet["row"].Last().Elements().Select(cell => formats[(int)cell.Attribute("s")]).ToList();
        using var table = Open(Folder.Write("out", bytes));

        Assert.Equal([null, "1", null], sheet["col"].Select(column => (string)column.Attribute("hidden")));
        Assert.Equal([null, "1", null], sheet["col"].Select(column => (string)column.Attribute("outlineLevel")));
        Assert.Equal([null, null, "1"], used.Select(xf => (string)xf.Elements().Single().Attribute("wrapText")));
        Assert.All(used, format => Assert.NotEqual(0, (int)format.Attribute("fillId")));
        Assert.Equal([null, "45"], sheet["row"].Select(row => (string)row.Attribute("ht")));
        Assert.Equal(["=a", "k", error], table.Rows.Single().Cells);
    }

    [Fact]
    public void A_workbook_of_ours_or_text_or_no_file_has_no_foreign_content()
    {
        using var writer = new WorkbookWriter("Rows", Warnings.Add);
        writer.AddColumn("Ours");
        var ours = Folder.Write("a.xlsx", Save(writer, new SummaryRow("Rows"), new SummaryRow("Total", 1234)));

        Assert.Null(ForeignContent(ours));
        Assert.Null(ForeignContent(Folder.Write("b.xlsx", "Xri\n=a\n")));
        Assert.Null(ForeignContent(Folder["c.xlsx"]));
    }

    [Theory]
    [InlineData("Sheet1", "Ours", "Summary", "Rows", "is a workbook that no export wrote")]
    [InlineData("Rows", "Xri", "Summary", "Rows", "is a workbook that no export wrote")]
    [InlineData("Rows", "Ours", "Dec", "Rows", "has a sheet that no export wrote, 'Dec'")]
    [InlineData("Rows", "Ours", "Summary", "Owner|Cost", "has a sheet 'Summary' that is not as an export wrote it")]
    public void Any_other_sheet_is_foreign(string first, string header, string second, string row, string expected)
    {
        var book = new Xlsx().Sheet(Xlsx.Rows(header), first).Sheet(Xlsx.Rows(row), second);

        Assert.Equal(expected, ForeignContent(Folder.Write("a.xlsx", book.ToBytes())));
    }

    [Fact]
    public void A_workbook_that_cannot_be_read_is_foreign() =>
        Assert.NotNull(ForeignContent(Folder.Write("a.xlsx", "PK\u0003\u0004 and no more")));

    [Fact]
    public void A_cell_past_Excels_limit_is_cut_aloud()
    {
        using var writer = new WorkbookWriter("Rows", Warnings.Add);
        writer.AddColumn("Xri");
        writer.WriteRow([new string('a', 32_767)]);
        writer.WriteRow([new string('b', 32_768)]);

        using var table = Open(Folder.Write("out", Save(writer)));

        Assert.Equal(
            ["32767 aaaaaa", "32767 " + " [cut]"],
            table.Rows.Select(row => $"{row[0].Length} {row[0][^6..]}")
        );
        AssertWarning("32,767 characters", "row 3 is cut short");
    }

    [Fact]
    public void A_row_past_Excels_limit_is_refused()
    {
        using var writer = new WorkbookWriter("Rows", Warnings.Add);
        for (var row = 0; row < 1_048_575; row++)
        {
            writer.WriteRow([]);
        }

        Assert.Equal(XriErrorCode.WorkbookTooLarge, Assert.Throws<XriException>(() => writer.WriteRow([])).Code);
    }

    private static string ForeignContent(string path) =>
        WorkbookWriter.FindForeignContent(path, "Rows", header => header is ["Ours"]);

    private static ILookup<string, XElement> Part(ZipArchive zip, string path) =>
        XDocument.Load(zip.GetEntry(path).Open()).Descendants().ToLookup(element => element.Name.LocalName);

    private static byte[] Save(TableWriter writer, params SummaryRow[] summary)
    {
        using var bytes = new MemoryStream();
        writer.Save(bytes, summary);
        Assert.True(bytes.CanWrite);
        return bytes.ToArray();
    }
}
