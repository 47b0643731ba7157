using System.Text.Json.Nodes;
using System.Threading.Channels;
using Xri.Engine.Hosting.Server;

namespace Xri.Tests;

public sealed class WatchTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _path;

    public WatchTests() => _path = _folder.Write("zone.csv", Zone("=a"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_edit_is_loaded_once_when_the_file_has_stood_still()
    {
        var watcher = Watch(XriZone.Load(_path));
        Assert.Null(watcher.Poll());

        File.WriteAllText(_path, Zone("=a", "=b"));
        Assert.Null(watcher.Poll());
        File.AppendAllText(_path, "=c,Mapping,=z\n");
        Assert.Null(watcher.Poll());

        Assert.Equal(3, watcher.Poll().Zone.Count);
        Assert.Null(watcher.Poll());
    }

    [Fact]
    public void An_edit_made_before_the_watch_began_is_not_missed()
    {
        var zone = XriZone.Load(_path);
        File.WriteAllText(_path, Zone("=a", "=b"));

        Assert.Equal(2, Settle(Watch(zone)).Zone.Count);
    }

    [Fact]
    public void A_save_by_rename_is_one_edit()
    {
        var watcher = Watch(XriZone.Load(_path));

        File.Move(_path, _folder["zone.csv~"]);
        Assert.Null(watcher.Poll());
        File.Move(_folder.Write("new", Zone("=a", "=b")), _path);

        Assert.Equal(2, Settle(watcher).Zone.Count);
    }

    [UnixFact]
    public void An_edit_behind_a_link_is_seen()
    {
        var watcher = Watch(XriZone.Load(File.CreateSymbolicLink(_folder["link.csv"], _path).FullName));

        File.WriteAllText(_path, Zone("=a", "=b"));

        Assert.Equal(2, Settle(watcher).Zone.Count);
    }

    [UnixFact]
    public void An_edit_behind_a_relative_link_in_a_linked_folder_is_seen()
    {
        Directory.CreateDirectory(_folder["releases/1"]);
        File.CreateSymbolicLink(_folder["releases/1/zone.csv"], "../../zone.csv");
        Directory.CreateSymbolicLink(_folder["current"], "releases/1");
        var watcher = Watch(XriZone.Load(_folder["current/zone.csv"]));

        File.WriteAllText(_path, Zone("=a", "=b"));

        Assert.Equal(2, Settle(watcher).Zone.Count);
    }

    [NotOnMacFact]
    public void A_swap_to_a_file_of_equal_size_and_times_is_seen()
    {
        var other = _folder.Write("other.csv", Zone("=b"));
        var time = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        foreach (var file in new[] { _path, other })
        {
            File.SetCreationTimeUtc(file, time);
            File.SetLastWriteTimeUtc(file, time);
        }

        var watcher = Watch(XriZone.Load(_path));

        File.Move(other, _path, overwrite: true);

        Assert.Equal("xri:=b", Settle(watcher).Zone.Names.Single().Name.Xri);
    }

    [Theory]
    [InlineData("/blog", "/my blog", true)]
    [InlineData("", "/my blog", true)]
    [InlineData(@"C:\Our files", @"C:\Other files", false)]
    public void A_reload_that_would_newly_drop_a_column_is_refused(string before, string after, bool isRefused)
    {
        const string Rows = "Xri,Type,Value,Path\n=a,LocalAccess,http://files/,\n=a,LocalAccess,http://blog/,";
        File.WriteAllText(_path, Rows + before);
        using var server = XriAuthorityServer.Start(XriZone.Load(_path, XriSyntax.V2));

        File.WriteAllText(_path, Rows + after + "\n=b,Mapping,=a,");
        server.Reload();

        Assert.Equal(isRefused ? 1 : 2, server.NameCount);
        Assert.Equal(isRefused, server.ReloadError?.Contains("Line 3: The Path '/my blog' is not") == true);
    }

    [Fact]
    public async Task Health_tells_of_a_failed_reload_but_not_why()
    {
        using var server = XriAuthorityServer.Start(XriZone.Load(_path), baseUri: "https://xri.example/base/");
        using var http = new HttpClient();
        var url = $"http://127.0.0.1:{server.Port}/base/health?probe";
        var healthy = JsonNode.Parse(await http.GetStringAsync(url));

        File.WriteAllText(_path, Zone("=a b"));
        server.Reload();
        var failing = JsonNode.Parse(await http.GetStringAsync(url));

        Assert.Equal(server.LoadedAt, (DateTimeOffset)healthy["LoadedAt"], TimeSpan.FromMilliseconds(1));
        Assert.False((bool)healthy["ReloadFailed"]);
        Assert.Equal(
            $$"""{"LoadedAt":"{{healthy["LoadedAt"]}}","ReloadFailed":true,"CertificateExpires":null}""",
            failing.ToJsonString()
        );
    }

    [Fact]
    public void A_missing_file_is_reported_once_and_loaded_when_it_is_back()
    {
        var watcher = Watch(XriZone.Load(_path));

        File.Delete(_path);
        Assert.Equal(XriErrorCode.FileNotFound, Settle(watcher).Failure.Code);
        Assert.Null(Settle(watcher));
        File.WriteAllText(_path, Zone("=a", "=b"));

        Assert.Equal(2, Settle(watcher).Zone.Count);
    }

    [Fact]
    public void A_file_that_cannot_be_opened_is_reported_once()
    {
        var watcher = Watch(XriZone.Load(_path));
        File.WriteAllText(_path, Zone("=a", "=b"));

        using (File.Open(_path, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Assert.Equal(XriErrorCode.FileError, Settle(watcher).Failure.Code);
            Assert.Null(watcher.Poll());
        }

        Assert.Equal(2, watcher.Poll().Zone.Count);
    }

    [Fact]
    public async Task A_server_keeps_its_zone_through_a_broken_edit_and_takes_the_next()
    {
        var reloads = Channel.CreateUnbounded<XriZoneReload>();
        var options = new XriServerOptions
        {
            Watch = true,
            OnReload = reload => reloads.Writer.TryWrite(reload),
            ProxyResolver = new XriResolverOptions { Cache = new XriCache() },
        };
        using var server = new XriAuthorityServer(XriZone.Load(_path, XriSyntax.V2), options);
        using var resolver = new XriResolver(new XriResolverOptions { ProxyResolver = server.ProxyUri });

        await Save(Zone("=a b"));
        Assert.Contains("Line 2", server.ReloadError);
        Assert.Equal(["=z"], await MappingsOf("=a"));

        await Save(Zone("=a", "@new").Replace("=z", "=y"));
        Assert.Null(server.ReloadError);
        Assert.Equal(["=y"], await MappingsOf("=a"));
        Assert.Equal(["=y"], await MappingsOf("@new"));

        async Task Save(string text)
        {
            File.Move(_folder.Write("new", text), _path, overwrite: true);
            await reloads.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));
        }

        async Task<IEnumerable<string>> MappingsOf(string name)
        {
            var resolution = await resolver.ResolveAsync(XriReference.Parse(name, XriSyntax.V2));
            return resolution.Mapping.Select(mapping => mapping.Replace("xri://", ""));
        }
    }

    private static string Zone(params string[] names) =>
        "Xri,Type,Value\n" + string.Concat(names.Select(name => $"{name},Mapping,=z\n"));

    private static FileWatcher Watch(XriZone zone) =>
        new(zone.Files, zone.Stamps, warnings => new XriZoneReload(zone.Reload(), Failure: null, warnings));

    private static XriZoneReload Settle(FileWatcher watcher)
    {
        Assert.Null(watcher.Poll());
        return watcher.Poll();
    }

    private sealed class NotOnMacFactAttribute : FactAttribute
    {
        public NotOnMacFactAttribute() => Skip = OperatingSystem.IsMacOS() ? "macOS has no statx." : null;
    }
}
