using Xri.Engine.Hosting.Export;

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
                "site/_unknown.xrds",
                "site/equals/.café",
                "site/equals/.mine",
                "site/equals/.new",
                "site/nginx.conf",
                "site/xri-locations.conf",
                "site/xri-site.conf",
            ],
            Files
        );
        Assert.Equal((1, 3), (second.FilesWritten, second.FilesRemoved));
        Assert.Single(Directory.GetDirectories(second.Destination));
        Assert.Equal("https://xri.example/base/equals/", second.Root["="]);
    }

    [Theory]
    [InlineData("site/nginx.conf")]
    [InlineData("site/equals")]
    public void A_strangers_file_where_a_file_or_folder_must_go_stops_the_export_before_it_writes(string path)
    {
        Directory.CreateDirectory(_folder["site"]);
        _folder.Write(path, "theirs");

        Assert.Equal(XriErrorCode.FileExists, Assert.Throws<XriException>(() => Export("=a")).Code);
        Assert.Equal([path], Files);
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
    }

    [Fact]
    public void A_plan_lists_the_changes_and_writes_nothing()
    {
        Export("=same", "=parent", "=gone");
        var before = Snapshot();

        var plan = new XriExportPlan(ZoneOf("=same", "=parent.new"), _folder["site"], "https://xri.example/base");

        Assert.Equal(
            ["Change xri:=parent", "Add xri:=parent.new", "Remove equals/.gone"],
            plan.Changes.Select(change => $"{change.Action} {change.Xri ?? change.File}")
        );
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void Only_a_change_of_configuration_needs_a_reload()
    {
        Assert.True(Export("=a").NeedsReload);
        Assert.False(Export("=a", "=b.c", "@d").NeedsReload);
        Assert.True(Export("=a", "=(+a/b)").NeedsReload);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_full_disk_leaves_the_old_site_whole(int roomForFiles)
    {
        Export("=a", "=gone");
        var before = Snapshot();
        var folder = new ExportFolder(_folder["site"])
        {
            CreateSuccessor = (name, _) => roomForFiles-- > 0 ? File.Create(name) : throw new IOException("No space"),
        };
        ExportFile[] files = [new("equals/.a", [1]), new("at/.new", [2])];
        var changes = folder.Compare(files, default);

        Assert.Throws<IOException>(() => folder.Apply(changes, [.. files.Select(file => file.Name)], default));

        Assert.Equal(before, Snapshot());
        Assert.Single(Directory.GetDirectories(_folder["site"]));
    }

    [Fact]
    public void An_export_of_release_1_is_brought_up_to_date()
    {
        Directory.CreateDirectory(_folder["site/equals"]);
        File.Copy(
            Path.Combine(AppContext.BaseDirectory, "Data", "formats", "xri-export-1.txt"),
            _folder["site/.xri-export"]
        );
        Array.ForEach(["equals/.a", "equals/.gone", "nginx.conf", "xri-site.conf"], name =>
            _folder.Write("site/" + name, "old")
        );

        var export = Export("=a");

        Assert.Equal((5, 1), (export.FilesWritten, export.FilesRemoved));
        Assert.StartsWith("XriModule export, format 1\n", File.ReadAllText(_folder["site/.xri-export"]));
    }

    [UnixFact]
    public void A_link_in_the_destination_is_not_followed()
    {
        Directory.CreateDirectory(_folder["site"]);
        Directory.CreateSymbolicLink(_folder["site/equals"], Directory.CreateDirectory(_folder["outside"]).FullName);

        Assert.Equal(XriErrorCode.FileExists, Assert.Throws<XriException>(() => Export("=a")).Code);
        Assert.Empty(Directory.GetFiles(_folder["outside"]));
    }

    [Fact]
    public void Nor_is_a_link_that_has_taken_the_place_of_an_exported_file()
    {
        Export("=a");
        File.Delete(_folder["site/equals/.a"]);
        File.CreateSymbolicLink(_folder["site/equals/.a"], _folder.Write("outside", "theirs"));

        var refusal = Assert.Throws<XriException>(() => Export("=a"));

        Assert.Contains("'equals/.a'", refusal.Message);
        Assert.Equal("theirs", File.ReadAllText(_folder["outside"]));
    }

    [Fact]
    public void A_name_that_has_left_is_not_the_exports_any_more()
    {
        Export("=a", "=gone");
        Export("=a");
        _folder.Write("site/equals/.gone", "theirs");

        Export("=a");

        Assert.Equal("theirs", File.ReadAllText(_folder["site/equals/.gone"]));
    }

    [Theory]
    [InlineData(0xA000000C, true)] // A symbolic link
    [InlineData(0xA0000003, true)] // A junction
    [InlineData(0x9000601A, false)] // OneDrive
    [InlineData(0x80000013, false)] // Deduplication
    public void Only_some_reparse_points_are_links(uint tag, bool isLink) =>
        Assert.Equal(isLink, Links.LeadsElsewhere(tag));

    [Theory]
    [InlineData("http://[2001:db8::1]:8080/", "listen [::]:8080;", "server_name [2001:db8::1];")]
    [InlineData("http://[::1]:8080/", "listen [::1]:8080;", "server_name [::1];")]
    [InlineData("https://xri.example/", "listen 443 ssl;", "server_name xri.example;")]
    public void Nginx_listens_where_the_base_URI_says(string baseUri, string listen, string name)
    {
        var site = File.ReadAllText(XriAuthorityExport.Write(ZoneOf("=a"), _folder["site"], baseUri).NginxSiteConfig);

        Assert.Contains(listen, site);
        Assert.Contains(name, site);
    }

    private string[] Snapshot() => [.. Files.Select(name => $"{name}: {File.ReadAllText(_folder[name])}")];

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
