namespace Xri.Tests;

public class QuotedListTests : InventoryTest
{
    [Theory]
    [InlineData("a.txt", "'=a'\n'@o'b/c'\n 'xri:@d' \n")]
    [InlineData("a.txt", "'=a',\n'@o'b/c',\n'xri:@d'\n")]
    [InlineData("a.csv", "'=a'\n'@o'b/c'\n'xri:@d'\n")]
    [InlineData("a.csv", "Xri;Owner\n'=a';'Ann'\n'@o'b/c';'Bob'\n'xri:@d';'Cy'\n")]
    public void Single_quotes_are_removed_without_repair(string name, string text) =>
        Assert.Equal(["=a", "@o'b/c", "xri:@d"], Read(text, name: name).Select(item => item.Xri));

    [Theory]
    [InlineData("<xri:@a/b>\n=bob\n")]
    [InlineData("Owner,Handle,Size\nAnn,<xri:@a/b>,<=5\nBob,\u201C=bob\u201D,<=7\n")]
    [InlineData("Handle,Was\nxri:@a/b,<xri:@c>\n=bob,<xri:@d>\n")]
    public void XRIs_in_quotes_or_brackets_show_their_column_unless_another_has_plain_ones(string text) =>
        Assert.Equal(["xri:@a/b", "=bob"], Read(text, new() { Repair = true }).Select(item => item.Xri));
}
