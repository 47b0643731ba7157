using System.Text;

namespace Xri.Tests;

public class FindingTests : InventoryTest
{
    [Theory]
    [InlineData("See xri:=a.b, XRI:@c; or xri:=d/e. Is it xri:=f?", "xri:=a.b", "XRI:@c", "xri:=d/e", "xri:=f")]
    [InlineData("(see xri:=a/(+b)) [xri:=c] {xri:=d}", "xri:=a/(+b)", "xri:=c", "xri:=d")]
    [InlineData("load(\"xri://+zip*(xri://+resource/a.zip)/b\");", "xri://+zip*(xri://+resource/a.zip)/b")]
    [InlineData("xri://[::1]:80/a,b;c", "xri://[::1]:80/a,b;c")]
    [InlineData("[xri:=a,xri:=b;xri:=c]", "xri:=a", "xri:=b", "xri:=c")]
    [InlineData("\"xri:@Yahoo!\" <xri:=a.> `xri:=b?` 'xri:=c;'", "xri:@Yahoo!", "xri:=a.", "xri:=b?", "xri:=c;")]
    [InlineData("VALUES('xri:=o''brien','xri:=d\\'arcy',1,'xri:=a'||b,'')", "xri:=o'brien", "xri:=d'arcy", "xri:=a")]
    [InlineData("('about xri:=a','b') xri:=o'brien", "xri:=a", "xri:=o'brien")]
    [InlineData("{\"m\":\"a\\nxri:\\/\\/=caf\\u00e9\\/b\\n\\\"xri:=c\\\"\"}", "xri://=café/b", "xri:=c")]
    [InlineData("a|xri:=b|c\txri:=d\t\u201Cxri:=e\u201D xri:=f\u3002g", "xri:=b", "xri:=d", "xri:=e", "xri:=f")]
    [InlineData(
        "<a b='xri:=a?b&amp;c'>xri:=caf&#233;&lt;i&gt; &quot;xri:=d&quot;</a>",
        "xri:=a?b&c",
        "xri:=café",
        "xri:=d"
    )]
    [InlineData(
        "<a><![CDATA[xri:=a?b&amp;c]]> xri:=d?e&amp;f<!--xri:=g--></a>",
        "xri:=a?b&amp;c",
        "xri:=d?e&f",
        "xri:=g"
    )]
    [InlineData("GET xri:=a?b&amp;c <id>xri:=d?e&amp;f</id>", "xri:=a?b&amp;c", "xri:=d?e&f")]
    [InlineData("<xri:Type xri:lang=\"en\" xmlns:xri=\"xri://$xrd\">1</xri:Type>", "xri://$xrd")]
    [InlineData("myxri:=a get_xri:=b XRI::Parser XRI: \"xri:\" \"xri://\" xri:. =a")]
    public void An_XRI_ends_where_the_text_around_it_goes_on(string text, params string[] expected)
    {
        Assert.Equal(expected, Find(text).Select(item => item.Input));
        Assert.Equal(expected, new XriFinder().FindInText(text).Select(item => item.Input));
    }

    [Theory]
    [InlineData("xri:=a/(+b and", "xri:=a/(+b", "UnclosedCrossReference")]
    [InlineData("xri:=100%zz.", "xri:=100%zz", "InvalidEscape")]
    [InlineData("<v>xri:@a/${NAME}/b</v>", "xri:@a/${NAME}/b", "IllegalCharacter")]
    [InlineData("path 'xri:@a:<a-id>/b/<b>'<br>", "xri:@a:<a-id>/b/<b>", "IllegalCharacter")]
    public void A_broken_XRI_comes_out_whole_as_a_broken_row(string text, string input, string kind) =>
        Assert.Equal((input, kind), Find(text).Select(item => (item.Input, item.ErrorKind)).Single());

    [Fact]
    public void Items_have_their_file_line_version_and_duplicates()
    {
        var path = Folder.Write("app.log", "a\r\nxri:=a xri://=b*c\n\rd xri:=A", Encoding.Unicode);

        Assert.Equal(
            [(path, 2, XriSyntax.V1, null), (path, 2, XriSyntax.V2, null), (path, 4, XriSyntax.V1, 2)],
            new XriFinder()
                .FindInFile(path)
                .Select(item => (item.SourceFile, item.Line, item.Syntax, item.DuplicateOfLine))
        );
    }

