using System.Text;
using Xri.Engine.Resolution.Discovery;

namespace Xri.Tests;

public class YadisTests : ResolverTest
{
    private const string Html = "Content-Type: text/html";
    private const string Meta = "<meta http-equiv='X-XRDS-Location' content='found'>";

    public YadisTests()
    {
        Server.On("/xrds", Reply.Text(Xrds("*there"), "Content-Type: text/plain"));
    }

    private string Location => Server.Url + "/xrds";

    [Theory]
    [InlineData("X-XRDS-Location", "")]
    [InlineData("x-xrds-location", "Welcome")]
    [InlineData("X-YADIS-Location", "<html><head>" + Meta)]
    public async Task A_header_is_followed_and_beats_the_meta_element(string header, string body)
    {
        Server.On("/", Reply.Text(body, Html, $"{header}: {Location}"));

        var xrd = Assert.Single(await Discover());

        Assert.Equal(("*there", Location), (xrd.Resolved[0], xrd.Source));
        Assert.Empty(Warnings);
        Assert.All(Server.Requests, request => Assert.StartsWith("application/xrds+xml,", request["Accept"]));
    }

    [Fact]
    public async Task A_meta_element_is_followed_after_a_redirect_and_from_the_cache()
    {
        var page = $"<!DOCTYPE html><html><head>{Meta.Replace("found", Location)}";
        Server.On("/", Reply.Status(302, "Location: /page"));
        Server.On("/page", Reply.Text(page, Html, "Cache-Control: max-age=60"));

        Assert.Equal("*there", Assert.Single(await Discover()).ToString());
        Assert.Equal("*there", Assert.Single(await Discover()).ToString());
        Assert.Equal(["/", "/page", "/xrds", "/", "/xrds"], Server.Targets);
    }

    [Theory]
    [InlineData("Application/XRDS+xml; charset=utf-8", 0)]
    [InlineData("text/xml", 1)]
    public async Task A_body_that_is_a_descriptor_beats_the_header(string mediaType, int warnings)
    {
        Server.On("/", Reply.Text(Xrds("*here"), $"Content-Type: {mediaType}", $"X-XRDS-Location: {Location}"));

        Assert.Equal("*here", Assert.Single(await Discover()).ToString());
        Assert.Equal(warnings, Warnings.Count);
    }

    [Theory]
    [InlineData(201, XriErrorCode.EmptyDescriptor)]
    [InlineData(404, XriErrorCode.HttpError)]
    public async Task Only_a_200_gives_a_location(int status, XriErrorCode code)
    {
        Server.On("/", Reply.Status(status, $"X-XRDS-Location: {Location}"));

        await Fails(code, Discover());
        Assert.Equal(["/"], Server.Targets);
    }

    [Theory]
    [InlineData("/xrds", XriErrorCode.InvalidUri)]
    [InlineData("urn:example:xrds", XriErrorCode.UnsupportedScheme)]
    public async Task The_location_must_be_an_absolute_URL(string location, XriErrorCode code)
    {
        Server.On("/", Reply.Text("", $"X-XRDS-Location: {location}"));

        Assert.Contains($"X-XRDS-Location '{location}'", (await Fails(code, Discover())).Message);
    }

    [Fact]
    public async Task There_is_no_second_indirection()
    {
        Server.On("/", Reply.Text("<html>", Html, $"X-XRDS-Location: {Server.Url}/", "Cache-Control: max-age=60"));

        await Fails(XriErrorCode.NotADescriptor, Discover());
        Assert.Equal(["/", "/"], Server.Targets);
    }

    [Fact]
    public async Task A_page_without_a_location_says_so()
    {
        Server.On("/", Reply.Text($"<html><head></head><body>{Meta}", Html));

        Assert.Contains("no X-XRDS-Location", (await Fails(XriErrorCode.NotADescriptor, Discover())).Message);
    }

