using Xri.Engine.Http.Messages;

namespace Xri.Tests;

public class RedirectTests : EndpointTest
{
    [Theory]
    [InlineData("g", "http://h/b/c/g")]
    [InlineData("./g/.", "http://h/b/c/g/")]
    [InlineData("/a/../b", "http://h/b")]
    [InlineData("//g/./x", "http://g/x")]
    [InlineData("//g?/../", "http://g?/../")]
    [InlineData("HTTPS://g/a/b/../../../c?x/../y#z/..", "HTTPS://g/c?x/../y#z/..")]
    [InlineData("?y", "http://h/b/c/d;p?y")]
    [InlineData("#f", "http://h/b/c/d;p?q/r#f")]
    [InlineData("g#s?t", "http://h/b/c/g#s?t")]
    [InlineData("..", "http://h/b/")]
    [InlineData("../../../g", "http://h/g")]
    [InlineData("g//../h", "http://h/b/c/g/h")]
    [InlineData("..g/.g/g./%2E%2E/(a%2Fb)%41", "http://h/b/c/..g/.g/g./%2E%2E/(a%2Fb)%41")]
    [InlineData("urn:a/../b", "urn:a/../b")]
    public void A_reference_is_resolved_as_RFC_3986_says(string reference, string expected) =>
        Assert.Equal(expected, HttpAddress.Parse("http://h/b/c/d;p?q/r").Resolve(reference));

    [Fact]
    public async Task A_redirect_to_a_fragment_is_a_loop()
    {
        Server.On("/d/x", Reply.Status(302, "Location: #f")).On("/d/", Reply.Text("the folder"));

        await Fails(XriErrorCode.RedirectLoop, Send("=a/d/x"));
    }

    [Theory]
    [InlineData("/y", 0)]
    [InlineData("/z", 1)]
    public async Task Of_two_Locations_the_first_is_followed_with_a_warning_if_they_differ(string second, int warnings)
    {
        Server.On("/x", Reply.Status(302, "Location: /y", $"Location: {second}")).On("/y", Reply.Status(204));

        Assert.Equal(Server.Url + "/y", (await Send("=a/x")).Uri);
        Assert.Equal(warnings, Warnings.Count);
    }

    [Theory]
    [InlineData("=b", "/.b")]
    [InlineData("=a/x", "/x")]
    public async Task A_permanent_redirect_that_was_reverted_is_asked_for_again(string xri, string path)
    {
        Server.On(path, Reply.Status(301, "Location: /new")).On("/new", Leaf());
        await Fetch();
        Server.On(path, Leaf()).On("/new", Reply.Status(301, $"Location: {path}"));

        await Fetch();
        Assert.Equal(path, Last.Target);

        Server.On(path, Reply.Status(301, "Location: /new"));
        await Fails(XriErrorCode.RedirectLoop, Fetch());

        Task Fetch() => xri == "=b" ? Resolve(xri) : Send(xri);
    }

    [Theory]
    [InlineData(301, 86_400)]
    [InlineData(308, 86_400)]
    [InlineData(302, 0)]
    public async Task Only_a_permanent_redirect_has_a_lifetime_that_it_does_not_state(int status, int seconds)
    {
        Server.On("/.b", Reply.Status(status, "Location: /new")).On("/new", Leaf("Cache-Control: max-age=999999"));

        Assert.Equal(FakeClock.Start.AddSeconds(seconds), (await Resolve("=b")).Expires);
    }
}
