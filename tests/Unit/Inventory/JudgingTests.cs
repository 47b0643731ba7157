using Xri.Engine.Inventory;

namespace Xri.Tests;

public class JudgingTests : InventoryTest
{
    [Fact]
    public void Broken_rows_say_why_and_duplicates_point_at_their_first_line()
    {
        var items = Read(
            "=a\nN/A\njohn@example.com\n#NAME?\n=a b\nxri:=A\n@b\n=.a\nxri://example.com\n",
            name: "list.txt"
        );

        Assert.Equal(
            [null, "RelativeXri", "RelativeXri", "SpreadsheetError", "IllegalCharacter", null, null, null, null],
            items.Select(item => item.ErrorKind)
        );
        Assert.Equal([6, 8], items.Where(item => item.DuplicateOfLine == 1).Select(item => item.Line));
        var summary = XriInventorySummary.Of(items);
        Assert.Equal("9 rows: 3 unique, 2 duplicates, 4 invalid", summary.ToString());
        Assert.Equal(("=: 3; //: 1; @: 1", 2), (summary.ByCommunity.ToString(), summary.InvalidByCause["RelativeXri"]));
    }

    [Theory]
    [InlineData("#NOM?", "A spreadsheet ran this XRI")]
    [InlineData("Err:509", "A spreadsheet ran this XRI")]
    [InlineData("#N/A", "The cell holds the spreadsheet error #N/A")]
    public void Only_the_errors_that_an_XRI_leaves_are_blamed_on_one(string cell, string start) =>
        Assert.StartsWith(start, new XriInventoryConverter().Convert(cell).Error);

    [Fact]
    public void Duplicates_are_found_across_files()
    {
        var reader = new XriInventoryReader();
        var first = reader.Read(Folder.Write("1.txt", "=b\n=a")).Last();

        var second = reader.Read(Folder.Write("2.txt", "=A")).Single();

        Assert.Equal((2, first.SourceFile), (second.DuplicateOfLine, second.DuplicateOfFile));
    }

    [Fact]
    public void Rows_can_be_repaired_joined_and_converted()
    {
        Assert.Equal("=a%20b", Read("=a b", new() { Repair = true })[0].Xri);
        Assert.Equal(
            ["xri:@base/ann", "=b"],
            Read("ann\n=b", new() { BaseXri = XriReference.Parse("@base/") }).Select(item => item.Xri)
        );
        Assert.Equal("xri:@é/(+a/b)", Read("xri:@%C3%A9/(+a%2Fb)", new() { Form = XriForm.Uri })[0].Xri);
    }

    [Theory]
    [InlineData("ann@example.com", XriSyntax.Auto, "RelativeXri", "")]
    [InlineData("ann@example.com", XriSyntax.V1, "RelativeXri", "")]
    [InlineData("a/b@c", XriSyntax.Auto, "RelativeXri", "ProvideInventoryBase")]
    [InlineData("https://xri.example.net/=ann", XriSyntax.Auto, "ForeignScheme", "ReadAsUris")]
    [InlineData("https://xri.example.net/=ann", XriSyntax.V1, "ForeignScheme", "ReadHxri")]
    [InlineData("xri:=a", XriSyntax.V2, "MissingAuthority", "ForceInventoryVersion")]
    public void A_broken_row_gets_only_advice_that_can_help(string cell, XriSyntax syntax, string kind, string remedy)
    {
        var item = Read($"Xri\nxri://=ann\n{cell}", new() { Syntax = syntax, Adviser = cure => $"<{cure}" })[1];

        Assert.Equal((kind, remedy), (item.ErrorKind, item.Error.Split('<').ElementAtOrDefault(1) ?? ""));
    }

    [Fact]
    public void In_URI_form_an_HXRI_stands_for_its_XRI()
    {
        const string Table = "Xri\nxri://=ann\nhttps://xri.example.net/=ann?_xrd_r=text/uri-list\nhttp://ann.example/";
        var items = Read(Table, new() { Form = XriForm.Uri });

        Assert.Equal(("xri://=ann", 2, "ForeignScheme"), (items[1].Xri, items[1].DuplicateOfLine, items[2].ErrorKind));
        Assert.Equal(items.Select(Values), ReadFile(Export(items)).Select(Values));
    }

