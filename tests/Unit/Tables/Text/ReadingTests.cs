namespace Xri.Tests;

public class ReadingTests : InventoryTest
{
    private static readonly string[] s_expected = ["=café Owner=Zoë", "@b/c Owner=Two, words"];

    [Theory]
    [InlineData("Xri,Owner\n=café,Zoë\n@b/c,\"Two, words\"\n")]
    [InlineData("XRI;Owner\r=café;Zoë\r@b/c;Two, words")]
    [InlineData("Owner\tKennung\r\nZoë\t=café\r\nTwo, words\t@b/c\r\n")]
    [InlineData("Xri|Owner\n=café|Zoë\n@b/c|Two, words\n")]
    [InlineData("+---+---+\n| xri | Owner |\n+---+---+\n| =café | Zoë |\n| @b/c | Two, words |\n+---+---+\n")]
    [InlineData(" xri   | Owner\n-------+------\n =café | Zoë\n @b/c  | Two, words\n")]
    [InlineData("| Owner | Xri |\n|:--|--:|\n| Zoë | =café |\n| Two, words | @b/c |\n")]
    [InlineData("┌──┬──┐\n│ Xri │ Owner │\n├──┼──┤\n│ =café │ Zoë │\n│ @b/c │ Two, words │\n└──┴──┘\n")]
    [InlineData("sep=|\nxri|Owner\n=café|Zoë\n@b/c|Two, words\n")]
    [InlineData("#TYPE System.Object\n\"Xri\",\"Owner\"\n\"=café\",\"Zoë\"\n\"@b/c\",\"Two, words\"\n")]
    [InlineData("\nOwner;Identifier\nZoë;=café\n;\n\nTwo, words;@b/c\n")]
    [InlineData(",,\nOwner,Account,\nZoë,=café,\n\"Two, words\",@b/c,\n,,\n")]
    [InlineData(" Xri , Owner \n\u00A0=café\u00A0, Zoë \n @b/c , \"Two, words\"\n\u001A")]
    [InlineData("Xri,Owner\n'=café,Zoë\n\"=\"\"@b/c\"\"\",\"Two, words\"\n")]
    [InlineData("Xri,Owner\n=\"=café\",Zoë\n'@b/c,\"Two, words\"\n")]
    public void A_table_reads_the_same_however_it_is_laid_out(string text)
    {
        Assert.Equal(s_expected, Read(text).Select(item => $"{item.Xri} {Columns(item)}"));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void And_however_it_is_encoded(string name, bool hasMark)
    {
        var encoding = TextEncodings.Find(name);
        var path = Folder.Write(
            "a.csv",
            [
                .. hasMark ? encoding.GetPreamble() : [],
                .. encoding.GetBytes("Xri,Owner\r\n=café,Zoë\r\n@b/c,\"Two, words\"\r\n"),
            ]
        );

        Assert.Equal(s_expected, ReadFile(path).Select(item => $"{item.Xri} {Columns(item)}"));
        Assert.Equal(name == "windows-1252" ? 1 : 0, Warnings.Count);
    }

    [Fact]
    public void An_accent_on_the_last_line_decides_the_encoding_and_other_encodings_can_be_named()
    {
        var late = Folder.Write(
            "late.txt",
            string.Concat(Enumerable.Repeat("=a\n", 50_000)) + "=€",
            TextEncodings.Windows1252
        );
        var cyrillic = Folder.Write("ru.txt", "=привет", TextEncodings.Find("1251"));

        Assert.Equal("=€", ReadFile(late)[^1].Xri);
        Assert.Equal("=привет", ReadFile(cyrillic, new() { Encoding = TextEncodings.Find("1251") })[0].Xri);
    }

    [Fact]
    public void A_bad_byte_in_UTF_8_breaks_its_row_aloud_and_no_other()
    {
        var items = ReadFile(Folder.Write("a.csv", [.. "Xri,Note\n=é,é\n=a,"u8, 0xE9, .. "\n=b,\n"u8]));

        Assert.Equal([null, "InvalidEncoding", null], items.Select(item => item.ErrorKind));
        Assert.Equal("=é", items[0].Xri);
    }

    [Theory]
    [InlineData("list.txt", "xri:@a/b,c\nxri:@d/e,f\n")]
    [InlineData("list.csv", "xri:@a/b,c\nxri:@d/e;f\n=g\n")]
    [InlineData("list.csv", "xri:@a/b,c;d\n")]
    [InlineData("list.txt", "=a,=b\n=c,=d\n")]
    public void A_plain_list_is_not_split(string name, string text) =>
        Assert.Equal(
            text.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            Read(text, name: name).Select(item => item.Xri)
        );

    [Theory]
    [InlineData("list.txt", "Xri\n=a,b\n=c,d\n", "2 =a,b", "3 =c,d")]
    [InlineData("list.txt", "Our list\n\nIdentifiers\n=a\t\n", "4 =a")]
    [InlineData("list.csv", "\"Kennung\"\n\"=a,b\"\n", "2 =a,b")]
    [InlineData("list.txt", "not an xri\n=a\n", "1 not an xri", "2 =a")]
    [InlineData("list.csv", "N/A\n=a\n", "1 N/A", "2 =a")]
    [InlineData("list.csv", "=a,Ann\n=b,Bob\n", "1 =a", "2 =b")]
    [InlineData("list.txt", "Ann;=a\nBob;=b\n", "1 =a", "2 =b")]
    [InlineData("list.csv", "N/A,Ann Lee\n=b,Bob Ray\n", "1 N/A", "2 =b")]
    [InlineData("list.csv", "Account,Phone\nunknown,\n=b,+44 20 7946 0000\n", "2 unknown", "3 =b")]
    [InlineData("list.csv", "Xri,Note\n=a,\"two\nlines\"\n\n=b,5\" disk\n,orphan\n", "2 =a", "5 =b", "6 ")]
    [InlineData("list.csv", "Account,(notes)\n=a,x\n=b,y\n", "2 =a", "3 =b")]
    [InlineData("list.csv", "=a,XRI,Ann Lee\n=b,XRI,Bob Ray\n", "1 =a", "2 =b")]
    [InlineData("list.csv", "Xri,Note\n")]
    [InlineData("list.csv", "")]
    public void Headers_are_told_from_rows_and_lines_keep_their_numbers(
        string name,
        string text,
        params string[] expected
    ) => Assert.Equal(expected, Read(text, name: name).Select(item => $"{item.Line} {item.Input}"));

    [Fact]
    public void An_unclear_column_is_asked_for_by_name()
    {
        const string Text = "Owner,Old,New\nAnn,=a,=b\n";

        var failure = Assert.Throws<XriException>(() => Read(Text));

        Assert.Equal(XriErrorCode.AmbiguousColumn, failure.Code);
        Assert.EndsWith("'Old' (2), 'New' (3).", failure.Message);
        Assert.Equal(TableRemedies.ChooseColumn, failure.Remedy);
        Assert.Equal(
            ["=b", "=a"],
            [Read(Text, new() { Column = "new" })[0].Xri, Read(Text, new() { Column = "2" })[0].Xri]
        );
        Assert.Equal(
            XriErrorCode.ColumnNotFound,
            Assert.Throws<XriException>(() => Read(Text, new() { Column = "Other" })).Code
        );
    }

    [Fact]
    public void No_column_is_lost_to_a_clash_of_names() =>
        Assert.Equal(
            "OriginalLine=1|Originaluri=2|Note=3|note_2=4|Column6=5|OriginalPSObject=6|Column8=7",
            Columns(Read("Xri,Line,uri,Note,note,,PSObject\n=a,1,2,3,4,5,6,7\n=b\n=c\n")[0])
        );

    [Theory]
    [InlineData("=a,\"open\n=b,x\n=c,y\n")]
    [InlineData("=a,\"open\n=b,\"x\"\n=c,y")]
    public void An_unclosed_quote_costs_one_row(string rows) =>
        Assert.Equal(
            ["2 UnclosedQuote", "3 =b", "4 =c"],
            Read("Xri,Note\n" + rows).Select(item => $"{item.Line} {item.ErrorKind ?? item.Xri}")
        );

    [Theory]
    [InlineData("Xri\n", "")]
    [InlineData("Xri,Note\n", ",x")]
    public void A_huge_line_is_refused_without_being_held(string header, string rest)
    {
        var path = Folder.Write("huge.csv", $"{header}=a{rest}\n={new string('b', 40 << 20)}\n=c{rest}\n");

        var before = GC.GetAllocatedBytesForCurrentThread();
        var items = ReadFile(path);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
        Assert.Equal(["=a", "TooLong", "=c"], items.Select(item => item.ErrorKind ?? item.Xri));
        Assert.Contains("65,536", items[1].Error);
    }
}
