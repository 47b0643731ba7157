using System.IO.Compression;
using System.Text;

namespace Xri.Tests;

public class FindingTests : InventoryTest
{
    /// <summary>Pieces of XRIs, and of all that can stand around one.</summary>
    internal static string[] Marks { get; } =
    [
        .. "xri:|xri:=a|XRI://@b*c|xri%3A%3Da|xri\\:\\=a|@!1A2B|x|/|é|=|(|)|,|.|\r|\n| |'|\"|**|_|\e[1m".Split('|'),
        .. "<|>|<a>|</|<![CDATA[|]]>|--|&amp;|&#x41;|&|\\u0041|\\|\\/|?a=|%2F|%22|%25|+".Split('|'),
    ];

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
    [InlineData("GET /o?a=xri://@b*c/4&e=1&f=xri:=g#top /o?xri=xri:=h?i&j=2", "xri://@b*c/4", "xri:=g", "xri:=h?i")]
    [InlineData("<a href='/o?x=1&amp;a=xri:=b&amp;e=1'/>", "xri:=b")]
    [InlineData("{\"u\":\"/o?a\\u003dxri:\\u003db\\u0026e\\u003d1\"}", "xri:=b")]
    [InlineData("?a=xri%3A%2F%2F%40b*c%2Fcaf%C3%A9%26d&e=1", "xri://@b*c/café&d")]
    [InlineData("?a=xri:%2F%2F@b%2Fc ?a=xri:@d%2Fe ?a=xri:@f/g%2Fh", "xri://@b/c", "xri:@d/e", "xri:@f/g%2Fh")]
    [InlineData("?a=xri%253a%2540b%252Fc%26d%3D1 ?to=%2Fo%3Fa%3Dxri%3A%40e%26d%3D1", "xri:@b/c", "xri:@e")]
    [InlineData("/o/xri%3A%40a%2Fb/children ?q=%7B%22a%22:%22xri:@c/d%22%7D", "xri:@a/b", "xri:@c/d")]
    [InlineData(
        "\e[1;31mxri:@a\e[0m \e[m\e[Kxri:@b\e[m \\u001b[31mxri:@c\\u001b[0m ^[[1mxri:@d^[[0m",
        "xri:@a",
        "xri:@b",
        "xri:@c",
        "xri:@d"
    )]
    [InlineData(
        "a=xri\\://@b*c\\!1\nd=xri\\:\\=e \"xri\\u003a@f\" \"xri:\\\\/\\\\/@g\"",
        "xri://@b*c!1",
        "xri:=e",
        "xri:@f",
        "xri://@g"
    )]
    [InlineData(
        "**xri:@a/b**, _xri:@c_. ***xri:@d.*** ~~xri:@e~~ **_xri:@f_**",
        "xri:@a/b",
        "xri:@c",
        "xri:@d",
        "xri:@e",
        "xri:@f"
    )]
    [InlineData("**See xri://@a*b and xri:@c** or xri://@d\\*e", "xri://@a*b", "xri:@c", "xri://@d*e")]
    [InlineData(
        "* **Note** xri:@a/** xri:@b/**\n/** xri:@c/** */ a_b xri:@d_",
        "xri:@a/**",
        "xri:@b/**",
        "xri:@c/**",
        "xri:@d_"
    )]
    [InlineData(
        "<a b='xri:@a xri:@b' c='xri:@c http://d/'>xri:@e <i>f</i><g>xri:@h </g>",
        "xri:@a",
        "xri:@b",
        "xri:@c",
        "xri:@e",
        "xri:@h"
    )]
    [InlineData(
        "a=xri:@b&c=1 \"d=xri:@e&\" f=xri:@AT&T g=xri:@h?i&j=1",
        "xri:@b",
        "xri:@e",
        "xri:@AT&T",
        "xri:@h?i&j=1"
    )]
    [InlineData("'xri:@a is Bob's\n\"xri:@b xri%3A%40c\"", "xri:@a", "xri:@b", "xri:@c")]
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
    [InlineData("<r><id>xri:@a/b c&amp;d.</id></r>", "xri:@a/b c&d.", "IllegalCharacter")]
    [InlineData("<id>\n  xri:@a/b c\n</id>", "xri:@a/b c", "IllegalCharacter")]
    [InlineData("<r id='xri:@a/b c' d='e'/>", "xri:@a/b c", "IllegalCharacter")]
    [InlineData("<r><![CDATA[xri:@a/b c]]></r>", "xri:@a/b c", "IllegalCharacter")]
    [InlineData("{\"id\": \"xri:@a\\/b c\", \"d\": \"e\"}", "xri:@a/b c", "IllegalCharacter")]
    [InlineData("{\"m\": \"{\\\"id\\\":\\\"xri:@a/b c\\\"}\"}", "xri:@a/b c", "IllegalCharacter")]
    [InlineData("/o?a=xri%3A%40a%2Fb+c%20d&e=1", "xri:@a/b c d", "IllegalCharacter")]
    [InlineData("?a=xri%3A%40a%2F<%= b() %>%2Fc&d", "xri:@a/<%= b() %>/c", "IllegalCharacter")]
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
    public void A_piece_of_XML_from_no_file_says_nothing_of_the_next()
    {
        var finder = new XriFinder();
        finder.FindInText("<a><![CDATA[]]></a>");

        Assert.Equal((2, "xri:=a?b&amp;c"), finder.FindInText("xri:=a?b&amp;c").Select(i => (i.Line, i.Xri)).Single());
    }

