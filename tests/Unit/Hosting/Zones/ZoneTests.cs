using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Hosting.Zones;

namespace Xri.Tests;

public sealed class ZoneTests : IDisposable
{
    private const string Base = "http://127.0.0.1/";

    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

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
            ("=,Mapping,=a", "root"),
            ("=a,Expires,01/02/2030", "2030-01-31"),
            ("=a,Ref,=b", "read as 1.0"),
            ("*a,LocalAccess,http://a/", "'*'"),
            ("xri://host,LocalAccess,http://a/", "host"),
            ("#NAME?,LocalAccess,http://a/", "spreadsheet"),
            ("xri://=a*b,LocalAccess,http://a/", "xri://=a*b"),
            ("=a,LocalAccess,http://a/,,,,extra", "more cells"),
            ("=away,NextAuthority,http://a/", "(Line 22)"),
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
    [InlineData("Xri,Type,Value,Syntax\n=a,CanonicalId,=!1,V2\n=a,CanonicalId,=!2,V2", "Line 3: A name can have only")]
    [InlineData("Xri,Type,Value,Syntax\n=a,Ref,=b,V2\n=a,Redirect,http://a/,V2", "not both")]
    [InlineData("Xri,Type,Value,Syntax\n=,LocalAccess,http://a/,V2\n=,LocalAccess,http://a/,V1", "one Syntax")]
    [InlineData("Xri,Type,Value,Syntax\n=a*b,CanonicalId,=!1!2,V2", "would fail verification")]
    public void A_zone_that_cannot_work_is_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<XriException>(() => XriZone.Load(_folder.Write("zone.csv", text))).Message
        );

    [Fact]
    public void A_zone_with_the_columns_of_release_1_reads_whole()
    {
        var zone = XriZone.Load(
            Path.Combine(AppContext.BaseDirectory, "Data", "formats", "zone-1.csv"),
            options: new XriTableOptions { Warn = _warnings.Add }
        );

        var home = Find(zone, "xri:=example.home");
        Assert.Equal(
            new Endpoint("https://a.example/", "xri:+photos", "image/jpeg", Append.None),
            home.Content.Endpoints[0]
        );
        Assert.Equal(60, home.Lifetime);
        Assert.Equal(Append.Qxri, Find(zone, "xri://=two").Content.Endpoints[0].Append);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Without_a_header_the_columns_keep_their_places()
    {
        var zone = Load("xri://=a,LocalAccess,http://a/,http://type/,a/b,60,V2,qxri,=me,/p,7");

        Assert.Equal(
            new Endpoint("http://a/", "http://type/", "a/b", Append.Qxri)
            {
                LocalId = "=me",
                Path = "/p",
                Priority = 7,
            },
            zone.Names.Single().Content.Endpoints[0]
        );
    }

    [Theory]
    [InlineData("xri://=!1000", "http://a")]
    [InlineData("xri://=!1000!7", "http://b")]
    [InlineData("xri://=!1000*b", "http://b")]
    [InlineData("xri://=!1000*b*c", "http://c")]
    [InlineData("xri://=!2000", "http://mapped")]
    [InlineData("xri://=!3000", "http://own")]
    [InlineData("xri://=!3000*kid", "http://kid")]
    public async Task A_CanonicalId_resolves_as_its_name_does_unless_it_has_rows(string xri, string endpoint)
    {
        var zone = LoadV2(
            "=a*b*c,LocalAccess,http://c/",
            "=a*b,CanonicalId,=!1000!7",
            "=a*b,LocalAccess,http://b/",
            "=a,CanonicalId,=!1000",
            "=a,LocalAccess,http://a/",
            "=m,Mapping,=!2000",
            "=m,LocalAccess,http://mapped/",
            "=o,CanonicalId,=!3000",
            "=o*kid,LocalAccess,http://kid/",
            "=!3000,LocalAccess,http://own/"
        );

        var resolution = await Resolve(zone, xri);

        Assert.Equal(endpoint, resolution.Uri);
        Assert.NotEqual(XriCanonicalIdStatus.Failed, resolution.CanonicalIdStatus);
    }

    [Fact]
    public void A_CanonicalId_shares_its_names_delegation_and_lifetime()
    {
        var zone = LoadV2(
            "=a,CanonicalId,=!1,,60",
            "=a,NextAuthority,http://away/",
            "=b,CanonicalId,=!1",
            "=b*c,Mapping,=!1!2"
        );

        var number = Find(zone, "xri://=!1");
        Assert.Equal(["http://away/"], number.ContentAt(Base).NextAuthority);
        Assert.Equal(60, number.Lifetime);
        Assert.Empty(number.Children);
    }

    [Fact]
    public async Task A_root_can_have_an_endpoint()
    {
        var zone = Load("Xri,Type,Value", "=,LocalAccess,http://root/", "=a,LocalAccess,http://a/");

        Assert.Equal("http://root/about", (await Resolve(zone, "xri:=/about")).Uri);
        Assert.Equal("http://a/", (await Resolve(zone, "xri:=a")).Uri);
    }

    [Fact]
    public async Task LocalId_Path_and_Priority_reach_the_descriptor()
    {
        const string OpenId = "http://openid.net/signon/1.0";
        var zone = LoadV2(
            $"=a,LocalAccess,http://spare/,{OpenId},,,,20",
            $"=a,LocalAccess,http://op/,{OpenId},,http://me.example/,,10.0",
            "=a,LocalAccess,http://blog/,,,,(+blog)",
            "=a,LocalAccess,http://files/"
        );

        var service = (await Resolve(zone, "xri://=a")).Descriptor.SelectServices(OpenId)[0];

        Assert.Equal((10, "http://op/"), (service.Priority, service.Uri[0]));
        Assert.Equal(("http://me.example/", "http://me.example/"), (service.LocalId[0], service.Delegate));
        Assert.Equal("http://blog/(+blog)", (await Resolve(zone, "xri://=a/(+blog)")).Uri);
        Assert.Equal("http://files/x", (await Resolve(zone, "xri://=a/x")).Uri);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Priority_orders_mirrors_too() =>
        Assert.Equal(
            ["http://1/", "http://2/", "http://last/"],
            Load(
                "Xri,Type,Value,Priority",
                "=a,NextAuthority,http://last/,",
                "=a,NextAuthority,http://2/,2",
                "=a,NextAuthority,http://1/,1"
            )
                .Names.Single()
                .Content.NextAuthority
        );

    [Theory]
    [InlineData("Path", "docs", @"C:\Shared files", "V2")]
    [InlineData("Path", "/srv/a", "/srv/b", "V1")]
    [InlineData("Priority", "2", "High", "V2")]
    [InlineData("Local ID", "urn:a", "4711", "V2")]
    public void A_column_that_holds_something_else_is_ignored_with_a_warning(
        string column,
        string first,
        string second,
        string syntax
    )
    {
        string[] rows = [$"=a,LocalAccess,http://a/,{syntax}", $"=a,LocalAccess,http://b/,{syntax}"];
        var without = Load(["Xri,Type,Value,Syntax", .. rows]);

        var zone = Load($"Xri,Type,Value,Syntax,{column}", $"{rows[0]},{first}", $"{rows[1]},{second}");

        Assert.Equal(without.Names.Single().Describe(Base), zone.Names.Single().Describe(Base));
        Assert.Contains("is ignored in every row", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("2130-01-31", "2130-01-31T00:00:00Z")]
    [InlineData("2130/1/31", "2130-01-31T00:00:00Z")]
    [InlineData("31 Jan 2130 9:05:01", "2130-01-31T09:05:01Z")]
    [InlineData("2130-01-31 12:30", "2130-01-31T12:30:00Z")]
    [InlineData("2130-01-31T12:30+02:00", "2130-01-31T10:30:00Z")]
    public async Task The_earliest_Expires_counts(string written, string expected)
    {
        var zone = Load("Xri,Type,Value", "=a,Expires,2140-01-01", $"=a,Expires,{written}");

        Assert.Equal(expected, XmlTime.Format((await Resolve(zone, "xri:=a")).Descriptor.Expires));
    }

    [Theory]
    [InlineData("TTL (s)", "If it means Ttl")]
    [InlineData("Servce", "If it means Service")]
    [InlineData("Pirority", "If it means Priority")]
    [InlineData("Delegate", "If it means LocalId")]
    [InlineData("value", "second column")]
    [InlineData("Owner", "mean nothing")]
    public void An_unknown_column_is_named(string column, string warning)
    {
        Load($"Xri,Type,Value,{column},Notes", "=a,LocalAccess,http://a/,60,x");

        Assert.Contains($"'{column}'", Assert.Single(_warnings));
        Assert.Contains(warning, _warnings[0]);
    }

    [Theory]
    [InlineData("@acme*sales,LocalAccess,http://a/,", "Line 2: '@acme*sales' looks like XRI 2.0")]
    [InlineData("=a,Expires,2001-01-01,", "Line 2: '=a' expired at 2001")]
    [InlineData("=a,Ref,=b,V2\n=a*b*c,Mapping,=d,V2\n=a*e,Mapping,=d,V2", "Line 3 (and 1 more): '=a*b*c' cannot be")]
    [InlineData("=a,Redirect,http://a/,V2\n=a*b,Mapping,=d,V2", "Line 3: '=a*b' cannot be reached")]
    public void What_loads_but_will_not_work_gets_a_warning(string rows, string warning)
    {
        Load("Xri,Type,Value,Syntax", rows);

        Assert.StartsWith(warning, Assert.Single(_warnings));
    }

    [Fact]
    public void A_few_names_that_decide_the_version_for_many_get_a_warning()
    {
        var zone = Load(XriSyntax.Auto, ["=a*b,Mapping,=x", "=c,Mapping,=x", "=d,Mapping,=x"]);

        Assert.All(zone.Names, node => Assert.Equal(XriSyntax.V2, node.Name.Syntax));
        Assert.Contains("read as 2.0 too", Assert.Single(_warnings));
    }

    [Fact]
    public void Reloading_reads_the_files_again_and_keeps_the_records()
    {
        var builder = new XriZoneBuilder(XriSyntax.V2);
        builder.AddFile(_folder.Write("zone.csv", "=old,Mapping,=x"));
        builder.Add(new XriZoneRecord("=given", "Mapping", "=x"));
        var zone = builder.Build();
        _folder.Write("zone.csv", "=new,Mapping,=x");

        Assert.Equal(["xri://=new", "xri://=given"], zone.Reload().Names.Select(node => node.Name.Xri));
        Assert.Equal([_folder["zone.csv"]], zone.Files);
    }

    [Theory]
    [InlineData("/srv/www/a", "/srv/www/b", null, true)]
    [InlineData("/blog", "", "+photos", true)]
    [InlineData("/blog", "", null, false)]
    [InlineData("/blog", "/", null, false)]
    public async Task A_Path_that_leaves_a_name_no_ordinary_endpoint_gets_a_warning(
        string first,
        string second,
        string secondService,
        bool isLost
    )
    {
        var zone = LoadV2(
            $"=a,LocalAccess,http://a/,,,,{first}",
            $"=a,LocalAccess,http://b/,{secondService},,,{second}"
        );

        Assert.Equal(isLost, (await Resolve(zone, "xri://=a")).Uri is null);
        Assert.Equal(isLost ? 1 : 0, _warnings.Count);
        Assert.All(_warnings, warning => Assert.Matches("^Line 2: .*no ordinary endpoint", warning));
    }

    [Fact]
    public void Ignored_columns_are_read_from_no_source_and_not_by_a_reload()
    {
        var builder = new XriZoneBuilder(XriSyntax.V2, new XriTableOptions { Warn = _warnings.Add })
        {
            IgnoredColumns = ["path", "Priority", "Local ID", "Value2", "Tll"],
        };
        const string Header = "Xri,Type,Value,Path,Priority (1-5),Local ID,Value2,Path";
        builder.AddFile(_folder.Write("zone.csv", $"{Header}\n=a,LocalAccess,http://1/,/srv/a,9,4711,me,x"));
        builder.Add(new XriZoneRecord("=a", "LocalAccess", "http://2/") { Path = "/srv/b", Priority = "2" });
        builder.AddCells([
            new("Xri", "=a"),
            new("Type", "LocalAccess"),
            new("Value", "http://3/"),
            new("PRIORITY", "1"),
            new("Tll", "5"),
        ]);
        var plain = LoadV2("=a,LocalAccess,http://1/", "=a,LocalAccess,http://2/", "=a,LocalAccess,http://3/");

        var zone = builder.Build();

        Assert.Equal(plain.Names.Single().Describe(Base), zone.Names.Single().Describe(Base));
        Assert.Equal(plain.Names.Single().Describe(Base), zone.Reload(_warnings.Add).Names.Single().Describe(Base));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_column_to_ignore_must_exist_and_be_optional()
    {
        var builder = new XriZoneBuilder(options: new XriTableOptions { Warn = _warnings.Add })
        {
            IgnoredColumns = ["Prority", "Path"],
        };
        builder.Add(new XriZoneRecord("=a", "Mapping", "=b"));
        builder.Build();

        Assert.Equal(["The zone has no column 'Prority' to ignore."], _warnings);
        Assert.Throws<XriException>(() => new XriZoneBuilder { IgnoredColumns = ["value"] });
    }

    private static ZoneNode Find(XriZone zone, string xri) => zone.Names.Single(node => node.Name.Xri == xri);

    private static async Task<XriResolution> Resolve(XriZone zone, string xri)
    {
        using var server = XriAuthorityServer.Start(zone);
        using var resolver = new XriResolver(new XriResolverOptions { Roots = server.GetRoots(), Cache = null });
        return await resolver.ResolveAsync(XriReference.Parse(xri, XriSyntax.Auto));
    }

    private XriZone Load(params string[] lines) => Load(XriSyntax.V1, lines);

    private XriZone LoadV2(params string[] rows) =>
        Load(XriSyntax.V2, ["Xri,Type,Value,Service,Ttl,LocalId,Path,Priority", .. rows]);

    private XriZone Load(XriSyntax syntax, string[] lines) =>
        XriZone.Load(
            _folder.Write("zone.csv", string.Join("\n", lines)),
            syntax,
            new XriTableOptions { Warn = _warnings.Add }
        );
}
