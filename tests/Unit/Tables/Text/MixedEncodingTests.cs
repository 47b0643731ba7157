using System.Text;
using CsCheck;
using Xri.Engine.Tables;
using Xri.Engine.Tables.Text;

namespace Xri.Tests;

public class MixedEncodingTests : TableTest
{
    private static readonly byte[] s_wideMark = Encoding.Unicode.GetPreamble();

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\n")]
    public void Lines_appended_in_another_width_are_all_read(string end)
    {
        var xris = Gen.OneOfConst("=example.a", "@example.bc", "xri:=example/x");
        var random = new PCG(16, 8);
        for (var i = 0; i < 200; i++)
        {
            var lines = Gen.Select(xris, Gen.Bool).Array[2, 6].Generate(random, null, out _);
            var mark = lines[0].Item2 && i % 2 == 0 ? s_wideMark : [];
            var bytes = lines.SelectMany(line => line.Item2 ? Wide(line.Item1 + end) : Narrow(line.Item1 + end));

            var read = Xris(Folder.Write("a.txt", [.. mark, .. bytes]));

            Assert.Equal(lines.Select((line, index) => $"{index + 1} {line.Item1}"), read);
        }
    }

    [Fact]
    public void The_change_is_named_with_its_line_however_late_it_comes()
    {
        var many = string.Concat(Enumerable.Repeat("=é\r\n", 20_000));

        var read = Xris(Folder.Write("a.txt", [.. Narrow(many), .. s_wideMark, .. Wide("=привет\r\n=上海")]));

        Assert.Equal(["20000 =é", "20001 =привет", "20002 =上海"], read[^3..]);
        AssertWarning("from utf-8 to utf-16 at line 20001");
    }

    [Fact]
    public void A_named_encoding_is_that_of_the_narrow_part()
    {
        var cyrillic = TextEncodings.Find("1251");
        var path = Folder.Write("a.txt", [.. s_wideMark, .. Wide("=é\r\n"), .. cyrillic.GetBytes("=да\r\n")]);

        Assert.Equal(["1 =é", "2 =да"], Xris(path, new() { Encoding = cyrillic }));
    }

    [Theory]
    [InlineData("上海,=a\n中上,=b\n所上,=c\nਗੁਰੂ,=d\n")]
    [InlineData("上,=a\r\n一上,=b\r\n上上上,=c\r\n中中中上,=d")]
    public void A_character_that_holds_the_byte_of_a_line_feed_is_no_change(string text)
    {
        Assert.Equal(["1 =a", "2 =b", "3 =c", "4 =d"], Xris(Folder.Write("a.txt", text, Encoding.Unicode)));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Zeros_that_pad_a_file_are_no_change()
    {
        Assert.Equal(["1 =ab", "2 =c"], Xris(Folder.Write("a.txt", [.. Narrow("=ab\n=c\n"), 0, 0, 0, 0, 0])));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("\u007FELF\u0002\u0001\0\0\0xri:=a\n")]
    [InlineData("xri:=a\0xri:=b")]
    [InlineData("PK\u0003\u0004xri:=a")]
    public void A_binary_file_is_not_opened_as_text(string content)
    {
        var path = Folder.Write("a.txt", content);

        Assert.Null(TextFile.OpenUnlessBinary(OpenedFile.Open(path), new(path, new() { Encoding = Encoding.UTF8 })));
        Assert.Equal(XriErrorCode.UnsupportedFile, Refusal(path).Code);
    }

    private static byte[] Wide(string text) => Encoding.Unicode.GetBytes(text);

    private static byte[] Narrow(string text) => Encoding.UTF8.GetBytes(text);
}
