using System.Net;
using System.Net.Sockets;
using Xri.Engine.Http.Transport;

namespace Xri.Tests;

/// <summary>
/// Every child context inherits its parent's address scope and trust. '=' has a root that passes for public, and '@' and
/// '+' have private ones. All of them are really the scripted server on loopback.
/// </summary>
public class ScopeTests : XrdTest
{
    public ScopeTests()
    {
        Options = Options with
        {
            Connector = new LoopbackConnector(),
            UseSystemProxy = false,
            Roots =
            [
                XriRoot.FromUris("=", [Public]),
                XriRoot.FromUris("@", [Private + "/at"]),
                XriRoot.FromUris("+", [Private + "/plus"]),
            ],
        };
    }

    private string Public => $"http://public.test:{Server.Port}";

    private string Private => $"http://private.test:{Server.Port}";

    [Theory]
    [InlineData("xri:=a", "xri:@b", false)]
    [InlineData("xri:@b", "xri:=a", false)]
    [InlineData("xri:@a", "xri:@b", true)]
    public async Task A_third_mapping_may_be_private_only_if_neither_side_was_public(
        string left,
        string right,
        bool expected
    )
    {
        var toThird = Reply.Descriptor("<Mapping>xri:+c</Mapping>");
        Server.On("/.a", toThird).On("/at/.a", toThird).On("/at/.b", toThird);
        Server.On("/plus/.c", Reply.Descriptor($"<Mapping>{left}</Mapping><Mapping>{right}</Mapping>"));

        var comparison = await NewResolver().CompareAsync(Parse(left), Parse(right), Warnings.Enqueue);

        Assert.Equal(expected, comparison.IsEquivalent);
        Assert.Equal(expected, Server.Targets.Contains("/plus/.c"));
        Assert.Contains("/at/.b", Server.Targets);
        Assert.Equal(expected ? 0 : 1, Warnings.Count(warning => warning.Contains("cannot be confirmed")));
    }

    [Theory]
    [InlineData("<Ref>@!7</Ref>")]
    [InlineData("<Redirect>PRIVATE/at/!7</Redirect>")]
    [InlineData("<Service><Ref>@!7</Ref></Service>")]
    public async Task A_public_XRD_cannot_Ref_or_Redirect_to_a_private_address(string xrd)
    {
        Serve("/!1", xrd.Replace("PRIVATE", Private));
        Serve("/at/!7", Xml.Service(Endpoint));

        await Fails(XriErrorCode.PrivateNetwork, Resolve("=!1"));

        Assert.Equal(["/!1"], Server.Targets);
    }

    [Theory]
    [InlineData("=a.b")]
    [InlineData("=a.a.b")]
    [InlineData("=a.a.a.b")]
    public async Task No_number_of_public_steps_opens_the_way_to_a_private_one(string xri)
    {
        var depth = xri.Split('.').Length - 1;
        for (var step = 1; step <= depth; step++)
        {
            var next = step == depth ? Private : $"{Public}/{step + 1}";
            Server.On(step == 1 ? "/.a" : $"/{step}/.a", Reply.Descriptor(Xml.Next(next)));
        }

        await Fails(XriErrorCode.PrivateNetwork, Resolve(xri));
    }

    [Fact]
    public async Task Nor_does_a_second_public_redirect()
    {
        Server.On("/.a", Reply.Status(302, "Location: /moved"));
        Server.On("/moved", Reply.Status(302, $"Location: {Private}/secret"));

        await Fails(XriErrorCode.PrivateNetwork, Resolve("=a"));
    }

    [Fact]
    public async Task Nor_does_a_public_page_that_points_to_its_XRDS()
    {
        Server.On("/page", Reply.Status(200, $"X-XRDS-Location: {Private}/secret"));

        await Fails(XriErrorCode.PrivateNetwork, NewResolver().GetDescriptorsAsync($"{Public}/page"));

        Assert.Equal(["/page"], Server.Targets);
    }

    [Fact]
    public async Task What_a_public_Ref_leads_to_binds_the_rest_of_the_walk_and_the_request()
    {
        Serve("/at/!1", Refs("=!2"));
        Serve("/!2", Xml.Authority(Private) + Xml.Service(Private + "/doc"));

        await Fails(XriErrorCode.PrivateNetwork, Resolve("@!1*kid"));
        await Fails(XriErrorCode.PrivateNetwork, Send("@!1"));

        Assert.Equal(["/at/!1", "/!2"], Server.Targets.Distinct());
    }

    [Fact]
    public async Task So_does_the_public_Ref_of_a_service()
    {
        Serve("/at/!1", $"<Service>{Refs("=!2")}</Service>");
        Serve("/!2", Xml.Service(Private + "/doc"));

        await Fails(XriErrorCode.PrivateNetwork, Send("@!1"));
    }