    [Fact]
    public void Pieces_of_text_are_one_document_until_the_file_changes()
    {
        var finder = new XriFinder();
        finder.FindInText("<a\n", "a.xml");

        var inXml = finder.FindInText(" b='xri:=a?b&amp;c'", "a.xml").Single();
        var inLog = finder.FindInText(" b='xri:=a?b&amp;c'", "b.log", line: 7).Single();

        Assert.Equal((2, "xri:=a?b&c", 7, "xri:=a?b&amp;c"), (inXml.Line, inXml.Xri, inLog.Line, inLog.Xri));
    }

    [Fact]
    public void A_binary_file_is_skipped_and_a_bad_byte_breaks_only_its_XRI()
    {
        var finder = new XriFinder();

        Assert.Empty(
            finder.FindInFile(Folder.Write("A.class", [0xCA, 0xFE, 0xBA, 0xBE, 0, 0, 0, 52, .. " xri:=a "u8]))
        );
        Assert.Equal(
            ["InvalidEncoding", null],
            finder
                .FindInFile(Folder.Write("a.log", [.. "xri:=a"u8, 0xFF, .. " xri:=éé"u8]))
                .Select(item => item.ErrorKind)
        );
    }

    [Theory]
    [InlineData("served xri:=a\0\0 in 12 ms\nserved xri:=é\n", 2)]
    [InlineData("served xri:=a\0\0 in\u0003 12 ms\nserved xri:=é\n", 0)]
    [InlineData("a.log\0\0\0\0\0\0\0\0\0\0\0\0 0644\0\0\0\0\0\0\0\0 xri:=a\n", 0)]
    public void A_few_zeros_among_lines_of_text_do_not_make_a_file_binary(string text, int count) =>
        Assert.Equal(Enumerable.Repeat(true, count), Find(text).Select(item => item.IsValid));

    [Fact]
    public void A_guessed_encoding_gets_a_warning_only_if_an_XRI_depends_on_it()
    {
        var finder = new XriFinder(new() { Warn = Warnings.Add });

        Assert.Single(finder.FindInFile(Folder.Write("a.log", "café xri:=a", Encoding.Latin1)));
        Assert.Equal(2, finder.FindInFile(Folder.Write("b.log", "xri:=café xri:=é", Encoding.Latin1)).Count());
        Assert.Contains("b.log' is not UTF-8", Assert.Single(Warnings));
    }

    [Fact]
    public void A_line_of_any_length_is_searched_and_an_endless_XRI_is_refused()
    {
        var items = Find($"{new string('x', 3_000_000)} xri:=a xri:={new string('b', 200_000)} xri:=c");

        Assert.Equal([null, "TooLong", null], items.Select(item => item.ErrorKind));
    }

    [Fact]
    public void A_large_file_gives_what_its_text_gives()
    {
        var text = LargeLog();

        var inFile = new XriFinder().FindInFile(Folder.Write("a.log", text)).Select(Outcome).ToList();

        Assert.Equal(30_000, inFile.Count);
        Assert.Equal(new XriFinder().FindInText(text).Select(Outcome), inFile);

        static object Outcome(XriInventoryItem item) => (item.Line, item.Input, item.DuplicateOfLine);
    }

    [Fact]
    public void A_search_of_a_large_file_can_be_cancelled_midway_and_lets_go_of_the_file()
    {
        using var stop = new CancellationTokenSource();
        var path = Folder.Write("a.log", LargeLog());
        var items = new XriFinder().FindInFile(path, stop.Token);

        Assert.Throws<OperationCanceledException>(() =>
        {
            foreach (var _ in items)
            {
                stop.Cancel();
            }
        });
        using var alone = File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
    }

    [Fact]
    public void A_search_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            new XriFinder().FindInFile(Folder.Write("a.log", "a"), new CancellationToken(canceled: true)).ToList()
        );

    [Fact]
    public void The_laws_hold_for_any_mixture_of_marks()
    {
        var pieces =
            "xri:|xri:=a|XRI://@b*c|<|>|<a>|<![CDATA[|]]>|--|&amp;|&#x41;|&|\\u0041|\\|'|\"|(|)|,|.|\r|\n| |x|/|é|=".Split(
                '|'
            );
        var random = new Random(29);
        for (var round = 0; round < 500; round++)
        {
            Laws.Find(Encoding.UTF8.GetBytes(string.Concat(random.GetItems(pieces, random.Next(60)))));
        }
    }

    private static string LargeLog() =>
        string.Concat(
            Enumerable.Range(0, 30_000).Select(i => $"served xri:=n{i % 7_000} in 12 ms\r\nand went back to the pool\n")
        );

    private List<XriInventoryItem> Find(string text) => [.. new XriFinder().FindInFile(Folder.Write("text", text))];
}
