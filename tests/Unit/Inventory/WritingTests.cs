using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Xri.Engine.Inventory;
using Xri.Engine.Tables.Writing;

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

    [Theory]
    [InlineData(
        "Xri\n=a\n=A\n@b c\nN/A",
        "None Duplicate Repaired Broken",
        "Rows ; Total 4; Unique 2; Duplicates 1; Broken 1; Repaired 1; Broken rows by cause ; RelativeXri 1; Valid rows by version ; V1 3; Valid rows by community ; Under = 2; Under @ 1"
    )]
    [InlineData(
        "Xri,IsResolved,ResolutionErrorId\n=a,True,\n=b,False,Timeout\n=c,FALSE,Gone\n=d,False,Gone\n=e,,",
        "None Broken Broken Broken None",
        "Resolution ; Resolved 1; Not resolved 3; Not resolved, by cause ; Gone 2; Timeout 1; Rows "
    )]
    [InlineData(
        "Xri,ResponseStatus,ResponseErrorId\n=a,200,\n=b,404,HttpError\n=c,,Timeout",
        "None Broken Broken",
        "Requests ; Succeeded 1; Failed 2; Failed, by cause ; HttpError 404 1; Timeout 1; Rows "
    )]
    [InlineData("Xri,AuditPassed\n=a,True\n=b,False", "None Broken", "Audit ; Passed 1; Not passed 1; Rows ")]
    [InlineData(
        "Xri,Change,ReferenceLine\n=a,Added,\n=b,Respelled,2\nN/A,Removed,3",
        "Added Changed Removed",
        "Changes ; Added 1; Removed 1; Changed 0; Respelled 1; Rows "
    )]
    [InlineData("Xri,Change\n=a,Added", "None", "Rows ")]
    public void The_summary_sheet_counts_and_colours_what_the_job_did(string table, string colours, string start)
    {
        var sheet = new SummarySheet();
        var items = Read(table, new() { Repair = true });

        Assert.Equal(colours, string.Join(" ", items.Select(item => sheet.Add(item, item.GetColumns()))));
        Assert.StartsWith(start, string.Join("; ", sheet.ToRows().Select(row => $"{row.Label} {row.Count}")));
    }

    [Theory]
    [InlineData("Xri,Owner\n=a,Ann", "Line Input IsValid Owner")]
    [InlineData("Xri\n=a b\n=a%20b\nN/A", "Line Input Xri IsValid Error DuplicateOfLine")]
    [InlineData(
        "Xri,IsResolved,ResolvedUri,ResolutionErrorId,ResolutionError\nN/A,False,,RelativeXri,No.",
        "Line Input IsResolved ResolutionError"
    )]
    [InlineData("Xri,Change,ReferenceLine,ReferenceInput\n=a,Changed,2,=a", "Line Input Change")]
    public void A_sheet_shows_the_columns_that_tell_something(string table, string expected)
    {
        var items = Read(table, new() { Repair = true });
        var path = Export(items, "report.xlsx");

        using var package = ZipFile.OpenRead(path);
        var sheet = XDocument.Load(package.GetEntry("xl/worksheets/sheet1.xml").Open());
        var hidden = sheet
            .Descendants()
            .Where(column => column.Name.LocalName == "col" && (bool?)column.Attribute("hidden") == true)
            .SelectMany(column =>
                Enumerable.Range(0, (int)column.Attribute("max")).Skip((int)column.Attribute("min") - 1)
            )
            .ToList();
        var header = InventoryColumns
            .Own.Select(column => column.Name)
            .Concat(items[0].GetColumns().Select(c => c.Key));
        Assert.Equal(expected, string.Join(" ", header.Where((_, i) => !hidden.Contains(i))));
        Assert.Equal(items.Select(Values), ReadFile(path).Select(Values));
    }

    [Theory]
    [InlineData("list.xls", null, 1)]
    [InlineData("list.XLSM", null, 1)]
    [InlineData("list.json", null, 1)]
    [InlineData("list.xlsx", ';', 1)]
    [InlineData("list.xlsx", null, 0)]
    [InlineData("list.txt", null, 0)]
    public void A_name_that_promises_another_format_gets_a_warning(string name, char? delimiter, int warnings)
    {
        Export(Read("=a"), name, delimiter);

        Assert.Equal(warnings, Warnings.Count(warning => warning.Contains("holds CSV text")));
    }

    [Theory]
    [InlineData("book.xlsx")]
    [InlineData("book.xlsm")]
    public void Only_a_workbook_that_an_export_wrote_is_replaced(string name)
    {
        var keep = new XriInventoryWriterOptions { KeepOtherWorkbooks = true };
        File.Move(Export(Read("=a"), "export.xlsx"), Folder[name]);
        using var writer = new XriInventoryWriter(Folder[name], keep);
        using (var table = new WorkbookWriter("Inventory", warn: null))
        using (var file = File.Create(Folder[name]))
        {
            table.AddColumn("Xri");
            table.AddColumn("IsValid");
            table.Save(file, []);
        }

        var theirs = File.ReadAllBytes(Folder[name]);

        Assert.Equal(InventoryRemedies.ReplaceWorkbook, Assert.Throws<XriException>(writer.Commit).Remedy);
        Assert.Throws<XriException>(() => new XriInventoryWriter(Folder[name], keep));
        Assert.Equal(theirs, File.ReadAllBytes(Folder[name]));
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
