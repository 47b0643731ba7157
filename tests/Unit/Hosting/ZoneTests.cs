namespace Xri.Tests;

public sealed class ZoneTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_bad_line_is_named()
    {
        (string Row, string Cause)[] rows =
        [
            ("=a b,LocalAccess,http://a/", "a space"),
            ("=a,Alias,http://a/", "'Alias'"),
            ("=a,1,http://a/", "'1'"),
            ("=a,LocalAccess,files", "absolute URI"),
            ("=a,NextAuthority,ftp://a/", "http or https"),
            ("=a,Mapping,b", "absolute XRI"),
            ("=a,LocalAccess,http://a/,,jpeg", "type/subtype"),
            ("=a,LocalAccess,http://a/,,,-1", "Ttl"),
            ("=a,Mapping,=b,,a/b", "belong to LocalAccess"),
            ("=a/path,LocalAccess,http://a/", "authorities only"),
            ("=a..b,LocalAccess,http://a/", "empty"),
            ("=,LocalAccess,http://a/", "root"),
            ("*a,LocalAccess,http://a/", "'*'"),
            ("xri://host,LocalAccess,http://a/", "host"),
            ("#NAME?,LocalAccess,http://a/", "spreadsheet"),
            ("xri://=a*b,LocalAccess,http://a/", "-Syntax V2"),
            ("=a,LocalAccess,http://a/,,,,extra", "more cells"),
            ("=away,NextAuthority,http://a/", "(Line 20)"),
        ];
        var path = _folder.Write(
            "zone.csv",
            $"Xri,Type,Value,Service,MediaType,Ttl\n{string.Join("\n", rows.Select(row => row.Row))}\n=away.b,Mapping,=c\n=good,Mapping,=c"
        );

        var lines = Assert.Throws<XriException>(() => XriZone.Load(path)).Message.Split('\n');

        Assert.Equal($"The zone has {rows.Length} mistakes:", lines[0]);
        Assert.All(rows, (row, i) =>
            Assert.Matches($"^Line {i + 2}: .*{System.Text.RegularExpressions.Regex.Escape(row.Cause)}", lines[i + 1])
        );
    }

    [Theory]
    [InlineData("=a.b,LocalAccess,http://a/")]
    [InlineData("Our zone\r\nvalue;TYPE;xri;Media Type\r\nhttp://a/ ; localaccess;'=a.b;\r\n")]
    public void A_zone_goes_through_the_inventory_reader(string text) =>
        Assert.Equal(
            "http://a/",
            XriZone
                .Load(_folder.Write("zone.txt", text, System.Text.Encoding.Unicode))
                .Names.Last()
                .Content.Endpoints[0]
                .Uri
        );

    [Theory]
    [InlineData("Xri,Value\n=a,http://a/", "no column Type")]
    [InlineData("Xri,Type,Value\n", "no records")]
    [InlineData("Xri,Type,Value,Syntax\n=a*b,CanonicalId,=!1!2,V2", "would fail verification")]
    public void A_zone_that_cannot_work_is_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<XriException>(() => XriZone.Load(_folder.Write("zone.csv", text))).Message
        );
}
