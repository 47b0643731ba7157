using System.IO.Compression;
using System.Xml.Linq;

namespace Xri.Tests;

public class SheetEditorTests : TableTest
{
    private const string Calculation = "<calcPr calcId='1'/>";
    private static readonly string s_header = Xlsx.Rows("Xri|Note");

    [Fact]
    public void Only_the_changed_cell_differs()
    {
        const string Old = "<c r='A2' s='3' t='s'><v>0</v></c>";
        const string New =
            "<c r='A2' s='3' t='inlineStr'><is><t xml:space='preserve'>=b&amp;_x005F_x0041_</t></is></c>";
        const string Rows =
            $"<row r='2' ht='9' xmlns:x='urn:x' x:y='a&#10;b'>{Old}<c r='B2' t='s'><v>0</v></c></row>\n"
            + "<row r='3'><c r='A3' t='s'><v>0</v></c><c t='str'><f>A2&amp;\" \"</f><v> &#13;</v></c><c/></row>";
        Xlsx Book(string rows) =>
            new Xlsx
            {
                Strings = "<si><t>=a</t></si>",
                Settings = Calculation,
                AfterRows = "<mergeCells><mergeCell ref='C1:D1'/></mergeCells>",
                Parts = ["vbaProject"],
            }
                .Sheet(s_header + rows)
                .Sheet(Xlsx.Rows("Other"), "Notes");

        var edited = Parts(Edit(Book(Rows), (2, "=b&_x0041_")));
        var expected = Parts(Book(Rows.Replace(Old, New)).ToBytes());

        Assert.Equal(expected.Keys, edited.Keys);
        Assert.Equal(expected.Values.Skip(1), edited.Values.Skip(1));
        Assert.Equal(Normal(expected.Values.First()), Normal(edited.Values.First()));
    }

    [Theory]
    [InlineData("<row>{0}</row><row/><row>{0}</row>", 4)]
    [InlineData("<row r='9'>{0}</row><row r='3'>{0}</row>", 10)]
    [InlineData("<row r='2'>{0}</row><row r='3'><c r='B3'><v>1</v></c></row><row r='3'>{1}</row>", 3)]
    public void A_cell_is_found_where_it_was_read(string rows, long row)
    {
        var cell = Xlsx.Cell("=a");
        var xml = rows.Replace("{0}", cell).Replace("{1}", cell.Replace("<c ", "<c r='A3' "));

        var xris = Xris(Folder.Write("b.xlsx", Edit(new Xlsx().Sheet(s_header + xml), (row, "=b"))));

        Assert.Equal(["=a", $"{row} =b"], [xris[0][^2..], xris[1]]);
    }

    [Fact]
    public void A_recovered_XRI_becomes_text_and_the_cells_that_shared_its_formula_keep_theirs()
    {
        const string Rows =
            "<row><c t='e' cm='1'><f t='shared' ref='A2:A3' si='0'>a</f><v>#NAME?</v></c></row>"
            + "<row><c t='e'><f t='shared' si='0'/><v>#NAME?</v></c></row>";

        var bytes = Edit(new Xlsx { Parts = ["calcChain"] }.Sheet(s_header + Rows), (2, "=b"));

        Assert.Equal(["2 =b", "3 =a"], Xris(Folder.Write("b.xlsx", bytes)));
        Assert.Contains("<f>a</f>", Parts(bytes).Values.First());
        Assert.DoesNotContain("cm=", Parts(bytes).Values.First());
        Assert.All(Parts(bytes), part => Assert.DoesNotContain("calcChain", part.Key + part.Value));
    }

    [Fact]
    public void Excel_keeps_its_chain_and_is_asked_to_calculate_again()
    {
        var book = new Xlsx { Parts = ["calcChain"], Settings = Calculation }.Sheet(s_header + Xlsx.Rows("=a"));

        var parts = Parts(Edit(book, (2, "=b")));

        Assert.Contains("<calcChain/>", parts["xl/calcChain.xml"]);
        Assert.Contains("<calcPr calcId=\"1\" fullCalcOnLoad=\"1\" />", parts["xl/book.xml"]);
    }

    [Fact]
    public void The_results_of_real_formulas_are_marked()
    {
        const string Rows =
            "<row><c t='str'><f t='array' ref='A2:A3'>UNIQUE(C:C)</f><v>=a</v></c></row>"
            + "<row><c t='str'><v>=b</v></c></row><row><c t='str'><v>=c</v></c><c><f>1+1</f><v>2</v></c></row>"
            + "<row><c t='str'><f>A4</f><v>=c</v></c></row><row><c t='e'><f>d</f><v>#NAME?</v></c></row>";

        using var table = Open(Folder.Write("a.xlsx", new Xlsx().Sheet(s_header + Rows).ToBytes()));

        Assert.Equal([true, true, false, true, false], table.Rows.Select(row => row.IsCalculated));
    }

    [Fact]
    public void A_sheet_that_cannot_be_copied_exactly_is_refused()
    {
        var book = new Xlsx { AfterRows = "<note>&#xD800;</note>" }.Sheet(s_header + Xlsx.Rows("=a"));

        Assert.Contains("is damaged", Assert.Throws<XriException>(() => Edit(book, (2, "=b"))).Message);
    }

    [Fact]
    public void Text_past_a_cells_limit_is_refused()
    {
        var book = new Xlsx().Sheet(s_header + Xlsx.Rows("=a"));

        var refusal = Assert.Throws<XriException>(() => Edit(book, (2, new string('a', 32_768))));

        Assert.Equal(XriErrorCode.WorkbookTooLarge, refusal.Code);
    }

    [Fact]
    public void A_binary_workbook_is_refused_with_the_way_out()
    {
        using var table = Open(Path.Combine(AppContext.BaseDirectory, "Data", "fuzz", "Workbook", "seed-xls"));

        Assert.Contains("Save it as .xlsx", Assert.Throws<XriException>(table.EditCells).Message);
    }

    private static string Normal(string xml) =>
        XElement.Parse(xml, LoadOptions.PreserveWhitespace).ToString(SaveOptions.DisableFormatting);

    private static OrderedDictionary<string, string> Parts(byte[] workbook)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        return new(zip.Entries.Select(part => KeyValuePair.Create(part.FullName, TextOf(part))));

        static string TextOf(ZipArchiveEntry part) => new StreamReader(part.Open()).ReadToEnd();
    }

    private byte[] Edit(Xlsx book, (long Row, string Xri) change)
    {
        using var table = Open(Folder.Write("a.xlsx", book.ToBytes()), new() { Worksheet = "1" });
        using var editor = table.EditCells();
        using var copy = new MemoryStream();
        editor.Set(change.Row, table.Layout.XriColumn, change.Xri);
        editor.Save(copy);
        return copy.ToArray();
    }
}
