using Xri.Engine.Descriptors;

namespace Xri.Tests;

public class ServiceSelectionTests
{
    [Theory]
    [InlineData("", null, null, null, true)]
    [InlineData("", "urn:t", "/p", "a/b", true)]
    [InlineData("<Type>urn:t</Type>", null, null, null, false)]
    [InlineData("<Type>urn:t</Type>", "urn:u", null, null, false)]
    [InlineData("<Type>HTTP://Example.com/</Type>", "http://example.com", null, null, true)]
    [InlineData("<Type>xri://+A*b</Type>", "+a*b/", null, null, true)]
    [InlineData("<Type match='any'/>", null, null, null, true)]
    [InlineData("<Type match='non-null'/>", null, null, null, false)]
    [InlineData("<Type match='null'/>", "urn:t", null, null, false)]
    [InlineData("<Type/>", null, null, null, true)]
    [InlineData("<Type match='none'/><Type select='true'>urn:t</Type>", "urn:t", null, null, false)]
    [InlineData("<Type>urn:t</Type><Path>x</Path>", "urn:t", "/y", null, false)]
    [InlineData("<Type select='true'>urn:t</Type><Path>x</Path>", "urn:t", "/y", null, true)]
    [InlineData("<Path>foo*bar/baz</Path>", null, "/FOO*bar", null, true)]
    [InlineData("<Path>foo*bar</Path>", null, "foo", null, true)]
    [InlineData("<Path>foo</Path>", null, "/foo*bar", null, false)]
    [InlineData("<Path>/</Path>", null, "/", null, true)]
    [InlineData("<Path>/</Path>", null, null, null, true)]
    [InlineData("<Path>/</Path>", null, "/foo", null, false)]
    [InlineData("<Path>/foo</Path>", null, "/", null, false)]
    [InlineData("<Path>/foo</Path>", null, null, null, false)]
    [InlineData("<Path>foo/bar</Path>", null, "/foo/", null, true)]
    [InlineData("<Path match='null'/>", null, "/", null, false)]
    [InlineData("<Path match='non-null'/>", null, "/", null, true)]
    [InlineData("<Path>foobar</Path>", null, "/foo", null, false)]
    [InlineData(
        "<MediaType>Application/XRDS+xml;trust=none</MediaType>",
        null,
        null,
        "application/xrds+xml;https=false",
        true
    )]
    [InlineData("<MediaType>text/html;level=1</MediaType>", null, null, "text/html", false)]
    public void A_service_matches_by_its_elements(
        string elements,
        string type,
        string path,
        string mediaType,
        bool isSelected
    ) => Assert.Equal(isSelected, Select($"<Service>{elements}</Service>", type, path, mediaType).Count == 1);

    [Fact]
    public void Positive_services_shut_out_default_ones_and_come_in_priority_order()
    {
        const string Services = """
            <Service priority="1"><URI>urn:default</URI></Service>
            <Service priority="2"><Type>urn:t</Type><URI>urn:one-kind</URI></Service>
            <Service><Type select="true">urn:t</Type><MediaType>a/b</MediaType><URI>urn:unranked</URI></Service>
            <Service priority="10"><Type select="true">urn:t</Type><URI>urn:ten</URI></Service>
            <Service priority="9"><Type>urn:t</Type><Path match="any"/><MediaType match="null"/>
              <URI>urn:nine</URI></Service>
            <Service><Type>urn:u</Type><URI>urn:u</URI></Service>
            """;

        Assert.Equal(
            ["urn:nine", "urn:ten", "urn:unranked"],
            Select(Services, "urn:t").Select(service => service.ToString())
        );
        Assert.Equal(["urn:u"], Select(Services, "urn:u").Select(service => service.ToString()));
        Assert.Equal(["urn:default"], Select(Services, "urn:other").Select(service => service.ToString()));
    }

    [Fact]
    public void A_service_that_leads_nowhere_ranks_last()
    {
        const string Services = """
            <Service priority="1"><URI>no uri</URI></Service>
            <Service priority="2"><Ref>=b</Ref></Service>
            <Service priority="3"><Redirect>http://c/</Redirect></Service>
            <Service><URI>urn:d</URI></Service>
            """;
        var v1 = XriDescriptor.Parse(Xml.V1(Xml.Access("no uri") + Xml.Access("urn:a")))[0];

        Assert.Equal([2, 3, null, 1], Select(Services).Select(service => service.Priority));
        Assert.Equal([1, 0], v1.SelectServices().Select(service => service.Uri.Count));
    }

    [Theory]
    [InlineData("None", "urn:no-type urn:no-path urn:no-media-type")]
    [InlineData("Type", "urn:no-path urn:no-media-type")]
    [InlineData("Path", "urn:no-type urn:no-media-type")]
    [InlineData("MediaType", "urn:no-type urn:no-path")]
    [InlineData("Type, Path, MediaType", "")]
    public void A_nodefault_flag_shuts_out_default_matches_of_its_kind(string flags, string expected)
    {
        const string Services = """
            <Service><Type match="default"/><Path>p</Path><MediaType>a/b</MediaType><URI>urn:no-type</URI></Service>
            <Service><Type>urn:t</Type><MediaType>a/b</MediaType><URI>urn:no-path</URI></Service>
            <Service><Type>urn:t</Type><Path>p</Path><URI>urn:no-media-type</URI></Service>
            """;
        var xrd = XriDescriptor.Parse(Xml.Xrd(Services))[0];

        var selected = ServiceSelection.Select(xrd, "urn:t", "/p", "a/b", xri: null, Enum.Parse<NoDefault>(flags));

        Assert.Equal(expected, string.Join(" ", selected));
    }

    [Theory]
    [InlineData("none", "")]
    [InlineData("authority", "=%C3%A9*b")]
    [InlineData("path", "/c")]
    [InlineData("query", "?d")]
    [InlineData("local", "/c?d")]
    [InlineData("qxri", "=%C3%A9*b/c?d")]
    public void Append_adds_part_of_the_XRI_and_no_separator(string append, string added) =>
        Assert.Equal(
            "http://h/x" + added,
            Select($"<Service><URI append='{append}'>http://h/x</URI></Service>", xri: "=é*b/../c?d#e")[0].Uri[0]
        );

    private static IReadOnlyList<XriService> Select(
        string services,
        string type = null,
        string path = null,
        string mediaType = null,
        string xri = null
    ) =>
        XriDescriptor
            .Parse(Xml.Xrd(services))[0]
            .SelectServices(type, path, mediaType, XriReference.ParseOrNull(xri, XriSyntax.V2));
}
