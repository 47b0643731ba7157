namespace Xri.Tests;

public sealed class ExportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private IEnumerable<string> Files =>
        Directory
            .GetFiles(_folder.Path, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(_folder.Path, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Exporting_again_removes_what_left_and_touches_nothing_else()
    {
        Export("=Café", "=gone.child", "@also");
        _folder.Write("site/equals/.mine", "mine");

        var second = Export("=café", "=new");

        Assert.Equal(
            [
                "site/.xri-export",
                "site/equals/.café",
                "site/equals/.mine",
                "site/equals/.new",
                "site/nginx.conf",
                "site/xri-site.conf",
            ],
            Files
        );
        Assert.Equal((1, 3), (second.FilesWritten, second.FilesRemoved));
        Assert.Single(Directory.GetDirectories(second.Destination));
        Assert.Equal("https://xri.example/base/equals/", second.Root["="]);
    }

    [Fact]
    public void A_strangers_file_in_the_way_stops_the_export_before_it_writes()
    {
        Directory.CreateDirectory(_folder["site"]);
        _folder.Write("site/nginx.conf", "mine");

        Assert.Equal(XriErrorCode.FileExists, Assert.Throws<XriException>(() => Export("=a")).Code);
        Assert.Equal(["site/nginx.conf"], Files);
    }

    [Fact]
    public void Neither_a_name_nor_a_manifest_leads_outside_the_destination()
    {
        Assert.Contains("(urn:x/../../../y)", Assert.Throws<XriException>(() => Export("=(urn:x/../../../y)")).Message);
        Export("=%2E", "=%2E%2E%2Fa", "=(../a)", "=a%5C%2E%2E");
        Assert.All(Files, file => Assert.Matches("^site/(equals/)?[^/]+$", file));

        var outside = _folder.Write("outside", "mine");
        File.AppendAllText(_folder["site/.xri-export"], "../outside\n");

        Assert.Equal(XriErrorCode.UnsupportedFile, Assert.Throws<XriException>(() => Export("=a")).Code);
        Assert.True(File.Exists(outside));
    }

    [Fact]
    public void Names_that_cannot_be_files_on_the_target_are_mapped()
    {
        var zone = ZoneOf("=plain", "=:1", "=(+a/b)", "xri://=star", "=" + new string('a', 300));

        var export = XriAuthorityExport.Write(zone, _folder["site"], "http://xri.example", XriExportTarget.Windows);

        Assert.Equal(4, export.MappedNames.Count);
        Assert.All(Files, file => Assert.Matches("^[a-z0-9/._-]+$", file));
        Assert.Contains("\"/equals/.(+a%2Fb)\" \"/equals/_", File.ReadAllText(export.NginxSiteConfig));
    }

    private static XriZone ZoneOf(params string[] names) =>
        new(
            names.Select(name => new XriZoneRecord(name, "LocalAccess", "http://a/")
            {
                Syntax = name.StartsWith("xri://", StringComparison.Ordinal) ? "V2" : null,
            })
        );

    private XriAuthorityExport Export(params string[] names) =>
        XriAuthorityExport.Write(ZoneOf(names), _folder["site"], "https://xri.example/base");
}
