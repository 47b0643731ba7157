using System.Text;
using Xri.Engine.Descriptors.Xml;

namespace Xri.Tests;

public class DescriptorTests
{
    [Theory]
    [InlineData("\n\r\n\n")]
    [InlineData("\n\n<?xml version='1.0'?>\n")]
    public void Blank_lines_at_the_start_are_counted(string start)
    {
        var warnings = new List<string>();
        XriDescriptor.Parse(start + Xml.Xrd("<Service priority='x'/>"), warnings.Add);
        Assert.Contains("line 4:", Assert.Single(warnings));
        Assert.Contains(
            "Line 4,",
            Assert.Throws<XriException>(() => XriDescriptor.Parse(start + "<a>b&c=</a>")).Message
        );
    }

    [Fact]
    public void A_descriptor_is_read_in_any_order_and_keeps_what_is_foreign()
    {
        var descriptor = Assert.Single(
            XriDescriptor.Parse(
                Xml.V1(
                    """
                    <Mapping> xri:@:1 </Mapping>
                    <x:Note xmlns:x="urn:x" x:by="me">hello</x:Note>
                    <LocalAccess><URI>
                      http://a.example/
                    </URI><Type>image/png</Type></LocalAccess>
                    <NextAuthority><Mapping>xri:@:2</Mapping><URI>http://b.example/</URI></NextAuthority>
                    <Expires>2001-02-03T04:05:06</Expires>
                    <Resolved>.a</Resolved><Resolved>:1</Resolved>
                    """
                )
            )
        );

        Assert.Equal([".a", ":1"], descriptor.Resolved);
        Assert.Equal(new DateTimeOffset(2001, 2, 3, 4, 5, 6, TimeSpan.Zero), descriptor.Expires);
        Assert.Equal(
            ("xri:@:1", "xri:@:2", "http://b.example/"),
            (descriptor.Mapping[0], descriptor.NextAuthority.Mapping[0], descriptor.NextAuthority.Uri[0])
        );
        Assert.Equal(
            (XriLocalAccess.X2R, "image/png", "http://a.example/"),
            (descriptor.LocalAccess[0].Service, descriptor.LocalAccess[0].Type[0], descriptor.LocalAccess[0].Uri[0])
        );
        Assert.Equal(["xri:@:1", "xri:@:2"], descriptor.Mapping);
        Assert.Equal("Note=hello", descriptor.Extension.ToString());
        Assert.Contains("x:by=\"me\"", descriptor.Xml);
    }

    [Theory]
    [InlineData("xri:$r.s/XRIDescriptor")]
    [InlineData("xri:$r*s/XRIDescriptor")]
    public void The_final_format_is_read_too_and_several_in_a_wrapper(string space)
    {
        var one =
            $"<XRIDescriptor xmlns='{space}'><Resolved>@</Resolved>"
            + "<XRIAuthority><URI>http://a.example</URI></XRIAuthority></XRIDescriptor>";

        Assert.Equal(
            ["http://a.example", "http://a.example"],
            XriDescriptor.Parse($"<roots>{one}{one}</roots>").Select(d => d.NextAuthority.Uri[0])
        );
    }

    [Fact]
    public void An_XRDS_is_read_as_leniently_as_real_ones_need()
    {
        var warnings = new List<string>();
        var first = Xml.Xrd(
            """
            <Type>urn:on-the-xrd</Type><Query>*a</Query><Status code="100">OK</Status>
            <Expires>2006-01-01T00:00:00.000Z</Expires>
            <CanonicalID priority="20">=!2</CanonicalID><CanonicalID priority="10">=!1</CanonicalID>
            <EquivID>@b</EquivID><LocalID>!1</LocalID>
            <Service><URI>no uri</URI></Service>
            <Service priority="soon"><URI>http://last.example/</URI></Service>
            <Service priority="10"><Type match="content">urn:t</Type><ProviderID/>
              <URI>http://second.example/</URI><URI priority="0">http://first.example/</URI>
              <o:Delegate xmlns:o="urn:o">me</o:Delegate></Service>
            """
        );

        var all = XriDescriptor.Parse(
            "\n<?xml version='1.0' encoding='UTF-16'?>"
                + Xml.Xrds(first + Xml.Xrds(Xml.Xrd("<Query>!2</Query>"), "ref='=!2'")),
            warnings.Add
        );

        Assert.Equal(["*a", "!2"], all.Select(xrd => xrd.ToString()));
        Assert.Equal(
            ("=!1", 100, "urn:on-the-xrd", "@b", "!1"),
            (all[0].CanonicalId, all[0].Status, all[0].Type[0], all[0].EquivId[0], all[0].LocalId[0])
        );
        Assert.Equal(
            ["http://first.example/; http://second.example/", "http://last.example/", ""],
            all[0].Service.Select(service => service.Uri.ToString())
        );
        Assert.Equal("Delegate=me", all[0].Service[0].Extension.ToString());
        Assert.Collection(warnings, w => Assert.Contains("'no uri'", w), w => Assert.Contains("'soon'", w));
    }

