using System.IO.Compression;
using System.Runtime.Versioning;
using System.Text;
using Xri.Engine.Tables;

namespace Xri.Tests;

public class UpdatingTests : InventoryTest
{
    private readonly List<string> _failures = [];

    [Theory]
    [InlineData("a.txt", "@old\r\n\n  @Old.x/y \r'@old/q'\n@older", "@new\r\n\n  @new.x/y \r'@new/q'\n@older")]
    [InlineData("a.csv", "sep=;\nOurs\nNote;Xri\n@old;@old\n", "sep=;\nOurs\nNote;Xri\n@old;@new\n")]
    [InlineData(
        "a.csv",
        "N,Xri\n\"a,\"\"@old\r\nb\", \"@old/a,b\"\n5\" disk,@old\n",
        "N,Xri\n\"a,\"\"@old\r\nb\", \"@new/a,b\"\n5\" disk,@new\n"
    )]
    [InlineData(
        "a.csv",
        "Xri,N\n'@old,1\n\"=\"\"@old\"\"\",2\n=\"@old\",3\n",
        "Xri,N\n'@new,1\n\"=\"\"@new\"\"\",2\n=\"@new\",3\n"
    )]
    [InlineData("a.md", "| N | Xri |\n|---|---|\n| @old | @old |\n", "| N | Xri |\n|---|---|\n| @old | @new |\n")]
    [InlineData("a.dat", "xri:@old,Ann A\nxri:@old/a,Bob B\n", "xri:@new,Ann A\nxri:@new/a,Bob B\n")]
    [InlineData("a.log", "1\txri:@old\tto xri:@old/a, @old\n", "1\txri:@new\tto xri:@new/a, @old\n")]
    [InlineData("a.txt", "xri:@old has moved.\nSee xri:@old/a.\n", "xri:@new has moved.\nSee xri:@new/a.\n")]
    [InlineData(
        "a.java",
        "@old\n@old\nclass A { String b = \"xri:@old\"; }\n",
        "@old\n@old\nclass A { String b = \"xri:@new\"; }\n"
    )]
    [InlineData("a.csv", "[{\"a\": \"xri:@old\"}]", "[{\"a\": \"xri:@new\"}]")]
    [InlineData("a.xml", "<a b='xri:@old/caf&#233;?c&#38;d'/>", "<a b='xri:@new/caf&#233;?c&#38;d'/>")]
    public void Only_the_XRIs_change(string name, string text, string expected) =>
        Assert.Equal(expected, Update(name, text, Rename("@old", "@new")));

    [Theory]
    [InlineData("a.xml", "<a b='xri:@old/x'>xri:@old</a>", "<a b='xri:@o&apos;b/c&amp;é/x'>xri:@o'b/c&amp;é</a>")]
    [InlineData("a.json", @"[""xri:@old\/\u00E8""]", @"[""xri:@o'b\/c&\u00e9\/\u00E8""]")]
    [InlineData("a.properties", @"a=xri\:@old", @"a=xri\:@o'b/c&\u00e9")]
    [InlineData("a.sql", "VALUES ('xri:@old')", "VALUES ('xri:@o''b/c&é')")]
    [InlineData("a.log", "GET ?a=xri%3A%40old%2fx&b", "GET ?a=xri%3A%40o%27b%2fc%26%C3%A9%2fx&b")]
    public void A_new_XRI_is_escaped_as_the_old_one_was(string name, string text, string expected) =>
        Assert.Equal(expected, Update(name, text, Rename("@old", "@o'b/c&é")));

    [Theory]
    [InlineData("a.log", "See xri:@old now", "@Yahoo!")]
    [InlineData("a.log", "GET ?a=xri:@old&b=1", "@AT&T")]
    public void An_XRI_that_would_not_be_read_back_is_not_written(string name, string text, string replacement)
    {
        Assert.Equal(text, Update(name, text, Rename("@old", replacement)));
        Assert.Contains("read back", Assert.Single(_failures));
    }

