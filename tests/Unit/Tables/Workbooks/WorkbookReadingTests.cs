using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Xri.Engine.Tables;
using Xri.Engine.Tables.Workbooks;

namespace Xri.Tests;

public class WorkbookReadingTests : TableTest
{
    private static readonly string s_header = Xlsx.Rows("Xri|Value");

    [Fact]
    public void A_table_is_found_under_titles_and_keeps_its_row_numbers_whatever_the_file_is_called()
    {
        var rows =
            Xlsx.Rows("Our accounts", "", "|Owner|Account", "|Anna|=a")
            + "<row r='9'><c r='C9' t='s'><v>1</v></c></row><row r='10'><c r='C10' s='1'/></row>";
        var strings = "<si><t/></si><si><r><t>=b</t></r><r><rPr><b/></rPr><t>_x0063_</t></r><rPh><t>x</t></rPh></si>";

        Assert.Equal(["4 =a", "9 =bc"], Xris(Write(new Xlsx { Strings = strings }.Sheet(rows), "list.csv")));
        AssertWarning("Skipped row 1 of", "'Our accounts'");
    }

    [Fact]
    public void Empty_columns_left_of_a_table_are_its_margin()
    {
        using var table = Open(Write(new Xlsx().Sheet(Xlsx.Rows("||Owner|Xri", "||Anna|=a"))));

        Assert.Equal(2, table.Layout.Margin);
    }

    [Fact]
    public void Text_is_text_under_a_workbooks_name() =>
        Assert.Equal(["2 =a"], Xris(Folder.Write("a.xlsx", "Xri,Owner\n=a,Anna\n")));

    [Theory]
    [InlineData(null, "2 =d")]
    [InlineData("old", "2 =b")]
    [InlineData("3", "1 =c")]
    public void The_sheet_is_the_one_asked_for_or_the_likeliest_visible_one(string wanted, string expected)
    {
        var book = new Xlsx()
            .Sheet(Xlsx.Rows("Read me"), "Notes")
            .Sheet(Xlsx.Rows("Xri", "=b"), "Old", "hidden")
            .Sheet(Xlsx.Rows("=c"), "Loose")
            .Sheet(Xlsx.Rows("Xri", "=d"), "New");

        Assert.Equal([expected], Xris(Write(book), new() { Worksheet = wanted }));
        Assert.Equal(
            wanted is null,
            Warnings.Exists(warning =>
                warning.EndsWith("'Old' (2), 'Loose' (3) too. [ChooseWorksheet]", StringComparison.Ordinal)
            )
        );
    }

    [Fact]
    public void Sheets_and_columns_are_named_even_if_the_XRI_column_is_unclear()
    {
        var path = Write(new Xlsx().Sheet(s_header, "One").Sheet(Xlsx.Rows("Title", "Old||New", "=a|1|=b"), "Two"));

        Assert.Equal(["One", "Two"], XriTableNames.GetWorksheets(path));
        Assert.Equal(["Old", "New"], XriTableNames.GetColumns(path, new() { Worksheet = "Two" }));
        Assert.Empty(XriTableNames.GetWorksheets(Folder.Write("a.csv", "=a")));
    }

    [Fact]
    public void A_missing_sheet_is_refused_with_the_names_of_the_others()
    {
        var refusal = Refusal(Write(new Xlsx().Sheet(s_header, "One")), new() { Worksheet = "2" });

        Assert.Equal(XriErrorCode.WorksheetNotFound, refusal.Code);
        Assert.EndsWith("Its sheets are 'One' (1).", refusal.Message);
    }

    [Theory]
    [InlineData("e", "example.home/notes", "#NAME?", "=example.home/notes")]
    [InlineData("e", "example.(+a)*b", "#NAME?", "=example.(+a)*b")]
    [InlineData("e", "+tag", "#NAME?", "+tag")]
    [InlineData("e", "_xlfn.SINGLE(example.sales)/x", "#NAME?", "@example.sales/x")]
    [InlineData("e", " 1a2b 7", "#VALUE!", "=!1a2b!7")]
    [InlineData("n", "!91F2.8153!7", "", "=!91F2.8153!7")]
    [InlineData("str", "example.home#top", "#NAME?", "=example.home#top")]
    [InlineData("e", "example:1", "#NAME?", "=example:1")]
    [InlineData("n", "BOB1", "0", "=BOB1")]
    [InlineData("n", "Example", "", "=Example")]
    [InlineData("n", "example", "0", "=example")]
    public void An_XRI_is_recovered_from_its_formula_aloud(string type, string formula, string value, string xri)
    {
        Assert.Equal([$"2 {xri}"], Xris(WriteFormula(type, formula, value)));
        AssertWarning("row 2 for a formula");
    }

