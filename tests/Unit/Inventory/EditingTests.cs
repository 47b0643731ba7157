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
