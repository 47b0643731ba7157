namespace Xri.Tests;

public class RepairTests : InventoryTest
{
    private static readonly XriInventoryOptions s_repair = new() { Repair = true };

    [Theory]
    [InlineData("“xri:@a/b”")]
    [InlineData("„xri:@a/b“")]
    [InlineData("« xri:@a/b »")]
    [InlineData("「xri:@a/b」")]
    [InlineData("`xri:@a/b`")]
    [InlineData("\"xri:@a/b\",")]
    [InlineData("<xri:@a/b>")]
    [InlineData("[\"<xri:@a/b>\"].")]
    [InlineData("<xri:@a/b")]
    [InlineData("(xri:@a/b")]
    [InlineData("‘xri:@a/b")]
    [InlineData("xri:@a/b”")]
    [InlineData("xri:@a/b'")]
    [InlineData("xri:@a/b)")]
    [InlineData("xri:@a/b).")]
    [InlineData("xri:@a/b>")]
    [InlineData("xri:@a/b]")]
    public void What_is_wrapped_around_an_XRI_goes(string cell) => AssertRepaired(cell, "xri:@a/b");

    [Theory]
    [InlineData("“=o’brien”", "=o’brien")]
    [InlineData("=o’brien”", "=o’brien")]
    [InlineData("<@a/(+b)>", "@a/(+b)")]
    [InlineData("@a/(+b))", "@a/(+b)")]
    [InlineData("“@a/annual report”", "@a/annual%20report")]
    [InlineData("@a/Smith, Ann", "@a/Smith,%20Ann")]
    [InlineData("xri:@a?é", "xri:@a?%C3%A9")]
    [InlineData("@Acme Widget Co.", "@Acme%20Widget%20Co.")]
    [InlineData("@a/b[1]", "@a/b%5B1%5D")]
    [InlineData("@a/up to $5", "@a/up%20to%20$5")]
    [InlineData("<xri://=a*b>", "xri://=a*b")]
    public void What_belongs_to_it_stays(string cell, string xri) => AssertRepaired(cell, xri);

    [Theory]
    [InlineData("(+a)")]
    [InlineData("=o'brien")]
    [InlineData("@a/b?name='c'")]
    [InlineData("@a/etc.")]
    public void A_clean_XRI_is_not_marked(string cell)
    {
        var item = Convert(cell);

        Assert.Equal((cell, false), (item.Xri, item.IsRepaired));
    }

    [Theory]
    [InlineData("=example.bob  # left in May", "a comment")]
    [InlineData("=example.bob # left", "a comment")]
    [InlineData("=example.bob# left", "a comment")]
    [InlineData("=example.bob // left", "a comment")]
    [InlineData("=example.bob - left", "a comment")]
    [InlineData("=example.bob (left in May)", "a comment")]
    [InlineData("=example.bob, left in May", "a comment")]
    [InlineData("=example.bob left in May", "a comment")]
    [InlineData("@a/b\tleft", "a comment")]
    [InlineData("<xri:@a/b> left in May", "a comment")]
    [InlineData("“=a” left", "a comment")]
    [InlineData("@a/b ; @a/c", "several XRIs")]
    [InlineData("@a/b|@a/c", "several XRIs")]
    [InlineData("=a or =b", "several XRIs")]
    [InlineData("=a\n=b", "several XRIs")]
    [InlineData("<xri:@a/b>, <XRI:@a/c>", "several XRIs")]
    [InlineData("\"=a\",\"=b\"", "several XRIs")]
    public void A_cell_with_more_than_an_XRI_stays_broken(string cell, string other)
    {
        var item = Convert(cell);

        Assert.Equal((null, false), (item.Xri, item.IsRepaired));
        Assert.EndsWith($"seems to hold {other}.", item.Error);
        Assert.Equal(item.Error, ReadFile(Export([item]))[0].Error);
    }

    [Fact]
    public void Wrapped_rows_show_the_version_of_their_list_and_are_counted()
    {
        var items = Read("Xri\n<xri://=a*b>\n=c\nN/A", s_repair);

        Assert.Equal(XriSyntax.V2, items[1].Syntax);
        Assert.Equal(1, XriInventorySummary.Of(items).Repaired);
    }

    [Fact]
    public void An_export_keeps_the_repair_that_an_earlier_release_made()
    {
        var item = Read("Line,Input,Xri,IsValid\n1,xri:@a/b),xri:@a/b%29,True")[0];

        Assert.Equal(("xri:@a/b)", "xri:@a/b%29", true), (item.Input, item.Xri, item.IsRepaired));
        Assert.Empty(Warnings);
    }

    private static XriInventoryItem Convert(string cell) => new XriInventoryConverter(s_repair).Convert(cell);

    private void AssertRepaired(string cell, string xri)
    {
        var item = Convert(cell);

        Assert.Equal((xri, true), (item.Xri, item.IsRepaired));
        var again = ReadFile(Export([item]))[0];
        Assert.Equal((Values(item), true), (Values(again), again.IsRepaired));
    }
}