    [Theory]
    [InlineData("a.properties", "a = xri:@b/\\\n   c\nd=xri:@e f\n# xri:@g h", "xri:@b/c", "xri:@e f", "xri:@g")]
    [InlineData(
        "a.ldif",
        "dn: inum=@!1A2B.3C\r\n 4D!0001+cn=a,o=@!1A2B\r\nid: xri:@b",
        "@!1A2B.3C4D!0001",
        "@!1A2B",
        "xri:@b"
    )]
    [InlineData(
        "a.log",
        "=!91F2.8153/(+a), inum==!1!7;!!1003. xri://@!1A2B",
        "=!91F2.8153/(+a)",
        "=!1!7",
        "!!1003",
        "xri://@!1A2B"
    )]
    [InlineData("a.js", "a=!face;b[0]=!0.5;c =!d;!!e;!!0; =name @!important")]
    public void Folded_lines_are_joined_and_bare_i_numbers_are_found(
        string name,
        string text,
        params string[] expected
    ) =>
        Assert.Equal(
            expected,
            new XriFinder { IncludeBare = true }
                .FindInFile(Folder.Write(name, text))
                .Select(item => item.Input)
        );

    [Fact]
    public void A_bare_i_number_is_found_only_on_request() => Assert.Empty(Find("inum: @!1A2B.3C4D"));

    [Fact]
    public void A_gzip_file_is_read_and_one_that_is_cut_gets_a_warning()
    {
        var finder = new XriFinder(new() { Warn = Warnings.Add });
        var packed = Gzip(Encoding.Unicode.GetBytes(LargeLog()));

        Assert.Equal(60_000, finder.FindInFile(Folder.Write("a.gz", [.. packed, .. packed])).Count());
        Assert.Empty(Warnings);
        Assert.InRange(finder.FindInFile(Folder.Write("b.gz", packed[..(packed.Length / 2)])).Count(), 1, 29_999);
        Assert.Contains("cut short", Assert.Single(Warnings));
    }

    [Fact]
    public void An_archive_or_a_named_file_is_not_skipped_in_silence()
    {
        var finder = new XriFinder(new() { Warn = Warnings.Add });
        var binary = Folder.Write("a.class", [0xCA, 0xFE, 0, 0, 1]);
        byte[] tar = [.. "a"u8, .. new byte[256], .. "ustar"u8, .. new byte[250], .. "xri:=a"u8];

        Assert.Empty(finder.FindInFile(binary));
        Assert.Empty(Warnings);
        Assert.Empty(finder.FindInNamedFile(binary));
        Assert.Empty(finder.FindInFile(Folder.Write("a.jar", [.. "PK\u0003\u0004 xri:=a"u8])));
        Assert.Empty(finder.FindInFile(Folder.Write("a.tgz", Gzip(tar))));
        Assert.Collection(
            Warnings,
            warning => Assert.Contains("not text", warning),
            warning => Assert.Contains("archive", warning),
            warning => Assert.Contains("archive", warning)
        );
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

    [Theory]
    [InlineData("<b>xri://@ex/&lt;name&gt;</b>", "xri://@ex/<name>")]
    [InlineData("<b r=\"xri://@ex/a&lt;b\"/>", "xri://@ex/a<b")]
    [InlineData("<b>&lt;i&gt;xri://@ex/a&lt;/i&gt;</b>", "xri://@ex/a")]
    public void An_escaped_bracket_does_not_cut_an_XML_value_short(string text, string found) =>
        Assert.Equal(found, Assert.Single(Find(text)).Input);

    [Fact]
    public void A_search_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            new XriFinder().FindInFile(Folder.Write("a.log", "a"), new CancellationToken(canceled: true)).ToList()
        );

    [Fact]
    public void The_laws_hold_for_any_mixture_of_marks()
    {
        var random = new Random(29);
        for (var round = 0; round < 300; round++)
        {
            Laws.Find(Encoding.UTF8.GetBytes(string.Concat(random.GetItems(Marks, random.Next(600)))));
        }
    }

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    private static string LargeLog() =>
        string.Concat(
            Enumerable.Range(0, 30_000).Select(i => $"served xri:=n{i % 7_000} in 12 ms\r\nand went back to the pool\n")
        );

    private List<XriInventoryItem> Find(string text) => [.. new XriFinder().FindInFile(Folder.Write("text", text))];
}
