using System.Net;
using Xri.Engine.Http.Transport;

namespace Xri.Tests;

/// <summary>The address policy runs on a fake connector, which answers from memory and connects nowhere.</summary>
public class AddressPolicyTests : ResolverTest
{
    private readonly FakeConnector _network = new();

    public AddressPolicyTests()
    {
        Options = Options with { Connector = _network, UseSystemProxy = false };
        _network.Add("inside.test", Leaf("Cache-Control: max-age=60"), "10.0.0.1");
        UseRoot("http://root.test/");
    }

    [Theory]
    [InlineData("inside.test")]
    [InlineData("10.0.0.1")]
    [InlineData("167772161")]
    [InlineData("[::ffff:10.0.0.1]")]
    [InlineData("localhost")]
    public async Task A_public_server_cannot_send_the_walk_to_a_private_one(string host)
    {
        _network.Add(
            "root.test",
            Reply.Descriptor(Xml.Next($"http://{host}/") + Xml.Access($"http://{host}/")),
            "203.0.113.1"
        );

        await Fails(XriErrorCode.PrivateNetwork, Resolve("=a.b"));
        await Fails(XriErrorCode.PrivateNetwork, Send("=a/doc"));

        Assert.All(_network.Connected, address => Assert.Equal("203.0.113.1", address));
    }

    [Fact]
    public async Task Nor_can_its_redirect()
    {
        _network.Add("root.test", Reply.Status(302, "Location: http://inside.test/"), "203.0.113.1");
        await Fails(XriErrorCode.PrivateNetwork, Resolve("=a"));
    }

    [Fact]
    public async Task Of_a_name_with_both_kinds_of_address_only_the_public_one_is_used()
    {
        _network.Add("root.test", Reply.Descriptor(Xml.Next("http://both.test/")), "203.0.113.1");
        _network.Add("both.test", Leaf(), "10.0.0.2", "203.0.113.2");

        await Resolve("=a.b");

        Assert.Equal(["203.0.113.1", "203.0.113.2"], _network.Connected);
    }

    [Fact]
    public async Task An_answer_fetched_under_the_laxer_policy_is_not_given_to_the_stricter()
    {
        _network.Add(
            "root.test",
            Reply.Descriptor(Xml.Next("http://inside.test/"), "Cache-Control: max-age=60"),
            "203.0.113.1"
        );
        var strict = Options;

        Options = strict with { AllowPrivateNetwork = true };
        Assert.Equal(Endpoint, (await Resolve("=a.b")).Uri);

        Options = strict;
        await Fails(XriErrorCode.PrivateNetwork, Resolve("=a.b"));
    }

    [Fact]
    public async Task A_walk_that_starts_in_private_may_stay_there_even_after_a_public_mirror_failed()
    {
        _network.Add("down.test", Reply.Status(503), "203.0.113.1");
        _network.Add(
            "root.test",
            Reply.Descriptor(Xml.Next("http://down.test/", "http://inside.test/")),
            "192.168.0.1"
        );

        Assert.Equal(Endpoint, (await Resolve("=a.b")).Uri);
    }

    [Theory]
    [InlineData(
        false,
        "0.0.0.0",
        "127.1.2.3",
        "10.9.9.9",
        "100.64.0.1",
        "169.254.1.1",
        "172.16.0.1",
        "172.31.0.1",
        "192.168.1.1",
        "224.0.0.1",
        "255.255.255.255"
    )]
    [InlineData(
        false,
        "::",
        "::1",
        "fe80::1",
        "fd00::1",
        "ff02::1",
        "::ffff:127.0.0.1",
        "64:ff9b::10.0.0.1",
        "100.127.255.255",
        "198.19.0.1",
        "2002:a00:1::"
    )]
    [InlineData(
        true,
        "203.0.113.1",
        "172.32.0.1",
        "100.128.0.1",
        "2001:db8::1",
        "::ffff:203.0.113.1",
        "64:ff9b::203.0.113.1"
    )]
    public void Addresses_are_classified(bool isPublic, params string[] addresses) =>
        Assert.All(addresses, address => Assert.Equal(isPublic, AddressScope.IsPublic(IPAddress.Parse(address))));

    private sealed class FakeConnector : Connector
    {
        private readonly Dictionary<string, IPAddress[]> _names = [];
        private readonly Dictionary<IPAddress, Reply> _replies = [];

        public List<string> Connected { get; } = [];

        public void Add(string host, Reply reply, params string[] addresses)
        {
            _names[host] = [.. addresses.Select(IPAddress.Parse)];
            Array.ForEach(_names[host], address => _replies[address] = reply);
        }

        public override Task<IPAddress[]> LookUpAsync(string host, CancellationToken cancellationToken) =>
            Task.FromResult(_names[host]);

        public override Task<(Stream Stream, IPAddress Peer)> ConnectAsync(
            IPAddress[] addresses,
            int port,
            CancellationToken cancellationToken
        )
        {
            Connected.Add(addresses[0].ToString());
            return Task.FromResult<(Stream, IPAddress)>((new CannedStream(_replies[addresses[0]].Bytes), addresses[0]));
        }
    }
}
