using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Requests;

namespace Xri.Tests;

/// <summary>The cache's bookkeeping, without a network.</summary>
public class CacheStoreTests
{
    private const string Origin = "http://h.test";

    private static readonly long s_weight = Entry("/0").Weight;

    private readonly XriCache _cache = new(capacityBytes: 4 * s_weight);

    private IEnumerable<string> Stored => _cache.List().Select(entry => entry.Uri[Origin.Length..] + entry.Variant);

    [Fact]
    public void It_fills_to_its_capacity_and_then_drops_what_was_used_least_recently()
    {
        Store(Entry("/1"), Entry("/2"), Entry("/3"), Entry("/4"), Entry("/4"));
        Assert.Equal(["/1", "/2", "/3", "/4"], Stored);

        Assert.NotNull(_cache.Find(Origin + "/1", ""));
        Store(Entry("/5"));

        Assert.Equal(["/3", "/4", "/1", "/5"], Stored);
    }

    [Fact]
    public void An_entry_over_a_quarter_of_the_capacity_is_not_stored()
    {
        Store(Entry("/1"), Entry("/2", size: 1));
        Assert.Equal(["/1"], Stored);
    }

    [Fact]
    public void Invalidating_a_URL_removes_its_variants_and_outdates_its_pending_replies_alone()
    {
        Store(Entry("/1", "a"), Entry("/1", "b"), Entry("/2", "a"));
        using var outdated = _cache.Announce(Origin + "/1");
        using var other = _cache.Announce(Origin + "/2");
        var released = _cache.Announce(Origin + "/1");
        released.Dispose();

        _cache.Invalidate(Origin + "/1");

        Assert.Equal(["/2a"], Stored);
        Assert.Equal((true, false, false), (outdated.IsOutdated, other.IsOutdated, released.IsOutdated));
    }

    [Fact]
    public void Removing_what_is_below_a_URL_spares_the_rest()
    {
        Store(Entry("/a"), Entry("/b"));
        using var below = _cache.Announce(Origin + "/a/1");
        using var beside = _cache.Announce(Origin + "/b/1");

        _cache.RemoveBelow(Origin + "/a");

        Assert.Equal(["/b"], Stored);
        Assert.Equal((true, false), (below.IsOutdated, beside.IsOutdated));
    }

    [Theory]
    [InlineData("=a", "=A.b/c", true)]
    [InlineData("=a.b/c", "=a.b/c", true)]
    [InlineData("=a.b", "=a", false)]
    [InlineData("=a", "@a", false)]
    [InlineData("=a/c", "=a/d", false)]
    [InlineData("=a", "xri://a/c", false)]
    [InlineData("xri://a", "=a", false)]
    [InlineData(null, "=a", false)]
    public void An_entry_is_listed_for_its_XRI_and_for_those_below_its_authority(
        string subject,
        string xri,
        bool isListed
    )
    {
        Store(Entry("/1", subject: subject));
        Assert.Equal(isListed, _cache.List(XriReference.Parse(xri)).Count == 1);
    }

    private static XriCacheEntry Entry(string path, string variant = "", int size = 0, string subject = null)
    {
        var call = new HttpCall(HttpAddress.Parse(Origin + path));
        var reply = new LocalAnswer(200, [], new byte[size]).ToReply(call, FakeClock.Start);
        return new XriCacheEntry(reply, variant, subject is null ? null : XriReference.Parse(subject));
    }

    private void Store(params XriCacheEntry[] entries)
    {
        foreach (var entry in entries)
        {
            using var pending = _cache.Announce(entry.Uri);
            _cache.Store(pending, entry);
        }
    }
}
