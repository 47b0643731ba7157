using System.Text;
using System.Text.RegularExpressions;

namespace Xri.Tests;

public class WritingTests : InventoryTest
{
    private const string Awkward =
        "Xri,=Note\n=café,=1+1\n@b c,\"-2\r\n\"\"x\"\"\"\n=CAFÉ,'quoted\nN/A,@SUM(A1)\n#NAME?,+1,extra\n";

    [Theory]
    [InlineData(',')]
    [InlineData(';')]
    [InlineData('\t')]
    public void An_export_imports_to_the_same_values(char delimiter)
    {
        var items = Read(Awkward, new() { Repair = true });

        var again = ReadFile(Export(items, delimiter));

        Assert.Equal(items.Select(Values), again.Select(Values));

        static string Values(XriInventoryItem item) =>
            string.Join(
                "|",
                InventoryColumns
                    .Own.Select(column => column.Read(item))
                    .Concat(item.GetColumns().Where(c => c.Value != "").Select(c => c.ToString()))
            );
    }

    [Fact]
    public void A_spreadsheet_sees_accents_and_no_formula()
    {
        var bytes = File.ReadAllBytes(Export(Read(Awkward)));

        Assert.Equal(Encoding.UTF8.GetPreamble(), bytes[..3]);
        var cells = Regex
            .Matches(Encoding.UTF8.GetString(bytes), "\"((?:[^\"]|\"\")*)\"")
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.Contains("'=café", cells);
        Assert.DoesNotContain(cells, cell => cell is ['=' or '+' or '-' or '@', ..]);
    }

    [Fact]
    public void An_export_of_format_1_opens_whole() =>
        Assert.Equal(
            ["7 =a b =a%20b V2  list.csv Owner=-Zoë", "9 N/A  V1 RelativeXri list.csv Owner="],
            ReadFile(Path.Combine(AppContext.BaseDirectory, "Data", "formats", "inventory-1.csv"))
                .Select(item =>
                    $"{item.Line} {item.Input} {item.Xri} {item.Syntax} {item.ErrorKind} {item.SourceFile} {Columns(item)}"
                )
        );

    [Fact]
    public void Edits_made_in_a_spreadsheet_count()
    {
        var path = Export(Read("=bro ken\n=input\n=xri"));
        var text = File.ReadAllText(path)
            .Replace("=bro ken", "=mended")
            .Replace("\"2\",\"'=input\"", "\"2\",\"'=in\"")
            .Replace("\"'=xri\",\"V1\"", "\"'=x\",\"V1\"");

        Assert.Equal(["=mended", "=in", "=x"], Read(text).Select(item => item.Xri));
        Assert.Equal(["=mended", "=in", "=x"], ReadFile(Export(Read(text))).Select(item => item.Xri));
    }

    [Fact]
    public void A_row_that_was_damaged_outside_its_XRI_stays_broken_until_it_is_mended()
    {
        var text = File.ReadAllText(Export(Read("Xri,Owner\n=a,\"Sales\n")));

        Assert.Equal("UnclosedQuote", Assert.Single(Read(text)).ErrorKind);
        Assert.Equal("=a", Assert.Single(Read(text.Replace("\"\"\"Sales", "\"Sales"))).Xri);
    }

    [Fact]
    public void The_file_being_read_can_be_replaced_and_is_untouched_until_the_commit()
    {
        var path = Folder.Write("list.csv", "=a\n=b\n");
        using (var abandoned = new XriInventoryWriter(path))
        {
            abandoned.Add(ReadFile(path)[0]);
        }

        Assert.Equal("=a\n=b\n", File.ReadAllText(path));
        Export(new XriInventoryReader().Read(path), name: "list.csv");

        Assert.Equal(["=a", "=b"], ReadFile(path).Select(item => item.Xri));
        Assert.Single(Directory.GetFiles(Folder.Path));
    }

    private string Export(IEnumerable<XriInventoryItem> items, char delimiter = ',', string name = "export.csv")
    {
        using var writer = new XriInventoryWriter(Folder[name], delimiter);
        foreach (var item in items)
        {
            writer.Add(item);
        }

        writer.Commit();
        return Folder[name];
    }
}
