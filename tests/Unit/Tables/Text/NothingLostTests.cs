using System.Text;
using CsCheck;
using Xri.Engine.Tables.Text;

namespace Xri.Tests;

public class NothingLostTests : TableTest
{
    [Theory]
    [InlineData(",Owner,Account\n0,Anna,pending\n1,Bob,=bob\n", "2 pending", "3 =bob")]
    [InlineData("Owner,Account,\nAnna,pending,check\nBob,=bob,\n", "2 pending", "3 =bob")]
    [InlineData("user_id;OldXri\nAnna;no xri\nBob;=bob\n", "2 no xri", "3 =bob")]
    [InlineData("Anna,anna.smith,10\nBob,=bob,20\n", "1 anna.smith", "2 =bob")]
    [InlineData("Anna,pending,Sales\nBob,=bob,Sales\n", "1 pending", "2 =bob")]
    [InlineData("anna@example.com\tpending\nbob@example.com\t=bob\n", "1 pending", "2 =bob")]
    [InlineData("=a|Anna\n=b/x,y|Bob\n", "1 =a", "2 =b/x,y")]
    [InlineData("\nXri\n---\n=a\n=b\n", "4 =a", "5 =b")]
    [InlineData("xri:@a/b;v=2\nxri:@a/(+b,c)\n\"=c,d\"\n=e\n", "1 xri:@a/b;v=2", "2 xri:@a/(+b,c)", "3 =c,d", "4 =e")]
    [InlineData("Xri,Owner\n=a,Anna,\n=b,Bob,\n", "2 =a", "3 =b")]
    public void A_clear_file_gives_its_rows(string text, params string[] expected)
    {
        Assert.Equal(expected, Xris(Folder.Write("a.csv", text)));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Anna,anna.smith\nBob,=a\n", "Line 1 of", "'Anna,anna.smith', is taken for the header. [SettleHeader]")]
    [InlineData("Anna,pending,Customer,New\nBob,=a,Staff,Gone\n", "'Anna,pending,Customer,New'")]
    [InlineData("Anna,no xri\nBob,=a\n", "'Anna,no xri'")]
    [InlineData("Our XRIs, March\n\nOwner;Identifier\nBob;=a\n", "Skipped line 1 of", "'Our XRIs, March'")]
    [InlineData("\"Two\nlines\",\nBy,Anna\nOwner,Xri\nBob,=a\n", "Skipped lines 1-3 of")]
    [InlineData("Owner,Account\nAnna,pending,check\nBob,=bob\nCy,=cy\n", "more cells on line 2 ")]
    [InlineData("Xri,Owner\n=a,Anna\n=b/x,y,Bob\n", "more cells on line 3 ")]
    [InlineData("Xri,Owner\n=a,Anna\n=b/x,y,\n=c,Cy\n", "more cells on line 3 ")]
    [InlineData("Xri,Owner\n=a,Anna\n=b;Bob\n", "fewer cells on line 3 ")]
    [InlineData("Xri,Owner\n=a;Anna\n=b;Bob\n", "fewer cells on lines 2-3 ")]
    [InlineData("Xri\n=a,Anna\n=b\n=c,Cy\n", "lines 2 and 4 could be columns", "[SettleDelimiter,]")]
    [InlineData("=a\n=b\n=c\tCy\n", "line 3 could be columns divided by tabs", "[SettleDelimiterTab]")]
    [InlineData("=a,Anna\n=b,Bob\n", "It is read as columns. [KeepLinesWhole]")]
    [InlineData("=a,x|Anna\n=b,y|Bob\n", "divided by ',' or by '|'", "[NameDelimiter|]")]
    [InlineData("Xri,Note\n=a,\"open\n=b,x\n=c,5\"\n", "starts on line 2 takes in lines that look like rows")]
    [InlineData("Xri\n---\n=a\n=example.very.lo...\n", "cut off the XRI on line 4")]
    public void A_doubt_gets_one_warning_that_names_its_lines(string text, params string[] parts)
    {
        Xris(Folder.Write("a.csv", text));

        AssertWarning(parts);
    }

    [Theory]
    [InlineData("Xri\n", "=n\n", "=a,Anna,10\n", "line 1202 could be columns")]
    [InlineData("Xri,Owner\n", "=n,O\n", "=a;Anna\n", "fewer cells on line 1202 ")]
    [InlineData("", "=n\tO\n", "=a\tb\tAnna\n", "more cells on line 1201 than in its other rows")]
    public void So_does_a_change_far_below_the_top(string header, string row, string last, string expected)
    {
        Xris(Folder.Write("a.csv", header + string.Concat(Enumerable.Repeat(row, 1200)) + last));

        AssertWarning(expected);
    }

    [Fact]
    public void A_warning_about_many_lines_stays_short()
    {
        Xris(Folder.Write("a.csv", "Xri,Owner\n" + string.Concat(Enumerable.Repeat("=a,A\n=b\n", 1000))));

        AssertWarning("lines 3, 5, 7, ", " 51 and 975 more up to line 2001 ");
    }

    [Fact]
    public void What_the_user_states_is_no_guess()
    {
        var unusual = Folder.Write("a.csv", "Wer,Was\nBob,=a\n");
        var commas = Folder.Write("b.csv", "=a,b\n=c,d\n");

        Assert.Equal(["2 =a"], Xris(unusual, new() { Column = "was" }));
        Assert.Equal(["1 =a,b", "2 =c,d"], Xris(commas, new() { Delimiter = XriTableOptions.NoDelimiter }));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Xri,Owner\n=a,Anna\n")]
    [InlineData("Xri\n=a\n")]
    public void Without_a_header_the_first_line_is_a_row_whatever_it_says(string text) =>
        Assert.Equal(["1 Xri", "2 =a"], Xris(Folder.Write("a.csv", text), new() { NoHeader = true }));

    [Fact]
    public void A_row_that_holds_the_number_of_the_column_is_not_its_header() =>
        Assert.Equal(["1 pending", "2 =a"], Xris(Folder.Write("a.csv", "2,pending\n3,=a\n"), new() { Column = "2" }));

    [Theory]
    [InlineData("[\n  \"=a\",\n  \"=b\"\n]", "is JSON", "ParseJson")]
    [InlineData("{\"Xri\":\"=a\"}\n{\"Xri\":\"=b\"}\n", "is JSON", "ParseJson")]
    [InlineData("<?xml version='1.0'?>\n<a>xri:=a</a>", "is XML", "SearchText")]
    [InlineData("<table><tr><td>=a</td></tr></table>", "is XML or HTML", "SearchText")]
    [InlineData("\r\nOwner Xri Cost\r\n----- --- ----\r\nAnna  =a    10\r\n", "for the screen", "SaveAsCsv")]
    [InlineData("\nXri Owner\n--- -----\n=a  A|B\n", "for the screen", "SaveAsCsv")]
    [InlineData("\nXri   : =a\nOwner : Anna\n\nXri   : =b\nOwner : Bob\n", "list of properties", "SaveAsCsv")]
    public void Another_format_is_refused_by_name(string text, string format, string remedy)
    {
        var refusal = Refusal(Folder.Write("a.txt", text, Encoding.Unicode));

        Assert.Contains(format, refusal.Message);
        Assert.Equal(remedy, refusal.Remedy.Name);
    }

    [Fact]
    public void No_line_of_any_file_is_lost_in_silence()
    {
        var cell = Gen.OneOfConst([
            "=a",
            "@b/c",
            "xri:=d;e",
            "Xri",
            "Owner",
            "Account",
            "pending",
            "Ann Lee",
            "7",
            "",
            "",
            "\"",
            "---",
            "#NAME?",
        ]);
        var line = Gen.Select(
                cell.Array[1, 4],
                Gen.OneOfConst(",", ",", ",", ";", "\t", "|"),
                Gen.OneOfConst("\n", "\r\n", "\r")
            )
            .Select((cells, delimiter, end) => string.Join(delimiter, cells) + end);
        var random = new PCG(13, 13);
        var read = 0;
        for (var i = 0; i < 2000; i++)
        {
            var text = string.Concat(line.Array[1, 8].Generate(random, null, out _));
            var path = Folder.Write(i % 2 == 0 ? "a.csv" : "a.txt", text);
            var options = new XriTableOptions { Column = i % 3 == 0 ? "1" : null };
            var failure = Record.Exception(() => Laws.OfTextTable(path, options));

            Assert.True(failure is null or XriException, $"{DisplayText.Quote(text)}: {failure}");
            read += failure is null ? 1 : 0;
        }

        Assert.InRange(read, 1000, 2000);
    }

    [Fact]
    public void The_fast_path_splits_a_line_as_the_CSV_parser_does()
    {
        var lines = Gen.String[Gen.Char["ab \t\"\",,;"], 1, 10];
        var random = new PCG(17, 17);
        var compared = 0;
        for (var i = 0; i < 20_000; i++)
        {
            var text = lines.Generate(random, null, out _);
            var delimiter = ",\t "[i % 3];
            if (new SimpleLines(delimiter).Split(text) is { } cells)
            {
                using var feed = new LineFeed(new List<Line> { new(1, text, "\n", IsCut: false) }.GetEnumerator());
                using var records = new RecordReader(feed, delimiter);
                Assert.Equal(records.Read().Cells, cells);
                compared++;
            }
        }

        Assert.InRange(compared, 5000, 20_000);
    }
}
