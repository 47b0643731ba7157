using Xri.Engine.Descriptors.Xml;

namespace Xri.Tests;

public sealed class ZoneConverterTests : ResolverTest
{
    private const string Plain = "<Service><URI>http://a/</URI></Service>";

    [Theory]
    [InlineData("<CanonicalEquivID>=!1</CanonicalEquivID>", "its CanonicalEquivID")]
    [InlineData("<CanonicalID>@!1</CanonicalID>", "'@!1', which fails verification")]
    [InlineData("<LocalID>!1</LocalID>", "LocalID outside a service")]
    [InlineData("<EquivID>http://a/me</EquivID>", "the Mapping 'http://a/me'")]
    [InlineData("<x:Key xmlns:x='urn:x'/>", "the extension 'Key'")]
    [InlineData("<Service><Type>urn:t</Type><Ref>=b</Ref></Service>", "a service with a Ref")]
    [InlineData("<Service><Type>urn:t</Type><Type>urn:u</Type><URI>http://b/</URI></Service>", "several types")]
    [InlineData("<Service><Type>urn:t</Type><URI>http://b/</URI><LocalID>bob</LocalID></Service>", "the LocalID 'bob'")]
    [InlineData("<Service><Path>a b</Path><URI>http://b/</URI></Service>", "'/a b'")]
    [InlineData(
        "<LocalID>!1</LocalID><Service priority='1'><Type match='any'/><URI>http://b/</URI></Service>",
        "selected for a plain request"
    )]
    [InlineData("<Expires>{soon}</Expires>", "remove its Expires row")]
    public async Task What_a_zone_cannot_state_gets_a_warning_and_the_rest_loads(string content, string warning)
    {
        var records = await Convert(
            content.Replace("{soon}", XmlTime.Format(DateTimeOffset.UtcNow.AddDays(1))) + Plain
        );

        Assert.Contains(warning, Assert.Single(Warnings));
        Assert.Contains(new XriZone(records).Names.Single().Content.Endpoints, endpoint => endpoint.Uri == "http://a/");
    }

    [Fact]
    public async Task A_typed_service_that_is_also_the_default_stays_both()
    {
        var records = await Convert("<Service><Type>urn:t</Type><Type match='null'/><URI>http://a/</URI></Service>");

        Assert.Equal(["urn:t", null], records.Select(record => record.Service));
        Assert.Empty(Warnings);
    }

    [Fact]
    public async Task A_name_with_nothing_to_state_is_not_dropped_in_silence()
    {
        Assert.Empty(await Convert(""));
        Assert.Contains("that it exists", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("600", "Cache-Control: public, max-age=600", "Age: 100")]
    [InlineData("0", "Cache-Control: no-cache")]
    [InlineData("60", "Date: Mon, 01 Jan 2024 00:00:00 GMT", "Expires: Mon, 01 Jan 2024 00:01:00 GMT")]
    [InlineData(null)]
    public async Task The_Ttl_is_the_lifetime_that_the_reply_stated(string ttl, params string[] headers) =>
        Assert.Equal(ttl, Assert.Single(await Convert(Plain, headers)).Ttl);

    [Theory]
    [InlineData("=b", "xri://=a Ref, xri://=b LocalAccess")]
    [InlineData("@b", "xri://=a Ref")]
    public async Task The_target_of_a_Ref_is_converted_only_within_the_community(string target, string expected)
    {
        Server.On("/*b", Reply.Xrds(Plain)).On("/at/*b", Reply.Xrds(Plain));

        var records = await Convert($"<Ref>{target}</Ref>");

        Assert.Equal(expected, string.Join(", ", records.Select(record => $"{record.Xri} {record.Type}")));
    }

    [Fact]
    public void A_copy_of_a_resolution_is_refused()
    {
        var failure = Assert.Throws<XriException>(() => new XriZoneConverter().Add(new XriResolution(Parse("=a"))));

        Assert.Contains("is a copy", failure.Message);
    }

    private async Task<IReadOnlyList<XriZoneRecord>> Convert(string content, params string[] headers)
    {
        Options = Options with { Clock = XriClock.System };
        Server.On("/*a", Reply.Xrds(content, headers));
        var converter = new XriZoneConverter(Warnings.Enqueue);
        converter.Add(await NewResolver().ResolveAsync(Parse("xri://=a")));
        return converter.GetRecords();
    }
}
