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
    [InlineData("=a\n=b*c", XriSyntax.V2, XriSyntax.V2)]
    [InlineData("=a\n=b*c\nxri:=d", XriSyntax.V1, XriSyntax.V2, XriSyntax.V1)]
    [InlineData("=a\n=b.c", XriSyntax.V1, XriSyntax.V1)]
    [InlineData("Xri,Syntax\n=a,V2\n=b*c,V1", XriSyntax.V2, XriSyntax.V1)]
    public void Text_that_could_be_either_version_follows_its_neighbours(string text, params XriSyntax[] expected) =>
        Assert.Equal(expected, Read(text).Select(item => item.Syntax));

    [Fact]
    public void Only_the_first_thousand_rows_have_a_say() =>
        Assert.Equal(XriSyntax.V1, Read(string.Concat(Enumerable.Repeat("=a\n", 1000)) + "=b*c")[0].Syntax);
}
