using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Descriptors.Xrds;
using Xri.Engine.Diagnostics.Audit;

namespace Xri.Tests;

public class DescriptorWriterTests
{
    [Theory]
    [InlineData(XriSyntax.V1)]
    [InlineData(XriSyntax.V2)]
    public void Expires_is_written_in_UTC_where_the_schema_wants_it(XriSyntax syntax)
    {
        var expires = new DateTimeOffset(2030, 1, 31, 14, 0, 0, TimeSpan.FromHours(2));
        var content = Content(At("urn:a")) with { Expires = expires, NextAuthority = ["http://a.example/"] };

        var descriptor = Written(content, syntax);

        Assert.Contains("<Expires>2030-01-31T12:00:00Z</Expires>", descriptor.Xml);
        Assert.Empty(SchemaCheck.Find(descriptor));
    }

    [Theory]
    [InlineData("http://specs.openid.net/auth/2.0/signon", null)]
    [InlineData("http://openid.net/signon/1.0", "http://me.example/")]
    [InlineData("http://openid.net/signon/1.1", "http://me.example/")]
    public void A_LocalID_is_also_a_Delegate_for_OpenID_1(string type, string expectedDelegate)
    {
        var descriptor = Written(Content(At("urn:a", type) with { LocalId = "http://me.example/", Path = "/p" }));

        Assert.Equal(["http://me.example/"], descriptor.Service[0].LocalId);
        Assert.Equal(expectedDelegate, descriptor.Service[0].Delegate);
        Assert.Empty(SchemaCheck.Find(descriptor));
    }

    [Fact]
    public void Services_without_a_priority_follow_those_with_one()
    {
        var content = Content(
            At("urn:c"),
            At("urn:b") with
            {
                Priority = 25,
            },
            At("urn:a") with
            {
                Priority = 0,
            },
            At("urn:d")
        );

        Assert.Equal(
            ["0 urn:a", "25 urn:b", "35 urn:c urn:d"],
            Written(content).Service.Select(service => $"{service.Priority} {service}")
        );
        Assert.Equal("urn:a; urn:b; urn:c; urn:d", Written(content, XriSyntax.V1).LocalAccess.ToString());
    }

    [Theory]
    [InlineData(null, null, "urn:home")]
    [InlineData(null, "/blog", "urn:blog")]
    [InlineData(null, "/mail", "urn:mail")]
    [InlineData("urn:contact", null, "urn:mail")]
    [InlineData("urn:feed", null, "urn:all-feeds")]
    [InlineData("urn:feed", "/news", "urn:news")]
    public void A_service_with_a_path_is_found_by_it(string type, string path, string expected)
    {
        var content = Content(
            At("urn:blog") with
            {
                Path = "/blog",
            },
            At("urn:mail", "urn:contact") with
            {
                Path = "/mail",
            },
            At("urn:news", "urn:feed") with
            {
                Path = "/news",
            },
            At("urn:all-feeds", "urn:feed"),
            At("urn:home")
        );

        Assert.Equal(expected, Assert.Single(Written(content).SelectServices(type, path)).ToString());
    }

    [Theory]
    [InlineData(null, null, "urn:files")]
    [InlineData(null, "image/png", "urn:photos")]
    [InlineData("urn:login", null, "urn:id")]
    [InlineData("urn:login", "image/png", "urn:id")]
    [InlineData("urn:feed", null, "urn:atom")]
    public void A_media_type_gives_no_lead_over_what_was_asked_for(string type, string mediaType, string expected)
    {
        var content = Content(
            At("urn:photos") with
            {
                MediaType = "image/png",
            },
            At("urn:id", "urn:login"),
            At("urn:atom", "urn:feed") with
            {
                MediaType = "application/atom+xml",
            },
            At("urn:files")
        );

        Assert.Equal(expected, Assert.Single(Written(content).SelectServices(type, mediaType: mediaType)).ToString());
    }

    [Theory]
    [InlineData("https://b.example/", true)]
    [InlineData("http://b.example/", false)]
    public void An_https_authority_is_found_by_resolvers_that_insist_on_https(string mirror, bool isFound)
    {
        var descriptor = Written(Content() with { NextAuthority = ["http://a.example/", mirror] });

        var services = descriptor.SelectServices(
            XriService.AuthorityResolution,
            null,
            "application/xrds+xml;https=true"
        );

        Assert.Equal(isFound, services.Any());
        Assert.Empty(SchemaCheck.Find(descriptor));
    }

    [Fact]
    public void Several_XRDs_share_one_XRDS()
    {
        var xrds = XrdWriter.WriteXrds([
            new("*a") { CanonicalEquivId = "@!1" },
            new("*b") { Status = XrdStatusCode.QueryNotFound },
        ]);

        Assert.Equal(
            [("*a", 100, "@!1"), ("*b", 222, null)],
            XriDescriptor
                .Parse(SafeXml.ToText(xrds))
                .Select(xrd => (xrd.Resolved[0], xrd.Status.Value, xrd.CanonicalEquivId))
        );
    }

    private static Endpoint At(string uri, string type = null) => new(uri, type, MediaType: null, Append.None);

    private static DescriptorContent Content(params Endpoint[] endpoints) => new("*a") { Endpoints = endpoints };

    private static XriDescriptor Written(DescriptorContent content, XriSyntax syntax = XriSyntax.V2) =>
        XriDescriptor.Parse(SafeXml.ToText(DescriptorWriter.Write(content, syntax)))[0];
}
