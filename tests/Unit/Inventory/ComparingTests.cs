namespace Xri.Tests;

public class ComparingTests : InventoryTest
{
    [Theory]
    [InlineData("=a,x =b,x", "=b,x =c,x", "Equal 3>2; Added >3; Removed 2>")]
    [InlineData("=a/x,x", "=a/X,x", "Added >2; Removed 2>")]
    [InlineData("=a,x =b,x", "xri:=A,x =b,X", "Respelled 2>2; Changed 3>3 Owner: 'x' -> 'X'")]
    [InlineData("=a,x", "=A,y", "Respelled 2>2 Owner: 'x' -> 'y'")]
    [InlineData("=a,x =a,y =A,y", "=A,y =a,y =a,x", "Equal 4>2; Equal 3>3; Equal 2>4")]
    [InlineData("=a,x =a,y", "=a,z =a,x", "Equal 2>3; Changed 3>2 Owner: 'y' -> 'z'")]
    [InlineData("=a,x =a,x", "=a,x", "Equal 2>2; Equal 3>2")]
    [InlineData("=a,x", "=a,x =a,y", "Equal 2>2; Changed 2>3 Owner: 'x' -> 'y'")]
    [InlineData("=a,x =a,x", "=a,x =a,x =A,x", "Equal 2>2; Equal 3>3; Respelled 2>4")]
    [InlineData("N/A,x n/a,x", "N/A,y", "Changed 2>2 Owner: 'x' -> 'y'; Removed 3>")]
    [InlineData("N/A,x N/A,y", "N/A,y", "Equal 3>2; Removed 2>")]
    [InlineData("N/A,x", "N/A,y N/A,x", "Equal 2>3; Added >2")]
    [InlineData("=a,x", "=a,x =b*c,x", "Equal 2>2; Added >3")]
    [InlineData("xri://=a,x", "=a,x", "Respelled 2>2")]
    [InlineData("xri:=a,x", "xri://=a,x", "Added >2; Removed 2>")]
    public void Rows_pair_off_by_equivalence(string reference, string difference, string expected)
    {
        var changes = XriInventoryComparison.Compare(Table(reference), Table(difference));

        Assert.Equal(expected, string.Join("; ", changes.Select(Describe)));
    }

    [Fact]
    public void An_ignored_column_neither_differs_nor_decides_which_duplicates_pair()
    {
        var before = Read("Xri,Owner,Checked,Old\n=a,x,May,1\n=a,y,May,1");
        var comparison = new XriInventoryComparison(before, Warnings.Add) { IgnoredColumns = ["checked", "Old"] };

        var changes = Read("Xri,Owner,Checked\n=a,y,June\n=a,x,June").Select(comparison.Add);

        Assert.Equal(["Equal 3>2", "Equal 2>3"], changes.Select(Describe));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Columns_match_by_name_and_those_of_one_side_are_named_in_a_warning()
    {
        var comparison = new XriInventoryComparison(Read("Xri,Gone,Owner,Change\n=a,1,x,2"), Warnings.Add);

        var change = comparison.Add(Read("change,OWNER,Xri,New\n2,y,=a,3")[0]);

        Assert.Equal("Changed 2>2 OWNER: 'x' -> 'y'", Describe(change));
        Assert.Equal(["Originalchange", "OWNER", "New"], change.GetColumns().Select(column => column.Key));
        Assert.Equal(
            [
                "Only the reference has these columns, so they are not compared: 'Gone'.",
                "Only the difference has these columns, so they are not compared: 'New'.",
            ],
            Warnings
        );
    }

    [Fact]
    public void Every_row_comes_out_and_shuffling_changes_nothing()
    {
        string[] rows = ["=a,x", "=a,y", "=A,x", "=b,x", "=c/d,x", "=c/D,x", "N/A,x", "N/A,y", ",x"];
        var random = new Random(23);
        for (var round = 0; round < 200; round++)
        {
            var reference = Table(string.Join(" ", random.GetItems(rows, random.Next(1, 9))));
            var difference = Table(string.Join(" ", random.GetItems(rows, random.Next(1, 9))));

            var changes = XriInventoryComparison.Compare(reference, difference).ToList();

            Assert.Equal(
                reference.Select(item => item.Line),
                changes.Select(change => change.ReferenceLine).OfType<long>().Distinct().Order()
            );
            Assert.Equal(
                difference.Select(item => item.Line),
                changes.Select(change => change.GetDifferenceItem()?.Line).OfType<long>().Distinct().Order()
            );
            Assert.All(changes.Where(change => change.IsValid), change =>
            {
                var item = change.GetDifferenceItem() ?? change.GetReferenceItem();
                Assert.Equal(!reference.Contains(item), change.Change == XriChangeKind.Added);
                Assert.Equal(!difference.Contains(item), change.Change == XriChangeKind.Removed);
            });
            Assert.Equal(
                Enumerable.Repeat(XriChangeKind.Equal, reference.Count),
                XriInventoryComparison
                    .Compare(reference, reference.OrderBy(_ => random.Next()))
                    .Select(change => change.Change)
            );
        }
    }

    private static string Describe(XriInventoryChange change) =>
        $"{change.Change} {change.ReferenceLine}>{change.GetDifferenceItem()?.Line} {change.ChangedColumns}".TrimEnd();

    private List<XriInventoryItem> Table(string rows) => Read("Xri,Owner\n" + rows.Replace(' ', '\n'));
}
