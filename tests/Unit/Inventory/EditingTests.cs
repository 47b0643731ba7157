using System.Text;

namespace Xri.Tests;

/// <summary>Exports that come back, edited or not.</summary>
public class EditingTests : InventoryTest
{
    private const string Header = "Line,Input,Xri,Syntax,Uri,IsValid,Error,ErrorKind\n";

    [Theory]
    [InlineData("=new,=old,V1,xri:=old,True,,", "=new|=new|V1|")]
    [InlineData("=new name,=old,V1,xri:=old,True,,", "=new name||V1|IllegalCharacter")]
    [InlineData("N/A,=old,V1,xri:=old,True,,", "N/A||V1|RelativeXri")]
    [InlineData("xri://=a*new,=old,V1,xri:=old,True,,", "xri://=a*new|xri://=a*new|V2|")]
    [InlineData("=new,=old,V2,xri://=old,True,,", "=new|=new|V2|")]
    [InlineData("nn,xri:@base/ann,V1,xri:@base/ann,True,,", "nn||V1|RelativeXri")]
    [InlineData("=old,=new,V1,xri:=old,True,,", "=new|=new|V1|")]
    [InlineData("=old,=new name,V1,xri:=old,True,,", "=new name||V1|IllegalCharacter")]
    [InlineData("=old,xri://=a*new,V1,xri:=old,True,,", "xri://=a*new|xri://=a*new|V2|")]
    [InlineData("xri://=a*new,xri://=a*new,V1,xri:=old,True,,", "xri://=a*new|xri://=a*new|V2|")]
    [InlineData("=new,,V1,,False,Old.,IllegalCharacter", "=new|=new|V1|")]
    [InlineData("xri://=a*new,,V1,,False,Old.,IllegalCharacter", "xri://=a*new|xri://=a*new|V2|")]
    [InlineData("=a b,=new,V1,,False,Old.,IllegalCharacter", "=new|=new|V1|")]
    [InlineData(",=added,,,,,", "=added|=added|V1|")]
    public void An_edit_to_Input_or_Xri_is_judged(string row, string expected)
    {
        var item = Assert.Single(Read($"{Header}7,{row}"));

        Assert.Equal(expected, $"{item.Input}|{item.Xri}|{item.Syntax}|{item.ErrorKind}");
        Assert.Equal(7, item.Line);
        Assert.Equal(Values(item), Values(Assert.Single(ReadFile(Export([item])))));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(Header + "7,=one,=other,V1,xri:=old,True,,")]
    [InlineData("Line,Input,Xri\n7,=one,=other")]
    public void An_edit_that_cannot_be_told_from_the_original_gets_a_warning(string text)
    {
        Assert.Equal("=other", Assert.Single(Read(text)).Xri);
        Assert.StartsWith("In row 2, Input is '=one' but Xri is '=other'", Assert.Single(Warnings));
    }

    [Fact]
    public void Text_in_the_Line_column_is_not_lost() =>
        Assert.Equal(
            ["7 =a True", "3 =appended True", "4 Total False"],
            Read($"{Header}7.0,=a,=a,V1,xri:=a,True,,\n=appended\nTotal,,,,,,,")
                .Select(item => $"{item.Line} {item.Input} {item.IsValid}")
        );

    [Fact]
    public void Canonical_shows_the_edit_when_Uri_was_deleted() =>
        Assert.Equal("=new", Read("Input,Xri,Canonical\n=new,=old,xri:=old")[0].Xri);

    [Fact]
    public void The_Xri_of_an_export_is_not_decoded_again()
    {
        var options = new XriInventoryOptions { Form = XriForm.Uri };
        var path = Export(Read("xri:=a/b%252Fc", options));

        Assert.Equal("xri:=a/b%2Fc", ReadFile(path, options)[0].Xri);
        Assert.Equal("xri:=a/b%2Fc", ReadFile(path)[0].Xri);
    }

    [Theory]
    [InlineData("Input,Xri,Error,Phone\n'=a,'=a,,'+49 30", 0)]
    [InlineData("Line,Input,IsValid,Phone\n1,'=a,TRUE,'+49 30", 0)]
    [InlineData("Xri,IsValid,Phone\n'=a,TRUE,'+49 30", 1)]
    [InlineData("Line,Xri,Phone\n1,'=a,'+49 30", 1)]
    public void An_export_with_columns_deleted_is_still_an_export(string text, int warnings)
    {
        var item = Assert.Single(Read(text));

        Assert.Equal(("=a", "Phone=+49 30"), (item.Xri, Columns(item)));
        Assert.Equal(warnings, Warnings.Count);
    }

