using System.Text;
using Xri.Engine.Descriptors;

namespace Xri.Tests;

public class JrdTests
{
    private const string Json = """
        {
          "links": [
            { "rel": "lrdd", "template": "https://example.com/find?a=1&q={uri}", "href": null },
            {
              "rel": "photo", "type": "image/png", "href": "https:\/\/example.com\/a.png", "unknown": [{}],
              "titles": { "default": "Photo", "de": "Gro\u00dfes Foto \ud83d\ude00" },
              "properties": { "urn:size": 64 }
            }
          ],
          "subject": "acct:ann@example.com",
          "expires": "2001-01-01T00:00:00Z",
          "aliases": ["https://example.com/ann", "https://example.com/~ann"],
          "properties": { "http://example.com/ns/name": "<Änn>", "person": null }
        }
        """;

    private const string SameInXml = """
        <Expires>2001-01-01T00:00:00Z</Expires><Subject>acct:ann@example.com</Subject>
        <Alias>https://example.com/ann</Alias><Alias>https://example.com/~ann</Alias>
        <Property type="http://example.com/ns/name">&lt;Änn></Property>
        <Property type="person" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>
        <Link rel="lrdd" template="https://example.com/find?a=1&amp;q={uri}"/>
        <Link rel="photo" type="image/png" href="https://example.com/a.png">
          <Title>Old</Title><Title>Photo</Title><Title xml:lang="de">Großes Foto 😀</Title><Property type="urn:size">64</Property>
        </Link>
        """;

    [Fact]
    public void A_document_in_both_forms_gives_the_same_descriptor()
    {
        var warnings = new List<string>();

        var jrd = Assert.Single(XriDescriptor.Parse(Json, warnings.Add));

        Assert.Equal(Describe(XriDescriptor.Parse(Xml.Xrd1(SameInXml))[0]), Describe(jrd));
        Assert.Equal(Describe(jrd), Describe(XriDescriptor.Parse(jrd.Xml)[0]));
        Assert.Equal(
            "und: Photo; de: Großes Foto 😀",
            Assert.Single(jrd.SelectServices("photo")).TitleByLanguage.ToString()
        );
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("utf-16", null)]
    [InlineData("utf-8", "iso-8859-1")]
    [InlineData("iso-8859-1", "iso-8859-1")]
    public void It_is_read_however_it_was_saved_or_labelled(string actual, string charset)
    {
        var text = DescriptorText.Decode(Encoding.GetEncoding(actual).GetBytes("\r\n" + Json), charset, "It");

        Assert.Equal("<Änn>", XriDescriptor.Parse(text)[0].Property[0].Value);
    }

    [Theory]
    [InlineData("{\n'subject': 'a',\n}", "line 3, position 1, there is '}'; expected a name")]
    [InlineData("\n\n{'links': [{} {}]}", "line 3, position 15, there is '{'; expected ',' or ']'")]
    [InlineData("{'links': []", "line 1, position 13, the text ends")]
    [InlineData("{'subject': 'a\n'}", "line 1, position 13, a string is not closed")]
    [InlineData("{'subject': 'C:\\x'}", "bad escape")]
    [InlineData("{'subject': 'a'}\r\n{'subject': 'b'}", "line 2, position 1")]
    [InlineData("{'subject': 01}", "position 14")]
    public void Broken_JSON_is_an_error_with_its_line(string json, string cause) =>
        Assert.Contains(cause, Refusal(json, XriErrorCode.MalformedJson));

    [Theory]
    [InlineData("{'error': 'not found'}")]
    [InlineData("[{'subject': 'a'}]")]
    public void Other_JSON_is_not_a_descriptor(string json) =>
        Assert.Contains("not a JRD", Refusal(json, XriErrorCode.NotADescriptor));

    [Fact]
    public void Text_before_a_document_is_named() =>
        Assert.Contains("begins with '// Saved", Refusal("// Saved\n{'subject': 'a'}", XriErrorCode.MalformedXml));