    [Fact]
    public void Namespaces_that_are_XRIs_match_by_equivalence()
    {
        const string Document = """
            <XRDS xmlns="XRI://$XRDS" xmlns:lower="xri://$xrd*($v*2.0)">
              <XRD xmlns="xri://$XRD*($v*2.0)" xml:id="oauth">
                <lower:Service><URI>urn:a</URI></lower:Service><Service xmlns="xri://$xrd*($v*3.0)"/>
              </XRD>
              <lower:XRD><lower:Service><lower:URI append="local">#oauth</lower:URI></lower:Service></lower:XRD>
              <XRDS><XRD xmlns="xri://$*xrd*($V*2.0)"/></XRDS>
              <IdentifierAuthority xmlns="XRI:$R.S/IdentifierAuthority"/>
            </XRDS>
            """;

        var all = XriDescriptor.Parse(Document, Assert.Fail);

        Assert.Equal([XriSyntax.V2, XriSyntax.V2, XriSyntax.V2, XriSyntax.V1], all.Select(d => d.Syntax));
        Assert.Equal("oauth urn:a Service=", $"{all[0].Id} {all[0].Service} {all[0].Extension}");
        Assert.Equal(["#oauth"], all[1].SelectServices(xri: XriReference.Parse("=a/b", XriSyntax.V2))[0].Uri);
    }

    [Theory]
    [InlineData("<XRD/>")]
    [InlineData("<IdentifierAuthority xmlns='xri:$r.s/identifierauthority'/>")]
    public void A_descriptor_in_the_wrong_namespace_is_not_dropped_in_silence(string stray)
    {
        var warnings = new List<string>();

        Assert.Single(XriDescriptor.Parse(Xml.Xrds(stray + Xml.Xrd("")), warnings.Add));
        Assert.Contains("wrong namespace", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("<Query>*a</Query>", "<Query>*b</Query>", true, true)]
    [InlineData("<Query>*a</Query>", "<Query>*b</Query>", false, false)]
    [InlineData("<CanonicalID>=!A</CanonicalID>", "<CanonicalID>=!a!2</CanonicalID>", false, true)]
    [InlineData("<CanonicalID>=!1</CanonicalID>", "<CanonicalID>=!12</CanonicalID>", false, false)]
    public void Steps_of_one_chain_are_recognised(string first, string second, bool shareXrds, bool expected)
    {
        var content = Xml.Xrd(first) + Xml.Xrd(second);

        var all = XriDescriptor.Parse(shareXrds ? Xml.Xrds(content) : $"<list>{content}</list>");

        Assert.Equal(expected, all[1].Follows(all[0]));
        Assert.False(all[0].Follows(all[0]));
    }

    [Theory]
    [InlineData(" \n", XriErrorCode.EmptyDescriptor)]
    [InlineData("<a><b></a>", XriErrorCode.MalformedXml)]
    [InlineData("<p:XRDS/>", XriErrorCode.MalformedXml)]
    [InlineData("<!DOCTYPE a [<!ENTITY e SYSTEM 'file:///none'>]><a>&e;</a>", XriErrorCode.DtdProhibited)]
    [InlineData("<!DOCTYPE html><title>Sign in</title>", XriErrorCode.NotADescriptor)]
    [InlineData("<IdentifierAuthority/>", XriErrorCode.NotADescriptor)]
    [InlineData("<XRDS xmlns='xri://$xrds'/>", XriErrorCode.NotADescriptor)]
    [InlineData("<XRD xmlns='xri://$xrd*($v*2.0)'><Expires>soon</Expires></XRD>", XriErrorCode.InvalidDescriptor)]
    public void What_is_not_a_descriptor_is_refused_by_name(string xml, XriErrorCode code) =>
        Assert.Equal(code, Assert.Throws<XriException>(() => XriDescriptor.Parse(xml)).Code);

    [Theory]
    [InlineData("2030-01-31T24:00:00Z", "2030-02-01T00:00:00Z")]
    [InlineData("2030-12-31T24:00:00.000", "2031-01-01T00:00:00Z")]
    [InlineData("2030-01-31T24:00:00+02:00", "2030-01-31T22:00:00Z")]
    [InlineData("2030-01-31T24:00:01Z", null)]
    [InlineData("2030-01-31T24:00:00.5Z", null)]
    [InlineData("2030", null)]
    public void A_day_may_end_at_24_hours(string text, string expected) =>
        Assert.Equal(expected, XmlTime.Format(XmlTime.Parse(text)));

    [Fact]
    public void Depth_is_limited()
    {
        Assert.Single(XriDescriptor.Parse(Nested(63)));
        Assert.Contains("64 levels", Assert.Throws<XriException>(() => XriDescriptor.Parse(Nested(64))).Message);
        Assert.Contains("64 levels", Assert.Throws<XriException>(() => XriDescriptor.Parse(Nested(100_000))).Message);

        static string Nested(int depth) =>
            Xml.V1(string.Concat(Enumerable.Repeat("<a>", depth)) + string.Concat(Enumerable.Repeat("</a>", depth)));
    }

    [Theory]
    [InlineData("utf-8", true, "", null)]
    [InlineData("utf-16", true, "utf-8", "utf-8")]
    [InlineData("utf-16BE", false, "", null)]
    [InlineData("utf-32", true, "", null)]
    [InlineData("windows-1252", false, "windows-1252", null)]
    [InlineData("windows-1252", false, "windows-1252", "utf-8")]
    [InlineData("iso-8859-1", false, "", "iso-8859-1")]
    [InlineData("utf-8", false, "utf-16", null)]
    public void Any_encoding_reads_like_a_clean_one(string actual, bool hasMark, string declared, string charset)
    {
        var encoding = TextEncodings.Find(actual);
        var text =
            (declared == "" ? "" : $"<?xml version='1.0' encoding='{declared}'?>")
            + Xml.V1("<Resolved>.café</Resolved>");

        Assert.Equal(
            ".café",
            SafeXml.Parse([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)], charset, "It").Value
        );
    }

    [Fact]
    public void A_bad_byte_is_an_error_and_never_a_replacement_character() =>
        Assert.Equal(
            XriErrorCode.InvalidEncoding,
            Assert.Throws<XriException>(() => SafeXml.Parse(Encoding.Latin1.GetBytes("<a>é</a>"), null, "It")).Code
        );
}