    [Theory]
    [InlineData("str", "\"=\"&amp;B2", "=anna", "=anna")]
    [InlineData("e", "VLOOKUP(B2,list,2)", "#N/A", "#N/A")]
    [InlineData("e", "Sheet2!B2", "#NAME?", "#NAME?")]
    [InlineData("e", "$B$2/C2", "#DIV/0!", "#DIV/0!")]
    [InlineData("e", "#N/A", "#N/A", "#N/A")]
    [InlineData("e", "#SPILL!", "#SPILL!", "#SPILL!")]
    [InlineData("e", "B2+#name?", "#NAME?", "#NAME?")]
    [InlineData("str", "#DIV/0!", "#DIV/0!", "#DIV/0!")]
    [InlineData("n", "Jan:Dec!B4", "0", "0")]
    [InlineData("n", "Sheet1!total", "0", "0")]
    [InlineData("n", "B:B", "0", "0")]
    [InlineData("n", "price*B2", "0", "0")]
    [InlineData("n", "B2", "", "=B2 [not calculated]")]
    public void A_real_formula_gives_its_result(string type, string formula, string value, string expected)
    {
        Assert.Equal([$"2 {expected}"], Xris(WriteFormula(type, formula, value)));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_formula_that_was_filled_down_is_recovered_in_each_row()
    {
        const string Rows =
            "<row><c t='e'><f t='shared' si='0'>a</f><v>#NAME?</v></c></row>"
            + "<row><c t='e'><f t='shared' si='0'/><v>#NAME?</v></c></row>";

        Assert.Equal(["1 =a", "2 =a"], Xris(Write(new Xlsx().Sheet(Rows))));
    }

    [Fact]
    public void An_address_that_was_filled_down_is_no_XRI()
    {
        const string Rows =
            "<row><c><f t='shared' si='0'>BOB1</f><v>0</v></c></row><row><c><f t='shared' si='0'/><v>0</v></c></row>";

        Assert.Equal(["2 0", "3 0"], Xris(Write(new Xlsx().Sheet(s_header + Rows))));
    }

    [Theory]
    [InlineData("Xri|Amount", "<f>BA2-BB2</f><v>0</v>", "0")]
    [InlineData("Account|Amount", "<f>BA2-BB2</f><v>0</v>", "0")]
    [InlineData("Xri|Amount", "<f>prize*2</f><v>#NAME?</v>", "#NAME?")]
    public void Only_the_XRI_column_is_recovered(string header, string formula, string expected)
    {
        using var table = Open(
            Write(new Xlsx().Sheet($"{Xlsx.Rows(header)}<row>{Xlsx.Cell("=a")}<c>{formula}</c></row>"))
        );

        Assert.Equal(["=a", expected], table.Rows.Single().Cells);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_column_of_XRIs_that_all_gave_zero_is_found()
    {
        var rows = $"{Xlsx.Rows("Owner|Account")}<row>{Xlsx.Cell("Bob")}<c><f>BOB1</f><v>0</v></c></row>";

        Assert.Equal(["2 =BOB1"], Xris(Write(new Xlsx().Sheet(rows))));
    }

    [Theory]
    [InlineData("sheetMetadata", "3 @example")]
    [InlineData("theme", "3 =example")]
    public void A_name_that_Excel_365_did_not_mark_has_an_uncertain_symbol(string part, string expected)
    {
        const string Rows =
            "<row><c t='e' cm='1'><f t='array' ref='A2'>example</f><v>#NAME?</v></c></row>"
            + "<row><c t='e'><f>example</f><v>#NAME?</v></c></row>";

        Assert.Equal(["2 =example", expected], Xris(Write(new Xlsx { Parts = [part] }.Sheet(s_header + Rows))));
        AssertWarning("rows 2-3 for a formula", "In row 3 the symbol is uncertain");
    }

    [Fact]
    public void A_zero_in_a_workbook_that_was_never_calculated_is_no_result()
    {
        var book = new Xlsx { Settings = "<calcPr fullCalcOnLoad='1'/>" };

        var xris = Xris(Write(book.Sheet($"{s_header}<row><c><f>B2</f><v>0</v></c></row>")));

        Assert.Equal(["2 =B2 [not calculated]"], xris);
    }

    [Theory]
    [InlineData("<row r='2'>{A2}</row><row r='2'>{B2}</row><row r='3'>{A3}</row>", "2 =A2|=B2, 3 =A3", false)]
    [InlineData("<row>{B2}</row><row>{A2}</row><row>{A5}</row>", "2 =A2|=B2, 5 =A5", false)]
    [InlineData("<row r='2'>{A2}</row><row r='2'>{A2}</row>", "2 =A2, 3 =A2", true)]
    [InlineData("<row r='3'>{A3}</row><row r='2'>{A2}</row><row r='4'>{A4}</row>", "3 =A3, 4 =A2, 5 =A4", true)]
    public void A_row_can_come_in_pieces_and_none_is_overwritten(string rows, string expected, bool isWarnedOf)
    {
        var xml = Regex.Replace(rows, "{(..)}", "<c r='$1' t='str'><v>=$1</v></c>");

        using var table = Open(Write(new Xlsx().Sheet(s_header + xml)));

        Assert.Equal(
            expected,
            string.Join(", ", table.Rows.Select(row => $"{row.Line} {string.Join("|", row.Cells)}"))
        );
        Assert.Equal(isWarnedOf, Warnings.Exists(warning => warning.Contains("out of order")));
    }

    [Fact]
    public void An_empty_XRI_cell_is_known_to_be_under_a_merge()
    {
        const string Merges = "<mergeCell ref='A6:A7'/><mergeCell ref='A2:A3'/><mergeCell ref='B4:B5'/>";
        var book = new Xlsx { AfterRows = $"<mergeCells>{Merges}</mergeCells>" };

        using var table = Open(Write(book.Sheet(s_header + Xlsx.Rows("=a|x", "|x", "|x", "=b", "|x", "|x"))));

        Assert.Equal([3, 7], table.Rows.Where(row => row.IsMerged).Select(row => row.Line));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("rId9", 1)]
    public void A_sheet_without_a_part_is_empty(string id, int warnings)
    {
        var book = new Xlsx { Settings = $"<sheet name='Module1' r:id='{id}'/>" }.Sheet(Xlsx.Rows("Xri", "=a"));

        Assert.Equal(["2 =a"], Xris(Write(book)));
        Assert.Equal(warnings, Warnings.Count);
    }

    [Theory]
    [InlineData("a.xls", "\r\n<TABLE><tr><td>=a</td></tr></TABLE>")]
    [InlineData("a.htm", "<html xmlns:x='urn:schemas-microsoft-com:office:excel'>")]
    [InlineData("a.xls", "MIME-Version: 1.0\n\n<td>=3Da</td>")]
    [InlineData("a.xml", "\uFEFF<?xml version='1.0'?><?mso-application progid='Excel.Sheet'?><Workbook/>")]
    [InlineData("a.slk", "ID;PWXL;N;E\nC;Y1;X1;K\"=a\"")]
    public void A_workbook_saved_as_markup_is_refused_with_the_way_out(string name, string text) =>
        Assert.EndsWith("save it as .xlsx.", Refusal(Folder.Write(name, text)).Message);

    [Theory]
    [InlineData("EncryptedPackage")]
    [InlineData("\tDRMContent")]
    public void A_workbook_under_rights_management_is_called_protected(string stream)
    {
        var bytes = File.ReadAllBytes(Seed("seed-xls"));
        var entry = bytes.AsSpan().IndexOf(Encoding.Unicode.GetBytes("Workbook"));
        Encoding.Unicode.GetBytes(stream + '\0').CopyTo(bytes, entry);

        Assert.Contains("is protected by rights management", Refusal(Folder.Write("a.xlsx", bytes)).Message);
    }

    [Fact]
    public void An_xlsb_is_read()
    {
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        byte[] tab = Record(156, [.. new byte[8], .. Text("rId1"), .. Text("List")]);
        byte[] row = [.. Record(0, [1, .. new byte[24]]), .. Record(6, [.. new byte[8], .. Text("=é")])];
        using (var zip = ZipFile.Open(Folder["a.xlsb"], ZipArchiveMode.Create))
        {
            Add(zip, "_rels/.rels", Link("officeDocument", "xl/workbook.bin"));
            Add(zip, "xl/_rels/workbook.bin.rels", Link("worksheet", "worksheets/sheet1.bin"));
            Add(zip, "xl/workbook.bin", tab);
            Add(zip, "xl/worksheets/sheet1.bin", [.. Record(145, []), .. row, .. Record(146, [])]);
        }

        Assert.Equal(["2 =é"], Xris(Folder["a.xlsb"], new() { Worksheet = "List" }));

        static byte[] Text(string text) => [(byte)text.Length, 0, 0, 0, .. Encoding.Unicode.GetBytes(text)];

        static byte[] Record(byte type, byte[] content) =>
            type < 128 ? [type, (byte)content.Length, .. content] : [type, 1, (byte)content.Length, .. content];

        static byte[] Link(string kind, string target) =>
            Encoding.UTF8.GetBytes(
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"<Relationship Id='rId1' Type='{Links}/{kind}' Target='{target}'/></Relationships>"
            );

        static void Add(ZipArchive zip, string path, byte[] content)
        {
            using var part = zip.CreateEntry(path).Open();
            part.Write(content);
        }
    }

    [Fact]
    public void A_worksheet_of_Excel_2_is_read()
    {
        byte[] start = [0x09, 0, 4, 0, 2, 0, 0x10, 0];
        byte[] label = [0x04, 0, 10, 0, 1, 0, 0, 0, 0, 0, 0, 2, .. "=a"u8];
        byte[] end = [0x0A, 0, 0, 0];

        Assert.Equal(["2 =a"], Xris(Folder.Write("a.xls", [.. start, .. label, .. end])));
    }

    [Theory]
    [InlineData("en-US", 0, "n", "0.30000000000000004", "0.3")]
    [InlineData("en-US", 0, "n", "123456789012", "123456789012")]
    [InlineData("en-US", 0, "b", "1", "TRUE")]
    [InlineData("en-US", 10, "n", "0.125", "12.50%")]
    [InlineData("en-US", 14, "n", "45352", "3/1/2024")]
    [InlineData("de-DE", 14, "n", "45352", "01.03.2024")]
    [InlineData("de-DE", 4, "n", "1234.5", "1.234,50")]
    [InlineData("en-US", 0, "n", "1234567890123457", "1234567890123457")]
    [InlineData("en-US", 0, "n", "1.234567890123457E+15", "1234567890123457")]
    [InlineData("en-US", 0, "n", "6.0200000000000001E+23", "6.02E+23")]
    [InlineData("en-US", 1, "n", "12345678901234567891", "12345678901234567891")]
    [InlineData("en-US", 14, "n", "1", "1/1/1900")]
    [InlineData("en-US", 14, "n", "43890", "3/1/2024", "<workbookPr date1904='1'/>")]
    [InlineData("bg-BG", 22, "n", "45498.5625", "25.07.2024 г. 13:30")]
    [InlineData("th-TH", 14, "n", "45498", "25/7/2024")]
    [InlineData("en-US", 32, "n", "0.5625", "13:30:00")]
    [InlineData("ar-SA", "d/m/yyyy", "n", "45498", "25/7/2024")]
    [InlineData("ar-SA", "d mmmm yyyy", "n", "45498", "25 يوليو 2024")]
    [InlineData("en-US", "00000", "n", "42", "00042")]
    [InlineData("en-US", "0.0 kr", "n", "4.5", "4.5 kr")]
    [InlineData("en-US", ";;;", "n", "7", "7")]
    [InlineData("en-US", @"yyyy\-mm\-ddThh:mm:ss", "n", "45498.5625", "2024-07-25T13:30:00")]
    [InlineData("en-US", "yyyy年m月d日 aaa", "n", "45498", "2024年7月25日 Thu")]
    [InlineData("en-US", "[hh]:mm", "n", "0.008333333333333304", "00:12")]
    [InlineData("en-US", "[h]:mm:ss", "n", "0.04166", "0:59:59")]
    [InlineData("en-US", "[h]:mm:ss", "n", "0.041665", "1:00:00")]
    [InlineData("en-US", "[h]:mm", "n", "-0.0125", "-0:18")]
    [InlineData("en-US", "yyyy-mm-dd hh:mm", "d", "2024-03-01T12:00:00", "2024-03-01 12:00")]
    [InlineData("en-US", "yyyy-mm-dd hh:mm", "d", "2024-03-01T15:59:59.99999979045", "2024-03-01 16:00")]
    [InlineData("en-US", "[h]:mm", "d", "PT30H11M0.000S", "30:11")]
    [InlineData("en-US", "[h]:mm", "d", "13:30:00", "13:30")]
    [InlineData("en-US", "h:mm", "d", "soon", "soon")]
    [InlineData("en-US", "yyyy-mm-dd", "n", "1e300", "1E+300")]
    [InlineData("en-US", "yyyy-mm-dd hh:mm", "n", "43890.5", "2024-03-01 12:00", "<workbookPr date1904='1'/>")]
    public void Numbers_and_dates_read_as_they_are_shown(
        string culture,
        object format,
        string type,
        string stored,
        string shown,
        string settings = ""
    )
    {
        var styles =
            $"<numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><cellStyleXfs><xf numFmtId='9'/>"
            + $"</cellStyleXfs><cellXfs><xf/><xf numFmtId='{format as int? ?? 164}'/></cellXfs>";
        var row = $"<row>{Xlsx.Cell("=a")}<c s='1' t='{type}'><v>{stored}</v></c></row>";
        var path = Write(new Xlsx { Styles = styles, Settings = settings }.Sheet(s_header + row));
        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            using var table = Open(path);
            Assert.Equal(shown, table.Rows.Single()[1].Replace('\u202F', ' '));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void Texts_past_the_memory_allowance_come_back_in_any_order()
    {
        using var strings = new SharedStrings(heldBytes: 1000);
        var texts = Enumerable.Range(0, 10_001).Select(i => $"=é{i}").ToList();
        texts.ForEach(strings.Add);
        var order = Enumerable.Range(0, texts.Count).Select(i => i * 7919 % texts.Count).ToList();

        Assert.Equal(order.Select(i => texts[i]), order.Select(i => strings[i]));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_before_it_is_unpacked()
    {
        const int UnpackedSizeOffset = 24;
        var bytes = new Xlsx().Sheet(s_header).ToBytes();
        var directory = bytes.AsSpan().IndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(directory + UnpackedSizeOffset), 3_000_000_000);

        var refusal = Refusal(Folder.Write("a.xlsx", bytes));

        Assert.Equal(XriErrorCode.WorkbookTooLarge, refusal.Code);
        Assert.Contains("2,048 MiB", refusal.Message);
    }

    [Fact]
    public void A_long_row_costs_itself_and_an_enormous_one_is_refused()
    {
        var path = Write(new Xlsx().Sheet(Xlsx.Rows("Xri", "=" + new string('a', 3 << 20), "=b")));
        using (var table = Open(path))
        {
            Assert.Equal([RowFault.TooLong, RowFault.None], table.Rows.Select(row => row.Fault));
        }

        var enormous = Write(new Xlsx().Sheet(Xlsx.Rows("Xri", new string('a', 17 << 20))));
        Assert.Equal(XriErrorCode.WorkbookTooLarge, Refusal(enormous).Code);
    }

    [Theory]
    [InlineData("<row><c t='s'><v>5</v></c></row>")]
    [InlineData("<row><c r='ZZZZ1'><v>5</v></c></row>")]
    [InlineData("<row><c>")]
    public void Damage_is_named(string rows) =>
        Assert.Contains("is damaged", Refusal(Write(new Xlsx().Sheet(rows))).Message);

    [Fact]
    public void A_workbook_that_was_cut_short_is_refused_and_left_closed()
    {
        var bytes = new Xlsx().Sheet(s_header).ToBytes();
        var path = Folder.Write("a.xlsx", bytes[..(bytes.Length / 2)]);

        Assert.Equal(XriErrorCode.UnsupportedFile, Refusal(path).Code);
        File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
    }

    [Fact]
    public void An_xls_file_gives_its_second_sheet_and_shows_its_errors()
    {
        using var table = Open(Seed("seed-xls"));

        Assert.Equal(
            ["2 =café|2024-03-01|12.50%", "3 #DIV/0!", "5 @b/c|00042|TRUE"],
            table.Rows.Select(row => $"{row.Line} {string.Join("|", row.Cells)}")
        );
    }

    [Theory]
    [InlineData("seed-parts")]
    [InlineData("seed-xlsx")]
    [InlineData("seed-xls")]
    public void A_workbook_with_any_bytes_changed_is_read_or_refused(string seed)
    {
        var original = File.ReadAllBytes(Seed(seed));
        var random = new Random(13);
        for (var i = 0; i < 150; i++)
        {
            byte[] bytes = [.. original];
            bytes[random.Next(bytes.Length)] = original[random.Next(original.Length)];
            bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));

            Assert.Null(Record.Exception(() => Laws.Workbook(bytes)));
        }
    }

    private static string Seed(string name) => Path.Combine(AppContext.BaseDirectory, "Data", "fuzz", "Workbook", name);

    private string Write(Xlsx book, string name = "a.xlsx") => Folder.Write(name, book.ToBytes());

    private string WriteFormula(string type, string formula, string value)
    {
        var book = new Xlsx { Settings = "<definedNames><definedName name='Price'>1</definedName></definedNames>" };
        return Write(book.Sheet($"{s_header}<row><c t='{type}'><f>{formula}</f><v>{value}</v></c></row>"));
    }
}