    [Fact]
    public void The_limits_hold()
    {
        Assert.Contains("levels", Refusal("{'a':" + new string('[', 100_000), XriErrorCode.DescriptorTooLarge));
        Assert.Contains(
            "1 MiB",
            Refusal($"{{'subject':'{new string('a', 1 << 20)}'}}", XriErrorCode.DescriptorTooLarge)
        );
    }

    [Theory]
    [InlineData("'aliases': 'urn:a'", "aliases must be a JSON array, so this string is skipped")]
    [InlineData("'links': [{'href': 'urn:a'}], 'links': []", "links is given 2 times, and only the last counts")]
    [InlineData("'links': [{'href': 'urn:a', 'href': 'urn:b'}]", "href is given 2 times")]
    [InlineData("'aliases': [5]", "an alias must be a JSON string, so this number is skipped")]
    [InlineData("'links': ['urn:a']", "a link must be a JSON object")]
    [InlineData("'links': [{'href': 'no uri'}]", "The JSON text: the href 'no uri'")]
    [InlineData("'properties': {'urn:a': {}}", "the property 'urn:a' must be a JSON string")]
    [InlineData("'aliases': ['\\u001b[2J']", "not text")]
    [InlineData("'properties': {'\\ud800': 'a'}", "not text")]
    public void A_broken_part_is_skipped_with_a_warning(string member, string warning)
    {
        var warnings = new List<string>();

        var jrd = XriDescriptor.Parse($"{{'subject': 'urn:s', {member}}}".Replace('\'', '"'), warnings.Add)[0];

        Assert.Equal("urn:s", XriDescriptor.Parse(jrd.Xml)[0].Subject);
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Fact]
    public void JSON_in_a_legacy_encoding_is_not_told_of_an_XML_declaration()
    {
        var bytes = System.Text.Encoding.Latin1.GetBytes("""{"subject": "acct:rené@example.com"}""");

        var failure = Assert.Throws<XriException>(() => DescriptorText.Decode(bytes, charset: null, "It"));

        Assert.Equal("It cannot be decoded as UTF-8. Save it as UTF-8.", failure.Message);
    }

    [Theory]
    [InlineData("https://example.com/.well-known/host-meta?a", "/top/restconf", "https://example.com/top/restconf")]
    [InlineData("https://example.com/.well-known/host-meta?a", "../a%2Fb", "https://example.com/a%2Fb")]
    [InlineData("https://example.com/", "//b.example/c", "https://b.example/c")]
    [InlineData("/srv/host-meta", "/top/restconf", "")]
    [InlineData(null, "acct:ann@example.com", "acct:ann@example.com")]
    public void A_fetched_link_has_an_absolute_URL(string source, string href, string expected)
    {
        var json = $$"""{"links": [{"href": "{{href}}"}]}""";

        var link = XriDescriptor.Restore(json, source).Service[0];

        Assert.Equal((href, expected), (link.Uri.ToString(), link.AbsoluteUri.ToString()));
    }

    [Fact]
    public void Damaged_documents_obey_the_laws()
    {
        var random = new Random(1);
        var damaged = Enumerable.Range(0, 500).Select(_ => Json.Remove(random.Next(Json.Length - 3), random.Next(4)));

        Assert.All(damaged, json => Laws.Descriptor(Encoding.UTF8.GetBytes(json)));
    }

    private static string Refusal(string json, XriErrorCode code)
    {
        var failure = Assert.Throws<XriException>(() => XriDescriptor.Parse(json.Replace('\'', '"')));
        Assert.Equal(code, failure.Code);
        return failure.Message;
    }

    private static string Describe(XriDescriptor xrd) =>
        $"{xrd.Syntax}|{xrd.Expires:O}|{xrd.Subject}|{xrd.Alias}|{xrd.Property}|"
        + string.Concat(
            xrd.Service.Select(link =>
                $"{link.Type}|{link.MediaType}|{link.Uri}|{link.Template}|{link.TitleByLanguage}|{link.Property}"
            )
        );
}
