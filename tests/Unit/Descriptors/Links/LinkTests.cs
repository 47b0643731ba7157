namespace Xri.Tests;

public class LinkTests
{
    private const string Content = """
        <Expires>1970-01-01T00:00:00Z</Expires><Subject> acct:ann@example.com </Subject>
        <Alias>https://example.com/ann</Alias><Alias>https://example.com/~ann</Alias>
        <Property type="urn:name">Ann</Property>
        <Property type="urn:person" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>
        <h:Host xmlns:h="urn:h">example.com</h:Host>
        <Link rel="photo" href="no uri"/>
        <Link rel="lrdd" type="application/xrd+xml" template="https://example.com/find?q={uri}"/>
        <Link rel="photo" href="/any"/>
        <Link rel="photo" type="image/png" href="https://example.com/a.png">
          <Title>Photo</Title><Title xml:lang="de">Foto</Title><Property type="urn:size">64</Property>
        </Link>
        """;

    [Fact]
    public void An_XRD_1_0_is_read_whole_although_it_has_expired()
    {
        var warnings = new List<string>();

        var xrd = Assert.Single(XriDescriptor.Parse(Xml.Xrd1(Content), warnings.Add));

        Assert.Equal(("acct:ann@example.com", DateTimeOffset.UnixEpoch), (xrd.Subject, xrd.Expires.Value));
        Assert.Equal(["https://example.com/ann", "https://example.com/~ann"], xrd.Alias);
        Assert.Equal([("urn:name", "Ann"), ("urn:person", null)], xrd.Property.Select(p => (p.Type, p.Value)));
        Assert.Equal("Host=example.com", xrd.Extension.ToString());
        Assert.Equal("https://example.com/find?q={uri}", xrd.Service[0].Template);
        Assert.Empty(xrd.Service[0].Uri);
        Assert.Equal("Photo; Foto urn:size=64", $"{xrd.Service[2].Title} {xrd.Service[2].Property}");
        Assert.Contains("'no uri'", Assert.Single(warnings));
        Assert.False(xrd.Answers(XriSyntax.V2));
    }

    [Theory]
    [InlineData("<Link template='/a?b=&amp;c=&url={uri}'/>", "Write '&' as '&amp;'. Line 2, position 29.")]
    [InlineData("<Subject>Ann & Bob</Subject>", "Write '&' as '&amp;'. Line 2, position 14.")]
    [InlineData("<Alias>/a?b&c</Alias>", "Write '&' as '&amp;'")]
    [InlineData("<Alias>/a?b&c\n</Alias>", "Write '&' as '&amp;'")]
    [InlineData("<Alias>/a?b&1=2</Alias>", "Write '&' as '&amp;'")]
    [InlineData("<Alias>/a?b&#top</Alias>", "Write '&' as '&amp;'")]
    [InlineData("<Alias>a&nbsp;b</Alias>", "undeclared entity 'nbsp'")]
    [InlineData("<!-- a & b --><Alias></Link>&", "does not match")]
    public void A_bare_ampersand_is_named_as_the_cause(string content, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<XriException>(() => XriDescriptor.Parse(Xml.Xrd1("\n" + content))).Message
        );

    [Theory]
    [InlineData("LRDD", null, "https://example.com/find?q={uri}")]
    [InlineData("lrdd", "application/json", "")]
    [InlineData("photo", null, "/any https://example.com/a.png photo")]
    [InlineData("photo", "image/*", "https://example.com/a.png /any photo")]
    [InlineData("photo", "image/jpeg", "/any photo")]
    [InlineData(null, null, "https://example.com/find?q={uri} /any https://example.com/a.png photo")]
    [InlineData("other", null, "")]
    public void Links_are_selected_by_rel_and_type(string rel, string mediaType, string expected)
    {
        var xrd = XriDescriptor.Parse(Xml.Xrd1(Content))[0];

        Assert.Equal(expected, string.Join(" ", xrd.SelectServices(rel, mediaType: mediaType)));
    }
}