    [Fact]
    public void The_name_of_an_XML_namespace_stays_with_a_warning()
    {
        var updated = Update(
            "a.xml",
            "<a xmlns='xri:@old/a' xmlns:b = \"xri:@old/b\" c='xri:@old/c'/>",
            Rename("@old", "@new")
        );
        Assert.Equal("<a xmlns='xri:@old/a' xmlns:b = \"xri:@old/b\" c='xri:@new/c'/>", updated);
        Assert.Equal(2, Warnings.Count(warning => warning.Contains("XML namespace", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("xri:@old/$ID")]
    [InlineData("xri:@old.$TEAM/a")]
    [InlineData("xri://@old/$(ID)")]
    [InlineData("xri://@old/%s")]
    [InlineData("xri://@old/%ID%")]
    public void What_may_be_a_variable_is_not_respelled(string xri)
    {
        var text = $"id=\"{xri}\"";
        var rewriter = new XriRewriter { Canonical = true, ToSyntax = XriSyntax.V2 };
        Assert.Equal(text, Update("a.sh", text, rewriter, new() { Repair = true }));
        Assert.Contains("variable", Assert.Single(_failures));
    }

    [Fact]
    public void An_XRI_with_a_variable_is_renamed() =>
        Assert.Equal("id=\"xri:@new/$ID\"", Update("a.sh", "id=\"xri:@old/$ID\"", Rename("@old", "@new")));

    [Theory]
    [InlineData("Xri,N\n@old,1\n", "@old", "@a/b,c", "Xri,N\n\"@a/b,c\",1\n")]
    [InlineData("Xri;N\n@old;1\n", "@old", "@a/b,c", "Xri;N\n@a/b,c;1\n")]
    [InlineData("Xri\n@old\n", "@old", "@a/b,c", "Xri\n\"@a/b,c\"\n")]
    [InlineData("Xri,N\n(+old),1\n", "(+old)", "=a", "Xri,N\n'=a,1\n")]
    public void A_cell_gains_quotes_or_a_guard_only_if_it_now_needs_them(
        string text,
        string old,
        string replacement,
        string expected
    ) => Assert.Equal(expected, Update("a.csv", text, Rename(old, replacement)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("shift_jis")]
    [InlineData("gb18030")]
    public void The_encoding_and_its_mark_stay(string name)
    {
        var encoding = TextEncodings.Find(name);
        var text = string.Concat(Enumerable.Repeat("日本語,xri:@old/日\r\n", 5000));
        foreach (var file in new[] { "a.csv", "a.xml" })
        {
            var opening = file == "a.xml" ? "<a>" : "";
            var path = Folder.Write(file, opening + text, encoding);

            Update(path, Rename("@old", "@語"), new() { Encoding = encoding });

            Assert.Equal(
                [.. encoding.GetPreamble(), .. encoding.GetBytes(opening + text.Replace("old", "語"))],
                File.ReadAllBytes(path)
            );
        }
    }

    [Theory]
    [InlineData("ISO-8859-1", "@old", "@café")]
    [InlineData("windows-1251", "@час", "@день")]
    public void XML_is_read_and_written_in_the_encoding_that_it_declares(string name, string old, string replacement)
    {
        var path = Folder.Write("a.xml", Content(old));

        Update(path, Rename(old, replacement));

        Assert.Equal(Content(replacement), File.ReadAllBytes(path));
        Assert.Empty(Warnings);

        byte[] Content(string xri) =>
            TextEncodings.Find(name).GetBytes($"<?xml version='1.0' encoding='{name}'?><a>xri:{xri}</a>");
    }

    [Fact]
    public void Invalid_bytes_and_a_change_of_encoding_stay()
    {
        var path = Folder.Write("a.log", Content("old"));

        Update(path, Rename("@old", "@newer"));

        Assert.Equal(Content("newer"), File.ReadAllBytes(path));

        static byte[] Content(string name) =>
            [
                .. "éééé "u8,
                0xE2,
                0x82,
                .. Encoding.UTF8.GetBytes($"xri:@{name} "),
                0xFF,
                .. "\r\n"u8,
                .. Encoding.Unicode.GetBytes($"to xri:@{name}\r\n"),
            ];
    }

    [Fact]
    public void A_line_past_the_limit_stays_and_does_not_shift_the_next()
    {
        var text = $"Xri\n@old\n@{new string('x', TableLimits.RowLength + 9)}\n@old\n";

        Assert.Equal(text.Replace("old", "new"), Update("a.csv", text, Rename("@old", "@new")));
    }

    [Fact]
    public void An_encoding_that_cannot_hold_an_XRI_is_an_error()
    {
        var path = Folder.Write("a.txt", "@old/é\n", Encoding.Latin1);

        var failure = Assert.Throws<XriException>(() => Update(path, Rename("@old", "@Łódź")));

        Assert.Contains("windows-1252, which cannot hold", failure.Message);
        Assert.Equal("@old/é\n", File.ReadAllText(path, Encoding.Latin1));
    }

    [Fact]
    public void Broken_XRIs_stay_and_each_line_is_reported()
    {
        var text = "Xri,N\n,0\n" + string.Concat(Enumerable.Repeat("@old/a b,1\n", 13));

        Assert.Equal(text + "@new,2", Update("a.csv", text + "@old,2", Rename("@old", "@new")));
        Assert.Equal(11, Warnings.Count);
        Assert.Contains("'@old/a b' on line 3", Warnings[0]);
        Assert.Contains("lines 13-15", Warnings[^1]);
    }

    [Fact]
    public void Repair_rewrites_a_cell_but_not_a_template()
    {
        XriInventoryOptions repair = new() { Repair = true };

        Assert.Equal("@a/b%20c\nxri:@d\n", Update("a.txt", "@a/b c\n<xri:@d>\n", new(), repair));
        Assert.Equal(
            "<a>xri:@a/${B}</a><a>xri:@a/b%20c</a>",
            Update("a.xml", "<a>xri:@a/${B}</a><a>xri:@a/b c</a>", new(), repair)
        );
    }

    [Fact]
    public void What_could_be_another_column_changes_only_if_the_user_says_that_it_is_not()
    {
        XriRewriter canonical = new() { Canonical = true };

        Assert.Equal("xri:=A,Ann\nxri:=b/c,Bob\n", Update("a.txt", "xri:=A,Ann\nxri:=B/c,Bob\n", canonical));
        Assert.Contains("could be columns", Assert.Single(_failures));
        Assert.Equal(
            "xri:=a,ann\n",
            Update("a.txt", "xri:=A,Ann\n", canonical, new() { Delimiter = XriTableOptions.NoDelimiter })
        );
    }

    [Fact]
    public void A_few_XRIs_among_other_lines_change_only_if_the_user_says_that_it_is_a_list()
    {
        const string Text = "Ours\n@old\nto do\nlater\n";

        Assert.Equal(Text, Update("a.txt", Text, Rename("@old", "@new")));
        Assert.Contains("not read as a list", Assert.Single(Warnings));
        Assert.Contains("@new", Update("a.txt", Text, Rename("@old", "@new"), new() { Column = "1" }));
        Assert.Contains("@new", Update("a.txt", "# One\n# Two\n@old\n", Rename("@old", "@new")));
    }

    [Fact]
    public void A_stated_version_follows_the_XRI_and_what_that_leaves_behind_gets_a_warning()
    {
        var text = Update("a.csv", "Syntax,Xri,Ref\nV1,=a.b,=e.f\n,=c.d,\n", new() { ToSyntax = XriSyntax.V2 });

        Assert.Equal("Syntax,Xri,Ref\nV2,xri://=a*b,=e.f\n,xri://=c*d,\n", text);
        Assert.Contains(Warnings, warning =>
            warning.Contains("'Ref' stay. Syntax has changed, so name the version V1")
        );
        Assert.Contains(Warnings, warning => warning.Contains("line 3, where Syntax is empty"));
    }

    [Fact]
    public void Comments_and_URLs_are_not_broken_XRIs_and_an_export_has_other_columns_too()
    {
        Update("a.txt", "# ours\n@old\n@old/a\nhttp://example.com/\n", Rename("@old", "@new"));
        Assert.Empty(Warnings);

        Update(Export(Read("Xri,To\n@old,@old/a\n")), Rename("@old", "@new"));
        Assert.Contains("XRIs in 'To' stay", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("export.csv")]
    [InlineData("export.xlsx")]
    public void The_columns_of_an_export_go_on_agreeing(string name)
    {
        var path = Export(Read("Xri,Owner\n@Old.a,Ann\n=b,Bob\n"), name);
        var expected = Export(Read("Xri,Owner\n@new.a,Ann\n=b,Bob\n"), "expected" + name);

        Update(path, Rename("@old", "@new"));

        Assert.Equal(Cells(expected), Cells(path));

        static List<string> Cells(string path)
        {
            using var table = new TableFile(path, new(), Expectation.AbsoluteXris);
            return [.. table.Rows.SelectMany(row => row.Cells)];
        }
    }

    [Fact]
    public void In_a_workbook_a_formula_stays_and_is_reported()
    {
        const string Rows = """
            <row><c t="s"><v>0</v></c></row>
            <row><c t="str"><f>"@"&amp;"old"</f><v>@old</v></c></row>
            """;
        var path = Folder.Write(
            "a.xlsx",
            new Xlsx { Strings = "<si><t>@old</t></si>" }
                .Sheet(Rows)
                .ToBytes()
        );

        Update(path, Rename("@old", "@new"));

        Assert.Equal(["@new", "@old"], ReadFile(path).Select(item => item.Xri));
        Assert.Contains("formula", Assert.Single(_failures));
    }

    [Theory]
    [InlineData("a.csv", "Item,Price\nTea,$HOME\nMilk,two\nJam,three\n")]
    [InlineData("a.csv", "Name,Rating\nTea,**\nJam,***\n")]
    [InlineData("a.txt", "$HOME\n$PATH\n=====\n")]
    [InlineData("a.ps1", "$A=1\n$B=2\n")]
    [InlineData("a.bat", "@ECHO\n@echo off\n")]
    [InlineData("a.js", "/* A licence */\nf(a, b,\"@Media\",c d);\n")]
    [InlineData("a.diff", "+Added\n+More\n")]
    [InlineData(".gitignore", "*.Log\n!Keep\n")]
    public void What_only_looks_like_a_list_is_not_touched(string name, string text)
    {
        var path = Folder.Write(name, text);
        var written = FileStamp.Of(path);

        Assert.Empty(Update(path, new() { Canonical = true }, new() { Repair = true }));
        Assert.Equal(written, FileStamp.Of(path));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_change_that_is_not_made_is_not_left_out_in_silence()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write("to xri:@old"u8);
        }

        var rename = Rename("@old", "@new");
        Update("a.csv", "Xri,Parent,Note\n=a,@old,none\n=b,=c,see xri:@old\n", rename);

        Assert.Contains("'Parent', 'Note'", Assert.Single(Warnings));
        Assert.Contains(
            "gzip",
            Assert.Throws<XriException>(() => Update(Folder.Write("a.gz", packed.ToArray()), rename)).Message
        );
        Assert.Equal(
            XriErrorCode.ColumnNotFound,
            Assert.Throws<XriException>(() => Update("b.csv", "Note,N\nsee xri:@old/a,1\n", rename)).Code
        );
    }

    [Fact]
    public void A_table_with_a_zero_byte_is_refused_and_not_searched() =>
        Assert.Throws<XriException>(() => Update("a.csv", "Xri,N\n@old,a\0b\nxri:@old/a,c\n", Rename("@old", "@new")));

    [Fact]
    public void A_file_that_someone_changed_meanwhile_is_not_replaced()
    {
        var path = Folder.Write("a.txt", "@old\n");
        using var update = new XriFileUpdater(Rename("@old", "@new")).Prepare(path);
        File.AppendAllText(path, "@theirs\n");

        Assert.Equal(XriErrorCode.FileChanged, Assert.Throws<XriException>(() => update.Commit()).Code);
        Assert.Equal("@old\n@theirs\n", File.ReadAllText(path));
        Assert.Equal(["a.txt"], Folder.Names);
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void A_destination_is_as_private_as_its_source_and_no_file_is_read_twice()
    {
        var path = Folder.Write("a.txt", "@old\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(Folder["link"], path);
        var updater = new XriFileUpdater(Rename("@old", "@old.a"));
        using var update = updater.Prepare(path);

        update.Commit(Folder["b.txt"]);

        Assert.Equal(("@old\n", "@old.a\n"), (File.ReadAllText(path), File.ReadAllText(Folder["b.txt"])));
        Assert.Equal(File.GetUnixFileMode(path), File.GetUnixFileMode(Folder["b.txt"]));
        Assert.Null(updater.Prepare(Folder["link"]));
        Assert.Null(updater.Prepare(Folder["b.txt"]));
    }

    [Fact]
    public void The_laws_hold_for_any_mixture_of_marks_and_of_cells()
    {
        var cells = "=a|=A.b/c|'=A|xri:=A|\"=A/b,c\"| =a |\"x\ny\"|5\" z|=b c||@é|\"|=\"=A\"".Split('|');
        var random = new Random(25);
        for (var round = 0; round < 25; round++)
        {
            var delimiter = random.GetItems([',', ';', '\t'], 1)[0];
            var rows = Enumerable
                .Range(0, random.Next(8))
                .Select(_ => string.Join(delimiter, random.GetItems(cells, 2)));
            Laws.Update(Encoding.UTF8.GetBytes(string.Join("\r\n", rows.Prepend($"Note{delimiter}Xri"))));
            Laws.Update(Encoding.UTF8.GetBytes(string.Concat(random.GetItems(FindingTests.Marks, random.Next(60)))));
        }
    }

    private static XriRewriter Rename(string old, string replacement) =>
        new([new(XriReference.Parse(old, XriSyntax.Auto), XriReference.Parse(replacement, XriSyntax.Auto))]);

    private string Update(string name, string text, XriRewriter rewriter, XriInventoryOptions options = null)
    {
        Update(Folder.Write(name, text), rewriter, options);
        return File.ReadAllText(Folder[name]);
    }

    private List<XriFileChange> Update(string path, XriRewriter rewriter, XriInventoryOptions options = null)
    {
        var updater = new XriFileUpdater(rewriter, (options ?? new()) with { Warn = Warnings.Add })
        {
            OnFailure = (failure, _) => _failures.Add(failure.Message),
        };
        using var update = updater.Prepare(path, isNamed: false);
        update.Commit();
        return [.. update.GetChanges()];
    }
}