    [Theory]
    [InlineData("Xri,Error\n=a,mine", null)]
    [InlineData("Xri,Error\nxri:=a,mine", null)]
    [InlineData("Xri,Error\n'=a,mine", "Xri")]
    public void A_table_that_only_shares_some_names_keeps_its_columns(string text, string column)
    {
        Assert.Equal("OriginalError=mine", Columns(Read(text, new() { Column = column })[0]));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Xri,Uri,IsValid", "=a,https://a.example/,no", "OriginalUri=https://a.example/|OriginalIsValid=no")]
    [InlineData("Xri,Uri,IsValid", "=a,https://a.example/,True", "OriginalUri=https://a.example/|OriginalIsValid=True")]
    [InlineData("Xri,IsValid", "=a,False", "OriginalIsValid=False")]
    [InlineData(
        "Xri,IsValid,Line,Input,Uri",
        "=a,True,40,,",
        "OriginalIsValid=True|OriginalLine=40|OriginalInput=|OriginalUri="
    )]
    [InlineData("Xri,IsValid", "=a,1", "OriginalIsValid=1")]
    [InlineData("Xri,IsValid,Key", "=a,True,17", "OriginalIsValid=True|OriginalKey=17")]
    [InlineData("Xri,IsValid,Error", "=a,True,It was down.", "OriginalIsValid=True|OriginalError=It was down.")]
    [InlineData("Xri,ErrorKind", "=a,Late", "OriginalErrorKind=Late")]
    [InlineData("Line,Input,Xri", "4,keyboard,=a", "OriginalLine=4|OriginalInput=keyboard")]
    [InlineData("Line,Input,IsValid", "Sales,=a,yes", "OriginalLine=Sales|OriginalIsValid=yes")]
    [InlineData("Line,Input,Xri,IsValid,Error", "1,=a,=a,True,ask Ann", "OriginalError=ask Ann")]
    [InlineData("Line,Input,Xri,IsValid,Uri", "1,=a,=a,WAHR,xri:=a", "")]
    public void Values_that_no_export_writes_are_the_users(string header, string row, string kept)
    {
        var fields = header.Split(',').Zip(row.Split(','), KeyValuePair.Create).ToList();
        var converter = new XriInventoryConverter();
        converter.Survey([], [fields]);

        XriInventoryItem[] items = [Read($"{header}\n{row}")[0], converter.Convert(fields)];

        Assert.All(items, item => Assert.Equal(("=a", kept), (item.Xri, Columns(item))));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_note_in_one_row_of_an_export_is_kept_however_late()
    {
        var rows = string.Concat(Enumerable.Repeat("7,=a,=a,V1,xri:=a,True,,\n", 1200));

        var items = Read($"{Header}{rows}8,=b,=b,V1,see the ticket,True,,");

        Assert.Equal(["", "OriginalUri=see the ticket"], items.Select(Columns).Distinct());
        Assert.Equal(8, items[^1].Line);
    }

    [Theory]
    [InlineData("Xri,IsRepaired,Authority\n=a.b/c,False,=a.b", "IsRepaired=False|Authority==a.b")]
    [InlineData("Xri,Authority,IsRepaired\n=a.b/c,Sales,yes", "Authority=Sales|IsRepaired=yes")]
    [InlineData("Xri,IsRepaired\n=a.b/c,True", "IsRepaired=True")]
    public void Columns_named_IsRepaired_and_Authority_stay_the_users(string table, string columns)
    {
        var items = Read(table);

        Assert.Equal(("=a.b", false), (items[0].Authority, items[0].IsRepaired));
        Assert.All([items, ReadFile(Export(items)), ReadFile(Export(items, "export.xlsx"))], again =>
            Assert.Equal(columns, Columns(again[0]))
        );
    }

    [Fact]
    public void A_row_that_was_damaged_outside_its_XRI_stays_broken_until_it_is_fixed()
    {
        var text = File.ReadAllText(Export(Read("Xri,Owner\n=a,\"Sales\n")));

        Assert.Equal("UnclosedQuote", Assert.Single(Read(text)).ErrorKind);
        Assert.Equal("=a", Assert.Single(Read(text.Replace("\"\"\"Sales", "\"Sales"))).Xri);
    }

    [Fact]
    public void What_any_options_made_of_a_row_comes_back_without_them()
    {
        string[] starts = ["=a", "xri:@B.c", "xri://=a*b", "", "", "/", "../", "./", "?", "#", "<=a", "“@b"];
        string[] pieces =
        [
            "a",
            "B",
            "/",
            "/",
            ".",
            "..",
            " ",
            "%20",
            "%252F",
            "%C3%A9",
            "é",
            "(+x)",
            "?",
            "#",
            "*",
            "%",
            ")",
        ];
        var random = new Random(17);
        XriReference[] bases = [null, XriReference.Parse("@b/c/d?q"), XriReference.Parse("@b*c/d/", XriSyntax.V2)];
        for (var round = 0; round < 24; round++)
        {
            var options = new XriInventoryOptions
            {
                BaseXri = bases[round % 3],
                Form = (XriForm)(round % 4),
                Repair = round >= 12,
            };
            var converter = new XriInventoryConverter(options);
            var texts = Enumerable
                .Range(0, 200)
                .Select(_ => random.GetItems(starts, 1)[0] + string.Concat(random.GetItems(pieces, random.Next(5))));
            var items = texts.Select(text => converter.Convert(text)).ToList();
            var valid = items.FindAll(item => item.IsValid);

            Assert.Equal(valid.Select(Values), ReadFile(Export(valid)).Select(Values));
            Assert.Equal(items.Select(Values), ReadFile(Export(items), options).Select(Values));
        }

        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_damaged_export_imports_to_what_it_exports_again()
    {
        var export = File.ReadAllBytes(
            Export(Read("Xri,Note\n=a b,x\n=c*d,\"y\nN/A,z\n=e,'w", new() { Repair = true }))
        );
        byte[] damage = [0xFF, .. Encoding.ASCII.GetBytes("\"\", '=*\n2")];
        var random = new Random(19);
        for (var round = 0; round < 400; round++)
        {
            var bytes = export.ToArray();
            for (var hits = random.Next(1, 4); hits > 0; hits--)
            {
                bytes[random.Next(bytes.Length)] = damage[random.Next(damage.Length)];
            }

            Laws.Inventory(bytes);
        }
    }
}
