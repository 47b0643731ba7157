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

        var again = ReadFile(Export(items, delimiter: delimiter));

        Assert.Equal(items.Select(Values), again.Select(Values));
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

    [Theory]
    [InlineData("list.tsv", null, '\t')]
    [InlineData("list.TSV", ';', ';')]
    [InlineData("list.xlsx", ',', ',')]
    [InlineData("list.txt", null, ',')]
    public void The_name_picks_the_delimiter_unless_one_is_given(string name, char? given, char expected) =>
        Assert.StartsWith($"\"Line\"{expected}\"Input\"", File.ReadAllText(Export(Read("=a"), name, given)));

    [Theory]
    [InlineData("\t=1+1")]
    [InlineData("\r=1+1")]
    [InlineData("\u0001=1+1")]
    public void A_cell_that_begins_with_a_control_character_is_guarded(string note)
    {
        var path = Export([Read("=a")[0].WithColumns([new("Note", note)])]);

        Assert.EndsWith($",\"'{note}\"\r\n", File.ReadAllText(path), StringComparison.Ordinal);
        Assert.Equal($"Note={note}", Columns(ReadFile(path)[0]));
    }

    [Fact]
    public void Rows_from_memory_may_each_bring_other_columns()
    {
        var converter = new XriInventoryConverter();
        using (var writer = new XriInventoryWriter(Folder["made.csv"]))
        {
            writer.Add(converter.Convert([new("Owner", "Ann"), new("Xri", "=a")]));
            writer.Add(converter.Convert("=b"), [new("Error", "mine"), new("Note", "1"), new("note", "2")]);
            writer.Add(converter.Convert("=A"), [new("OWNER", "Bob")]);
            writer.Commit();
        }

        Assert.Equal(
            [
                "1 Owner=Ann|OriginalError=|Note=|note_2=",
                "2 Owner=|OriginalError=mine|Note=1|note_2=2",
                "3 Owner=Bob|OriginalError=|Note=|note_2=",
            ],
            ReadFile(Folder["made.csv"]).Select(item => $"{item.Line} {Columns(item)}")
        );
    }

    [Fact]
    public void The_summary_sheet_counts_and_colours_broken_duplicate_and_failed_rows()
    {
        var sheet = new SummarySheet();
        var items = Read("Xri,IsResolved\n=a,True\n=A,True\n@b,False\nN/A,False");

        Assert.Equal(
            [RowHighlight.None, RowHighlight.Duplicate, RowHighlight.Broken, RowHighlight.Broken],
            items.ConvertAll(item => sheet.Add(item, item.GetColumns()))
        );
        Assert.Equal(
            "Rows ; Total 4; Unique 2; Duplicates 1; Broken 1; Valid, but not resolved 1; Broken rows by cause ; "
                + "RelativeXri 1; Valid rows by version ; V1 3; Valid rows by community ; Under = 2; Under @ 1",
            string.Join("; ", sheet.ToRows().Select(row => $"{row.Label} {row.Count}"))
        );
    }

    [Theory]
    [InlineData("list.csv")]
    [InlineData("list.xlsx")]
    public void An_abandoned_export_leaves_nothing_behind(string name)
    {
        using (var abandoned = new XriInventoryWriter(Folder[name], new XriInventoryWriterOptions()))
        {
            abandoned.Add(new XriInventoryConverter().Convert("=a"));
            Assert.NotEmpty(Folder.Names);
        }

        Assert.Empty(Folder.Names);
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
}
