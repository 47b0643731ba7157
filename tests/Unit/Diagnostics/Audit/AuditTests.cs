using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using static Xri.Engine.XriSeverity;

namespace Xri.Tests;

/// <summary>Each test breaks a sound authority in one way, and expects just that finding.</summary>
public class AuditTests : ResolverTest
{
    private const string Cacheable = "Cache-Control: max-age=3600";

    private static readonly DateTimeOffset s_certificateEnd = new(2040, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly X509Certificate2 s_certificate = CreateCertificate();

    private readonly ScriptedServer _secure;

    public AuditTests()
    {
        _secure = Own(new ScriptedServer(https: true) { OwnCertificate = s_certificate });
        Options = Options with { ValidateCertificate = (_, presented, _, _) => s_certificate.Equals(presented) };
        _secure.On("/.back", Sound("<Mapping>xri:=a</Mapping>")).On("/.aloof", Sound());
        UseRoot(_secure.Url);
    }

    [Fact]
    public async Task A_sound_authority_has_no_findings()
    {
        _secure.On(
            "/.a",
            Sound(
                $"<Resolved>.A</Resolved><Expires>2031-01-01T00:00:00Z</Expires>{Xml.Access("https://files/")}<Mapping>xri:=back</Mapping><x:y xmlns:x='urn:x'/>"
            )
        );
        Assert.Empty(await Audit());
    }

    [Theory]
    [InlineData("<Mapping>xri:=back</Mapping><Resolved>.a</Resolved>", Error, XriCheck.Schema, "Appendix B")]
    [InlineData("<LocalAccess/>", Error, XriCheck.Schema, "Appendix B")]
    [InlineData("<Unknown/>", Error, XriCheck.Schema, "Appendix B")]
    [InlineData("<Resolved id='1'>.a</Resolved>", Error, XriCheck.Schema, "Appendix B")]
    [InlineData("text", Error, XriCheck.Schema, "Appendix B")]
    [InlineData("<Resolved>.b</Resolved>", Error, XriCheck.WrongResolved, "3.2.2")]
    [InlineData("<Expires>2030-01-01T02:00:00Z</Expires>", Warning, XriCheck.NearExpiry, "3.2.2")]
    [InlineData("<Expires>2029-01-01T00:00:00Z</Expires>", Error, XriCheck.Resolution, "3.2.4")]
    [InlineData("<Mapping>=no-scheme</Mapping>", Error, XriCheck.InvalidMapping, "3.2.2")]
    [InlineData("<Mapping>xri:=a b</Mapping>", Error, XriCheck.InvalidMapping, "3.2.2")]
    [InlineData("<Mapping>xri:=aloof</Mapping>", Warning, XriCheck.OneSidedMapping, "3.2.2")]
    [InlineData("<Mapping>xri:=nobody</Mapping>", Warning, XriCheck.OneSidedMapping, "3.2.2")]
    public async Task A_fault_in_the_descriptor_is_found(
        string content,
        XriSeverity severity,
        XriCheck check,
        string section
    )
    {
        _secure.On("/.a", Sound(content));
        Assert.Equal(section, (await Finds(severity, check, _secure.Url + "/.a")).Section);
    }

    [Theory]
    [InlineData("text/xml", Cacheable, Error, XriCheck.MediaType)]
    [InlineData("application/xriad+xml", Cacheable, Warning, XriCheck.MediaType)]
    [InlineData("application/xri+xml", "ETag: \"1\"", Warning, XriCheck.CacheHeaders)]
    public async Task A_fault_in_the_headers_is_found(string type, string header, XriSeverity severity, XriCheck check)
    {
        _secure.On("/.a", Reply.Text(Xml.V1(""), $"Content-Type: {type}", header));
        await Finds(severity, check, _secure.Url + "/.a");
    }

    [Fact]
    public async Task A_short_lived_redirect_is_found()
    {
        _secure.On("/.a", Reply.Status(302, "Location: /.aloof", "Cache-Control: max-age=5"));
        await Finds(Warning, XriCheck.ShortLivedRedirect, _secure.Url + "/.a");
    }

    [Fact]
    public async Task Plain_http_is_found()
    {
        _secure.On("/.a", Sound(Xml.Access("http://files.example/")));
        await Finds(Warning, XriCheck.PlainHttp, "http://files.example/");
    }

    [Theory]
    [InlineData(503, "", XriCheck.MirrorDown)]
    [InlineData(404, "", XriCheck.MirrorsDisagree)]
    [InlineData(200, "<LocalAccess><URI>https://other/</URI></LocalAccess>", XriCheck.MirrorsDisagree)]
    public async Task A_fault_in_a_mirror_is_found(int status, string content, XriCheck check)
    {
        UseRoot(_secure.Url, _secure.Url + "/mirror");
        _secure.On("/.a", Sound()).On("/mirror/.a", status == 200 ? Sound(content) : Reply.Status(status));

        await Finds(Error, check, _secure.Url + "/mirror/.a");
    }

    [Theory]
    [InlineData("<CanonicalID>@!1</CanonicalID>", XriCheck.CanonicalId)]
    [InlineData("<Service><Type>urn:t</Type><ProviderID/></Service>", XriCheck.Schema)]
    [InlineData("<Unknown xmlns='xri://$XRD*($v*2.0)'/>", XriCheck.Schema)]
    public async Task A_fault_in_an_XRD_is_found(string content, XriCheck check)
    {
        _secure.On("/*a", Reply.Xrds(content, Cacheable));
        await Finds(Error, check, _secure.Url + "/*a", "xri://=a");
    }

    [Fact]
    public async Task A_community_alone_has_its_mirrors_probed()
    {
        await Finds(Information, XriCheck.Resolution, _secure.Url, "=");

        _secure.On("/.xrimodule-probe", Reply.Status(403));
        await Finds(Error, XriCheck.MirrorDown, _secure.Url + "/.xrimodule-probe", "=");
    }

    [Theory]
    [InlineData("2029-01-01T00:00:00Z", Error, XriCheck.Resolution)]
    [InlineData("2030-01-01T02:00:00Z", Warning, XriCheck.NearExpiry)]
    public async Task A_root_descriptors_expiry_is_found(string expires, XriSeverity severity, XriCheck check)
    {
        var root = XriDescriptor.Parse(Xml.V1($"<Expires>{expires}</Expires>{Xml.Next(_secure.Url)}"))[0];
        Options = Options with { Roots = [XriRoot.FromDescriptor(root, "=")] };

        Assert.Contains("expire", (await Finds(severity, check, uri: null, "=aloof")).Message);
    }

    [Fact]
    public async Task A_CanonicalID_must_resolve_to_the_authority_that_published_it()
    {
        _secure.On("/*a", Reply.Xrds(Xml.Id("=!1"), Cacheable));
        await Finds(Warning, XriCheck.UnresolvedId, _secure.Url + "/*a", "xri://=a");

        _secure.On("/!1", Reply.Xrds(Xml.Id("=!2")));
        await Finds(Warning, XriCheck.UnresolvedId, _secure.Url + "/*a", "xri://=a");

        _secure.On("/!1", Reply.Xrds(Xml.Id("=!1")));
        Assert.Empty(await Audit("xri://=a"));
    }

    [Fact]
    public async Task A_CanonicalEquivID_that_does_not_hold_is_found()
    {
        _secure.On("/!1", Reply.Xrds(Xml.Id("=!1") + "<CanonicalEquivID>=!2</CanonicalEquivID>", Cacheable));
        await Finds(Error, XriCheck.CanonicalId, _secure.Url + "/!1", "=!1");
    }

    [Fact]
    public async Task A_broken_Ref_is_found_although_the_next_one_works()
    {
        _secure.On("/!1", Reply.Xrds("<Ref>=!404</Ref><Ref>=!2</Ref>", Cacheable)).On("/!2", Reply.Xrds(""));
        await Finds(Warning, XriCheck.Resolution, _secure.Url + "/!1", "=!1");
    }

    [Fact]
    public async Task A_server_that_fails_is_found_although_the_walk_backs_up_to_another()
    {
        _secure
            .On("/!1", Reply.Xrds("<Ref>=!2</Ref><Ref>=!3</Ref>", Cacheable))
            .On("/!2", Reply.Xrds(Xml.Authority(_secure.Url + "/2")))
            .On("/!3", Reply.Xrds(Xml.Authority(_secure.Url + "/3")))
            .On("/2/*kid", Reply.Status(403))
            .On("/3/*kid", Reply.Xrds("", Cacheable));

        await Finds(Error, XriCheck.MirrorDown, _secure.Url + "/2/*kid", "=!1*kid");
    }

    [Fact]
    public async Task Mirrors_past_the_limit_are_reported_as_not_asked()
    {
        UseRoot([.. Enumerable.Range(1, 17).Select(i => $"{_secure.Url}/{i}")]);
        _secure.Otherwise = _ => Task.FromResult(Sound());

        Assert.Contains("17 mirrors", (await Finds(Warning, XriCheck.Resolution, uri: null)).Message);
        Assert.Equal(16, _secure.Requests.Count);
    }

    [Fact]
    public async Task A_name_that_no_mirror_knows_is_one_finding()
    {
        UseRoot(_secure.Url, _secure.Url + "/mirror");
        await Finds(Error, XriCheck.Resolution, _secure.Url + "/.a");
    }

    [Fact]
    public async Task With_a_proxy_resolver_its_chain_is_audited_and_no_root_is_needed()
    {
        Options = Options with { Roots = [], ProxyResolver = _secure.Url };
        _secure.Otherwise = _ => Task.FromResult(Reply.Xrds("<Query>*a</Query>" + Xml.Id("@!1")));

        var findings = await Audit("xri://=a");

        Assert.Equal(
            [(Error, XriCheck.CanonicalId), (Information, XriCheck.Resolution)],
            findings.Select(finding => (finding.Severity, finding.Check))
        );
        Assert.StartsWith("/=a?_xrd_r=", Assert.Single(_secure.Targets));
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(1, 1)]
    public async Task A_certificate_that_expires_within_the_warning_is_found_once(int days, int expected)
    {
        _secure.On("/.a", Sound(Xml.Next(_secure.Url))).On("/.b", Sound());
        var warning = s_certificateEnd.AddDays(days) - Clock.UtcNow;

        var findings = await new XriAuditor(NewResolver()) { ExpiryWarning = warning }.AuditAsync(Parse("=a.b"));

        Assert.Equal(expected, findings.Count);
        Assert.All(findings, finding => Assert.Equal((XriCheck.NearExpiry, _secure.Url), (finding.Check, finding.Uri)));
        Assert.All(findings, finding => Assert.Contains("certificate expires soon, at 2040-01-01", finding.Message));
    }

    [Fact]
    public async Task So_is_that_of_a_root_that_only_denies_a_name()
    {
        _secure.Otherwise = _ => Task.FromResult(Reply.Xrds("<Status code='222'/>"));
        var auditor = new XriAuditor(NewResolver()) { ExpiryWarning = TimeSpan.MaxValue };

        var findings = await auditor.AuditAsync(Parse("xri://="));

        Assert.Equal([XriCheck.Resolution, XriCheck.NearExpiry], findings.Select(finding => finding.Check));
    }

    private static X509Certificate2 CreateCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256);
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), s_certificateEnd);
        return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pfx), password: null);
    }

    private static Reply Sound(string content = "") => Reply.Descriptor(content, Cacheable);

    private Task<IReadOnlyList<XriFinding>> Audit(string xri = "=a") =>
        new XriAuditor(NewResolver()).AuditAsync(Parse(xri));

    private async Task<XriFinding> Finds(XriSeverity severity, XriCheck check, string uri, string xri = "=a")
    {
        var finding = Assert.Single(await Audit(xri));
        Assert.Equal((severity, check, uri), (finding.Severity, finding.Check, finding.Uri));
        return finding;
    }
}
