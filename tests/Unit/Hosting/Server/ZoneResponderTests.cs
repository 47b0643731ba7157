using System.Text;
using Xri.Engine.Hosting.Server;
using Xri.Engine.Hosting.Server.Wire;

namespace Xri.Tests;

public class ZoneResponderTests
{
    private readonly ZoneResponder _responder = new(
        new XriZone(
            [
                new("=", "LocalAccess", "http://root/"),
                new("=a", "CanonicalId", "=!1") { Ttl = "90" },
                new("=a*b", "CanonicalId", "=!1!2") { Ttl = "60" },
                new("=a*b*(+c*d)", "LocalAccess", "http://c/"),
                new("=a*away", "NextAuthority", "http://away/"),
                new("=moved", "Ref", "=a"),
                new("=moved*hidden", "LocalAccess", "http://hidden/"),
                new("@x", "LocalAccess", "http://x/"),
            ],
            XriSyntax.V2
        ),
        "http://127.0.0.1/"
    );

    [Theory]
    [InlineData("*a", "*a 100", "max-age=90")]
    [InlineData("*A*b*(+c*d)", "*a 100, *b 100, *(+c*d) 100", "max-age=60")]
    [InlineData("%2Aa%2Ab?x=/", "*a 100, *b 100", "max-age=60")]
    [InlineData("!1!2", "!1 100, !2 100", "max-age=60")]
    [InlineData("!1*b*(+c*d)", "!1 100, *b 100, *(+c*d) 100", "max-age=60")]
    [InlineData("*a*away*more", "*a 100, *away 100", "max-age=90")]
    [InlineData("*moved*hidden", "*moved 100", "max-age=3600")]
    [InlineData("*a*b*(+c*d)*more", "*a 100, *b 100, *(+c*d) 100", "max-age=60")]
    [InlineData("*a*nobody*more", "*a 100, *nobody 222", "no-cache")]
    [InlineData("*nobody*more", "*nobody 222", "no-cache")]
    public void It_answers_for_as_many_sub_segments_as_the_zone_can(string asked, string xrds, string cacheControl)
    {
        var answer = _responder.Find("equals/" + asked);

        Assert.Equal((200, cacheControl), (answer.Status, answer.CacheControl));
        Assert.Equal(xrds, string.Join(", ", Read(answer).Select(xrd => $"{xrd.Resolved} {xrd.Status}")));
    }

    [Fact]
    public void Several_XRDs_can_be_revalidated()
    {
        var request = new RequestHead("GET", "/") { IfNoneMatch = _responder.Find("equals/*a*b").ETag };

        Assert.Equal(304, _responder.Find("equals/*a*b").ApplyPreconditions(request).Status);
        Assert.Equal(200, _responder.Find("equals/*a").ApplyPreconditions(request).Status);
    }

    [Theory]
    [InlineData("https://host/", true)]
    [InlineData("http://host/", false)]
    public void An_https_authority_offers_itself_for_https_resolution(string baseUri, bool isOffered)
    {
        var descriptor = Read(new ZoneResponder(_responder.Zone, baseUri).Find("equals/*a"))[0];

        var mediaTypes = descriptor.Service.Single().MediaType;

        Assert.Contains("application/xrds+xml", mediaTypes);
        Assert.Equal(isOffered, mediaTypes.Contains("application/xrds+xml;https=true;saml=false"));
    }

    [Fact]
    public void A_root_with_rows_of_its_own_is_described_at_its_folder()
    {
        Assert.Equal("http://root", Read(_responder.Find("equals/"))[0].SelectServices()[0].Uri[0]);
        Assert.Equal(404, _responder.Find("at/").Status);
    }

    [Theory]
    [InlineData("/~caf%C3%A9/%65quals/*%61", "equals/*a")]
    [InlineData("/%7ecaf%c3%a9/at/%2Ea%2fb%252E", "at/.a%2Fb%252E")]
    [InlineData("http://host/%70roxy/=a?q=%61", "proxy/=a?q=%61")]
    public void Equivalent_spellings_of_a_path_are_one_path(string target, string localPart) =>
        Assert.Equal(localPart, new ZoneResponder(_responder.Zone, "http://host/%7Ecaf%C3%A9/").LocalPartOf(target));

    private static IReadOnlyList<XriDescriptor> Read(Answer answer) =>
        XriDescriptor.Parse(Encoding.UTF8.GetString(answer.Body));
}
