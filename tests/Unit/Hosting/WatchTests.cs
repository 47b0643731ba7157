using System.Threading.Channels;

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
        var watcher = new ZoneWatcher(XriZone.Load(_path));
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

        Assert.Equal(2, Settle(new ZoneWatcher(zone)).Zone.Count);
    }

    [Fact]
    public void A_save_by_rename_is_one_edit()
    {
        var watcher = new ZoneWatcher(XriZone.Load(_path));

        File.Move(_path, _folder["zone.csv~"]);
        Assert.Null(watcher.Poll());
        File.Move(_folder.Write("new", Zone("=a", "=b")), _path);

        Assert.Equal(2, Settle(watcher).Zone.Count);
    }

    [UnixFact]
    public void An_edit_behind_a_link_is_seen()
    {
        var watcher = new ZoneWatcher(XriZone.Load(File.CreateSymbolicLink(_folder["link.csv"], _path).FullName));

        File.WriteAllText(_path, Zone("=a", "=b"));

        Assert.Equal(2, Settle(watcher).Zone.Count);
    }

    [Fact]
    public void A_missing_file_is_reported_once_and_loaded_when_it_is_back()
    {
        var watcher = new ZoneWatcher(XriZone.Load(_path));

        File.Delete(_path);
        Assert.Equal(XriErrorCode.FileNotFound, Settle(watcher).Failure.Code);
        Assert.Null(Settle(watcher));
        File.WriteAllText(_path, Zone("=a", "=b"));

        Assert.Equal(2, Settle(watcher).Zone.Count);
    }

    [Fact]
    public void A_file_that_cannot_be_opened_is_reported_once()
    {
        var watcher = new ZoneWatcher(XriZone.Load(_path));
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

    private static XriZoneReload Settle(ZoneWatcher watcher)
    {
        Assert.Null(watcher.Poll());
        return watcher.Poll();
    }
}
