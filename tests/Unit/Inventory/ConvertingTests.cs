using Xri.Engine.Inventory;

namespace Xri.Tests;

public class ConvertingTests : InventoryTest
{
    [Fact]
    public void Text_is_judged_as_the_lines_of_a_file_are()
    {
        string[] lines = [" '=a", "=b*c", "=A", "#NAME?", "N/A", "=d e"];
        var converter = new XriInventoryConverter();
        converter.Survey(lines, []);

        var path = Folder.Write("list.txt", string.Join("\n", lines));
        Assert.Equal(
            ReadFile(path).Select(item => Values(item).Replace(path, "")),
            lines.Select(line => Values(converter.Convert(line)))
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData("ID")]
    [InlineData("2")]
    public void The_survey_finds_the_column_and_a_row_without_it_is_broken(string column)
    {
        var rows = Rows("Owner=Ann", "Owner=Bob|Id=@b|Line=9");
        var converter = new XriInventoryConverter(new() { Column = column });
        converter.Survey([], rows);

        Assert.Equal(
            ["1 EmptyInput Owner=Ann", "2 @b Owner=Bob|OriginalLine=9"],
            rows.Select(converter.Convert).Select(item => $"{item.Line} {item.Xri}{item.ErrorKind} {Columns(item)}")
        );
    }

    [Fact]
    public void An_unclear_column_is_an_error()
    {
        var converter = new XriInventoryConverter();
        var rows = Rows("Old=@a|New=@b");

        Assert.Equal(XriErrorCode.AmbiguousColumn, Assert.Throws<XriException>(() => converter.Survey([], rows)).Code);
        Assert.Equal(
            "Row 1 has no column 'Xri'. Its columns are 'Old', 'New'.",
            Assert.Throws<XriException>(() => converter.Convert(rows[0])).Message
        );
    }

    [Fact]
    public void A_Syntax_column_is_kept_only_if_it_does_not_name_a_version() =>
        Assert.Equal(
            ["V2 ", "V1 OriginalSyntax=odd"],
            Rows("Xri=@a|Syntax=V2", "Xri=@a|Syntax=odd")
                .Select(new XriInventoryConverter().Convert)
                .Select(item => $"{item.Syntax} {Columns(item)}")
        );

    [Fact]
    public void A_copy_of_an_items_properties_gives_the_item_back()
    {
        var items = Read("Xri,Note\n\n=a b,'=1\nN/A,''\n=A%20b,\"x", new() { Repair = true });
        var converter = new XriInventoryConverter();

        var copies = items.Select(item =>
            converter.Convert([
                .. InventoryColumns.Own.Select(own => KeyValuePair.Create(own.Name, own.Read(item))),
                .. item.GetColumns(),
            ])
        );

        Assert.Equal(items.Select(Values), copies.Select(Values));
    }

    private static List<IReadOnlyList<KeyValuePair<string, string>>> Rows(params string[] rows) =>
        [
            .. rows.Select(row =>
                row.Split('|')
                    .Select(field => field.Split('='))
                    .Select(pair => KeyValuePair.Create(pair[0], pair[1]))
                    .ToList()
            ),
        ];
}