    [Fact]
    public async Task A_public_Ref_that_was_given_up_has_no_say_in_the_next()
    {
        Serve("/at/!1", Refs("=!2", "+!3"));
        Serve("/!2", Xml.Authority(Public));
        Serve("/plus/!3", Xml.Authority(Private + "/three"));
        Serve("/three/*kid", Xml.Service(Endpoint));

        Assert.Equal(Endpoint, (await Resolve("@!1*kid")).Uri);
    }

    [Fact]
    public async Task A_public_CanonicalEquivID_is_not_followed_to_a_private_address()
    {
        Serve("/!1", Xml.Id("=!1") + "<CanonicalEquivID>@!7</CanonicalEquivID>");
        Serve("/at/!7", "<EquivID>=!1</EquivID>" + Xml.Id("@!7"));

        Assert.Equal(XriCanonicalIdStatus.Failed, (await Resolve("=!1")).CanonicalEquivIdStatus);
        Assert.Equal(["/!1"], Server.Targets);
    }

    [Fact]
    public async Task The_audit_follows_neither_a_mapping_nor_a_delegation_from_public_to_private()
    {
        Server.On("/.a", Reply.Descriptor(Xml.Next(Private + "/n") + "<Mapping>xri:@b</Mapping>"));

        var findings = await new XriAuditor(NewResolver()).AuditAsync(Parse("xri:=a.b"));

        Assert.Contains(findings, finding => finding is { Check: XriCheck.Resolution, Severity: XriSeverity.Error });
        Assert.Equal(["/.a"], Server.Targets);
    }

    [Fact]
    public async Task A_public_second_mirror_or_mapping_does_not_narrow_the_audit()
    {
        UseRoot(Private + "/one", Public + "/two");
        var parent = Reply.Descriptor(Xml.Next(Private + "/n") + "<Mapping>xri:@p</Mapping>");
        Options = Options with { Roots = [.. Options.Roots, XriRoot.FromUris("@", [Public])] };
        Server.On("/one/.a", parent).On("/two/.a", parent).On("/.p", Leaf()).On("/n/.b", Leaf());

        await new XriAuditor(NewResolver()).AuditAsync(Parse("xri:=a.b"));

        Assert.Equal(["/one/.a", "/two/.a", "/.p", "/n/.b"], Server.Targets);
    }

    [Theory]
    [InlineData("resolve")]
    [InlineData("chain")]
    [InlineData("audit")]
    [InlineData("tree")]
    [InlineData("left")]
    [InlineData("right")]
    public async Task A_host_that_the_caller_wrote_gets_credentials_and_the_host_of_its_Ref_does_not(string caller)
    {
        var typed = Own(new ScriptedServer());
        var stranger = Own(new ScriptedServer());
        typed.On("/", request =>
            request["Authorization"] is null ? Challenge() : Reply.Xrds(Refs($"xri://127.0.0.1:{stranger.Port}", "@!1"))
        );
        stranger.On("/", Challenge());
        Serve("/at/!1", "");
        Options = Options with { Credential = new NetworkCredential("me", "secret") };
        var resolver = NewResolver();
        var xri = V2($"xri://127.0.0.1:{typed.Port}");

        Task work = caller switch
        {
            "resolve" => resolver.ResolveAsync(xri),
            "chain" => resolver.GetChainAsync(xri),
            "audit" => new XriAuditor(resolver).AuditAsync(xri),
            "tree" => XriTreePath.TraceAsync(resolver, xri),
            "left" => resolver.CompareAsync(xri, V2("@!1")),
            _ => resolver.CompareAsync(V2("@!1"), xri),
        };
        await work;

        Assert.NotNull(typed.Requests.Last()["Authorization"]);
        Assert.Null(Assert.Single(stranger.Requests)["Authorization"]);

        static Reply Challenge() => Reply.Status(401, "WWW-Authenticate: Basic realm=\"r\"");
    }

    /// <summary>Gives names made-up addresses, and connects to loopback whatever the address.</summary>
    private sealed class LoopbackConnector : Connector
    {
        public override Task<IPAddress[]> LookUpAsync(string host, CancellationToken cancellationToken) =>
            Task.FromResult<IPAddress[]>([IPAddress.Parse(host == "public.test" ? "203.0.113.1" : "10.0.0.1")]);

        public override async Task<(Stream Stream, IPAddress Peer)> ConnectAsync(
            IPAddress[] addresses,
            int port,
            CancellationToken cancellationToken
        )
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(IPAddress.Loopback, port, cancellationToken);
            return (new NetworkStream(socket, ownsSocket: true), addresses[0]);
        }
    }
}
