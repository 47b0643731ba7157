namespace Xri.Tests;

public class LiveContentTests : ResolverTest
{
    [Theory]
    [InlineData("max-age=\"60\"", "60")]
    [InlineData("private=\"a\", max-age=60, =odd", "60")]
    [InlineData("max-age=60, no-store", "0")]
    [InlineData("public", null)]
    public async Task A_converted_name_has_the_lifetime_that_the_cache_reads(string cacheControl, string ttl)
    {
        Server.On("/at/.a", Leaf($"Cache-Control: {cacheControl}"));
        var converter = new XriZoneConverter();

        converter.Add(await Resolve("@a"));

        Assert.Equal(ttl, converter.GetRecords().Single().Ttl);
    }
}