    [Theory]
    [InlineData("=a\n=b*c", XriSyntax.V2, XriSyntax.V2)]
    [InlineData("=a\n=b*c\nxri:=d", XriSyntax.V1, XriSyntax.V2, XriSyntax.V1)]
    [InlineData("=a\n=b.c", XriSyntax.V1, XriSyntax.V1)]
    [InlineData("Xri,Syntax\n=a,V2\n=b*c,V1", XriSyntax.V2, XriSyntax.V1)]
    public void Text_that_could_be_either_version_follows_its_neighbours(string text, params XriSyntax[] expected) =>
        Assert.Equal(expected, Read(text).Select(item => item.Syntax));

    [Fact]
    public void A_name_that_ends_in_an_exclamation_mark_is_1_0_and_decides_nothing()
    {
        var items = Read("=example.home\n@example.sales\n=example\n@Yahoo!", name: "list.txt");

        Assert.All(items, item => Assert.Equal(XriSyntax.V1, item.Syntax));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("@E*Trade", XriSyntax.V1, "XRI 1.0.")]
    [InlineData("xri://@E*Trade", XriSyntax.V2, "XRI 2.0 too.")]
    [InlineData("=!91F2.8153", XriSyntax.V2, "XRI 2.0 too.")]
    public void Only_unmistakable_2_0_outvotes_dotted_names_and_never_in_silence(
        string odd,
        XriSyntax others,
        string end
    )
    {
        var items = Read($"=a.b\n=c.d\n=e\n{odd}", name: "list.txt");

        Assert.Equal([others, others, others, XriSyntax.V2], items.Select(item => item.Syntax));
        Assert.EndsWith(
            $"1 row looks like XRI 2.0 ('{odd}') and 3 could be either version. Those are read as {end}",
            Assert.Single(Warnings)
        );
    }

    [Fact]
    public void The_default_version_yields_to_a_Syntax_column_and_the_chosen_one_does_not()
    {
        const string Table = "Xri,Syntax\n=a,V1\n=b,";

        Assert.Equal(
            [XriSyntax.V1, XriSyntax.V2],
            Read(Table, new() { DefaultSyntax = XriSyntax.V2 }).Select(item => item.Syntax)
        );
        Assert.Equal(
            [XriSyntax.V2, XriSyntax.V2],
            Read(Table, new() { Syntax = XriSyntax.V2 }).Select(item => item.Syntax)
        );
    }

    [Fact]
    public void A_guessed_version_is_remembered_as_a_guess()
    {
        Assert.Equal(XriSyntax.V2, Read("=a")[0].GetReference().GetAlternateReading().Syntax);
        Assert.Null(Read("=a", new() { Syntax = XriSyntax.V1 })[0].GetReference().GetAlternateReading());
    }

    [Fact]
    public void Items_are_equal_and_ordered_by_equivalence_and_broken_ones_by_their_text()
    {
        var items = Read("n/a\n=a/x\nN/A\n=a/X\nxri:=A/./x\nn/a", name: "list.txt");

        Assert.Equal([4, 2, 3, 1], items.Distinct().Order().Select(item => item.Line));
        Assert.True(items[1] == items[4] && items[1] != items[3] && items[1] < items[0] && items[1] > null);
    }

    [Fact]
    public void First_places_agree_with_a_dictionary()
    {
        var random = new Random(13);
        var places = new FirstPlaces();
        var expected = new Dictionary<string, Place>();
        string[] files = [null, "a.csv", "b.csv"];
        for (var i = 0; i < 30_000; i++)
        {
            var number = random.Next(20_000);
            var key = number % 5000 == 0 ? new string('é', 40_000) + number : $"xri:={number}";
            var place = new Place(files[random.Next(3)], random.NextInt64() >> random.Next(64));

            Assert.Equal(expected.TryAdd(key, place) ? null : expected[key], places.FindOrAdd(key, place));
        }
    }

    [Fact]
    public void Only_the_first_thousand_rows_have_a_say() =>
        Assert.Equal(XriSyntax.V1, Read(string.Concat(Enumerable.Repeat("=a\n", 1000)) + "=b*c")[0].Syntax);
}
