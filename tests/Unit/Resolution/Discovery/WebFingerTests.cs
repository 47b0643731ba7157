namespace Xri.Tests;

public class WebFingerTests : ResolverTest
{
    private const string HostMeta = "/.well-known/host-meta";

    private readonly ScriptedServer _host;

    public WebFingerTests() => _host = Own(new ScriptedServer(https: true));

    private string Resource => $"acct%3Aann%40127.0.0.1%3A{_host.Port}";

    private string Query => "/.well-known/webfinger?resource=" + Resource;

    [Theory]
    [InlineData("ann")]
    [InlineData("ACCT:ann")]
    [InlineData(" @ann")]
    public async Task An_account_is_asked_for_at_its_host_and_cached(string user)
    {
        _host.On(Query, Jrd("Cache-Control: max-age=60"));

        Assert.Equal("urn:ann", Assert.Single(await LookUp(user)).Subject);
        Assert.Equal(_host.Url + Query, Assert.Single(await LookUp(user)).Source);
        Assert.StartsWith("application/jrd+json", Assert.Single(_host.Requests)["Accept"]);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(404, "")]
    [InlineData(403, "")]
    [InlineData(200, "<html>Welcome")]
    public async Task The_host_meta_template_is_the_fallback(int status, string body)
    {
        _host.On(Query, Reply.With(status, System.Text.Encoding.UTF8.GetBytes(body)));
        _host.On(HostMeta, Templates("/other/{unknown}", Server.Url + "/{uri}", "/find?q={uri}"));
        _host.On("/find?q=" + Resource, Reply.Text(Xml.Xrd1("<Subject>urn:ann</Subject>")));

        Assert.Equal("urn:ann", Assert.Single(await LookUp()).Subject);
        Assert.Equal([Query, HostMeta, "/find?q=" + Resource], _host.Targets);
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public async Task An_address_stays_text_in_the_query_and_the_template()
    {
        var resource = Resource.Replace("ann", "a%26rel%3Db%2F..%23%2541%2B%7Buri%7D%C3%A9");
        _host.On(HostMeta + ".json", Reply.Text("""{"links": [{"rel": "lrdd", "template": "/u/{uri}"}]}"""));

        await Fails(XriErrorCode.NameNotFound, LookUp("a&rel=b/..#%41+{uri}é"));

        Assert.Equal(
            [Query.Replace(Resource, resource), HostMeta, HostMeta + ".json", "/u/" + resource],
            _host.Targets
        );
    }

    [Fact]
    public async Task An_unknown_account_is_not_asked_for_twice()
    {
        _host.On(HostMeta, Templates(_host.Url + "/.well-known/webfinger?resource={uri}"));

        Assert.Contains("Cannot look up 'ann@", (await Fails(XriErrorCode.NameNotFound, LookUp())).Message);
        Assert.Equal([Query, HostMeta], _host.Targets);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Plain_http_is_never_used(bool isRedirect)
    {
        _host.On(HostMeta, Templates(Server.Url + "/{uri}"));
        _host.On(Query, isRedirect ? Reply.Status(302, $"Location: {Server.Url}/") : Reply.Status(404));

        Assert.Null((await Fails(XriErrorCode.HttpsRequired, LookUp())).Remedy);
        Assert.Empty(Server.Requests);
    }

    [Theory]
    [InlineData("ann")]
    [InlineData("@127.0.0.1")]
    [InlineData("ann@127.0.0.1/path")]
    [InlineData("ann@127.0.0.1:99999")]
    [InlineData("ann lee@127.0.0.1")]
    [InlineData("https://ann@127.0.0.1")]
    [InlineData("mailto:ann@127.0.0.1")]
    public Task Other_text_is_refused(string text) =>
        Fails(XriErrorCode.InvalidInput, NewResolver().GetAccountAsync(text));

    private static Reply Jrd(params string[] headers) => Reply.Text("""{"subject": "urn:ann"}""", headers);

    private static Reply Templates(params string[] templates) =>
        Reply.Text(Xml.Xrd1(string.Concat(templates.Select(template => $"<Link rel='lrdd' template='{template}'/>"))));

    private Task<IReadOnlyList<XriDescriptor>> LookUp(string user = "ann") =>
        NewResolver().GetAccountAsync($"{user}@127.0.0.1:{_host.Port}", Warnings.Enqueue);
}