    [Fact]
    public async Task A_location_is_held_to_https_like_any_request()
    {
        var secure = Own(new ScriptedServer(https: true)).On("/", Reply.Text("", $"X-XRDS-Location: {Location}"));
        Options = Options with { RequireHttps = true };

        await Fails(XriErrorCode.HttpsRequired, Discover(secure));
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public async Task Credentials_do_not_follow_a_location_to_another_origin()
    {
        var other = Own(new ScriptedServer()).On("/xrds", Reply.Status(401, "WWW-Authenticate: Basic realm=x"));
        Server.On("/", Reply.Text("", $"X-XRDS-Location: {other.Url}/xrds"));
        Options = Options with { Credential = new System.Net.NetworkCredential("ann", "secret") };

        await Fails(XriErrorCode.AccessDenied, Discover());
        Assert.Null(Assert.Single(other.Requests)["Authorization"]);
    }

    [Fact]
    public async Task An_XRD_1_0_can_be_fetched_but_answers_for_no_name()
    {
        var hostMeta = Reply.Text(Xml.Xrd1("<Subject>urn:s</Subject>"), "Content-Type: application/octet-stream");
        Server.On("/", hostMeta).On("/*a", hostMeta);

        Assert.Equal("urn:s", Assert.Single(await Discover()).Subject);
        Assert.Empty(Warnings);
        await Fails(XriErrorCode.NotADescriptor, Resolve("xri://=a"));
    }

    [Theory]
    [InlineData("<head>" + Meta, "found")]
    [InlineData("<HTML><HEAD lang=en><META CONTENT = found HTTP-EQUIV=x-xrds-location></HEAD>", "found")]
    [InlineData("<head><meta\nhttp-equiv=\"X-XRDS-Location\"content=\" a?b&amp;c&#x3E;'> \"/>", "a?b&c>'>")]
    [InlineData("<head><meta http-equiv=refresh content=5><meta http-equiv=X-XRDS-Location>" + Meta, "found")]
    [InlineData("<head><meta http-equiv=X-XRDS-Location content=first content=second>" + Meta, "first")]
    [InlineData("<head><script>write('<body>')</SCRIPT><title>a < b</title><!-- </head> --><!-->" + Meta, "found")]
    [InlineData("<head><link title='<body>'><script src='a'/>" + Meta, "found")]
    [InlineData(Meta, "found")]
    [InlineData("<?xml version='1.0'?>\n<!DOCTYPE html><html><title>a</title></p>" + Meta, "found")]
    [InlineData("<head><noscript><img src=a></noscript><template><p>a</template>" + Meta, "found")]
    [InlineData("<script><!-- write('<script></script>') --></script>" + Meta, "found")]
    [InlineData("<head><title>a</title><p>" + Meta, null)]
    [InlineData("<head><title>a</title>Welcome" + Meta, null)]
    [InlineData("<head><custom-element>" + Meta, null)]
    [InlineData("<head><textarea></textarea>" + Meta, null)]
    [InlineData("<head></br>" + Meta, null)]
    [InlineData("<head><!-- --!><p> -->" + Meta, null)]
    [InlineData("<title></titles>" + Meta, null)]
    [InlineData("<template><template></template>" + Meta, null)]
    [InlineData("<head><!-- " + Meta + " -->", null)]
    [InlineData("<head><title>" + Meta + "</title>", null)]
    [InlineData("<head><script>" + Meta, null)]
    [InlineData("<head></head>" + Meta, null)]
    [InlineData("<head><body>" + Meta, null)]
    [InlineData("<body><head>" + Meta, null)]
    [InlineData("<head></html>" + Meta, null)]
    [InlineData("<head><head>" + Meta, "found")]
    [InlineData("<html>" + Meta, "found")]
    [InlineData("<head><meta name='X-XRDS-Location' content='found'>", null)]
    [InlineData("<head><meta http-equiv='X-XRDS-Location' content='cut short", null)]
    public void The_meta_element_counts_only_in_the_head(string html, string expected) =>
        Assert.Equal(expected, HtmlHead.FindMeta(Encoding.UTF8.GetBytes(html), charset: null, ["X-XRDS-Location"]));

    [Theory]
    [InlineData("utf-16", null)]
    [InlineData("iso-8859-1", null)]
    [InlineData("iso-8859-1", "utf-8")]
    [InlineData("utf-8", "unheard-of")]
    public void The_encoding_of_a_page_hides_no_location(string actual, string charset)
    {
        var encoding = Encoding.GetEncoding(actual);
        byte[] page = [.. encoding.GetPreamble(), .. encoding.GetBytes("<head><title>café</title>" + Meta)];

        Assert.Equal("found", HtmlHead.FindMeta(page, charset, ["X-XRDS-Location"]));
    }

    [Fact]
    public void The_laws_of_the_scanner_hold_for_jumbled_markup()
    {
        string[] pieces =
        [
            Meta,
            "<head>",
            "</head>",
            "<meta ",
            "<script",
            "</script",
            "<!--",
            "-->",
            "content=",
            .. "<>/='\" a&".Select(char.ToString),
        ];
        var random = new Random(1);

        var pages = Enumerable.Range(0, 2000).Select(_ => "<head>" + string.Concat(random.GetItems(pieces, 12)));

        Assert.All(pages, page => Laws.HtmlMeta(Encoding.UTF8.GetBytes(page)));
    }

    private static string Xrds(string query) => Xml.Xrds(Xml.Xrd($"<Query>{query}</Query>"));

    private Task<IReadOnlyList<XriDescriptor>> Discover(ScriptedServer server = null) =>
        NewResolver().GetDescriptorsAsync((server ?? Server).Url + "/", Warnings.Enqueue);
}
