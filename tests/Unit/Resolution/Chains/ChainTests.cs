namespace Xri.Tests;

public class ChainTests : ResolverTest
{
    [Fact]
    public async Task The_requests_of_section_3_2_5_match_byte_for_byte()
    {
        var (second, third) = (Own(new ScriptedServer()), Own(new ScriptedServer(https: true)));
        UseRoot(Server.Url + "/xri-resolve");
        Server.On(
            "/xri-resolve/.example",
            Reply.Text(Xml.V1(Xml.Next($"\n{second.Url}/xri-resolve/\n")), "Content-Type: application/xriad+xml")
        );
        second.On(
            "/xri-resolve/.home",
            Reply.Descriptor("<Resolved>.home</Resolved>" + Xml.Next(third.Url + "/xri-resolve/"))
        );
        third.On(
            "/xri-resolve/.base",
            Reply.Descriptor(Xml.Access("http://local.example/xri-local/", "https://local.example/xri-local"))
        );

        var resolution = await Resolve("xri:=example.home.base/foo.bar");

        Assert.Equal(
            [
                "GET /xri-resolve/.example HTTP/1.1",
                "GET /xri-resolve/.home HTTP/1.1",
                "GET /xri-resolve/.base HTTP/1.1",
            ],
            Server.Requests.Concat(second.Requests).Concat(third.Requests).Select(request => request.Line)
        );
        Assert.Equal(
            ["http://local.example/xri-local/foo.bar", "https://local.example/xri-local/foo.bar"],
            resolution.LocalAccessUri
        );
        Assert.Equal([".example", ".home", ".base"], resolution.Steps.Select(step => step.SubSegment));
        Assert.StartsWith("application/xri+xml", Server.Requests.Single()["Accept"]);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("xri:@:a:b:(@:1:2:3).e/f", ":(@:1:2:3)")]
    [InlineData("xri:@:a:b.(mailto:jd@example.com).e/f", ".(mailto:jd@example.com)")]
    [InlineData("xri:@:a:b:(.c.d).e/f", ":(.c.d)")]
    [InlineData("xri:@:a:b.(http://example.com/../?q#f)", ".(http:%2F%2Fexample.com%2F..%2F%3Fq%23f)")]
    [InlineData("xri:@:a:b.(+c.(!n))", ".(+c)")]
    [InlineData("xri:@:a:b.(+c/(+d.(!n)))", ".(+c%2F(+d))")]
    [InlineData("xri:@:a:b.%2E", ".%252E")]
    [InlineData("xri:@:a:b.(!note).Caf%65\u0301", ".Caf%2565%CC%81")]
    public async Task A_sub_segment_goes_on_the_wire_as_in_table_7(string xri, string expected)
    {
        Server.Otherwise = _ => Task.FromResult(Reply.Descriptor(Xml.Next(Server.Url + "/xri-authority/")));

        await Resolve(xri);

        Assert.Equal($"GET /xri-authority/{expected} HTTP/1.1", Server.Requests.ElementAt(2).Line);
    }

    [Fact]
    public async Task After_a_404_the_canonical_spelling_is_tried_once()
    {
        Server.On("/.example", Leaf());

        Assert.Equal(Endpoint, (await Resolve("=Ex%61mple")).Uri);
        var failure = await Fails(XriErrorCode.NameNotFound, Resolve("xri:=other"));

        Assert.Equal(["/.Ex%2561mple", "/.example", "/.other"], Server.Targets);
        Assert.Equal((".other", Server.Url + "/.other", 404), (failure.SubSegment, failure.Uri, failure.StatusCode));
    }

    [Theory]
    [InlineData("=a", "")]
    [InlineData("=a?q#f", "?q")]
    [InlineData("=a/é/(+b/c)/", "%C3%A9/(+b%2Fc)/")]
    [InlineData("=a/../../b", "b")]
    [InlineData("=a/b/(!n)../(!n)/...(!n)/c.(!n)", "c")]
    public async Task Local_access_URIs_are_complete_and_stay_inside_the_endpoint(string xri, string expected)
    {
        Server.On("/.a", Leaf());
        Assert.Equal(Endpoint + expected, (await Resolve(xri)).Uri);
    }

    [Fact]
    public async Task Endpoints_are_chosen_by_service_and_media_type()
    {
        Server.On(
            "/.a",
            Reply.Descriptor(
                """
                <LocalAccess><URI>http://any/</URI></LocalAccess>
                <LocalAccess><Service>xri:$r.a/X2R</Service><Type>Image/JPEG</Type><URI>http://jpeg/</URI></LocalAccess>
                <LocalAccess><Service>xri:+other/(+a%2Fb)</Service><URI>http://other/</URI></LocalAccess>
                """
            )
        );

        Assert.Equal(["http://any/", "http://jpeg/"], (await Resolve("=a")).LocalAccessUri);
        Assert.Equal(["http://jpeg/", "http://any/"], (await Resolve("=a", mediaType: "image/jpeg")).LocalAccessUri);
        Assert.Equal(["http://any/"], (await Resolve("=a", mediaType: "text/*")).LocalAccessUri);
        Assert.Equal(["http://other/"], (await Resolve("=a", service: "+Other/(+a/b)")).LocalAccessUri);
        Assert.Contains(
            "xri:+other",
            (await Fails(XriErrorCode.ServiceNotFound, Resolve("=a", service: "urn:none"))).Message
        );
    }

    [Fact]
    public async Task A_cross_reference_root_is_found_by_equivalence_and_describes_itself()
    {
        var descriptor = XriDescriptor.Parse(Xml.V1(Xml.Next(Server.Url) + Xml.Access("http://root/")))[0];
        Options = Options with { Roots = [XriRoot.FromDescriptor(descriptor, "(MAILTO:A@example.com)")] };
        Server.On("/.b", Leaf());

        Assert.Equal(Endpoint + "c", (await Resolve("xri:(mailto:a@example.com).b/c")).Uri);
        Assert.Equal("http://root/b", (await Resolve("xri:(mailto:a@example.com)/b")).Uri);
    }

    [Theory]
    [InlineData("xri:*Mary/workstation", "Mary/workstation")]
    [InlineData("xri:*a:b?q", "a:b?q")]
    [InlineData("xri:*(+a)", "(+a)")]
    [InlineData("xri:*/a", "a")]
    [InlineData("xri:*a/(!n)/../b", "b")]
    public async Task A_user_relative_XRI_is_joined_to_its_base(string xri, string expected)
    {
        Options = Options with { Roots = [.. Options.Roots, XriRoot.FromBaseXri("@employer/")] };
        Server.On("/at/.employer", Leaf());

        var resolution = await Resolve(xri);

        Assert.Equal((xri, "@employer", Endpoint + expected), (resolution.Xri, resolution.Authority, resolution.Uri));
        Assert.EndsWith("@employer/" + expected, resolution.TargetXri);
    }

    [Fact]
    public async Task A_URI_authority_resolves_by_rewriting_alone()
    {
        var resolution = await Resolve("xri://bücher.example:81/foo.bar/(+a/b)?q#f");

        Assert.Equal("http://xn--bcher-kva.example:81/foo.bar/(+a%2Fb)?q", resolution.Uri);
        Assert.Empty(resolution.Steps);
    }

    [Theory]
    [InlineData("a/b", XriErrorCode.RelativeXri)]
    [InlineData("xri:(+a)", XriErrorCode.SelfReference)]
    [InlineData("xri:!note", XriErrorCode.AnnotationXri)]
    [InlineData("xri:=a..b", XriErrorCode.EmptySubSegment)]
    [InlineData("xri:+a", XriErrorCode.UnknownRoot)]
    [InlineData("xri:*a", XriErrorCode.UnknownRoot)]
    [InlineData("xri:///a", XriErrorCode.InvalidUri)]
    public async Task What_cannot_be_resolved_is_refused_by_name_without_a_request(string xri, XriErrorCode code)
    {
        await Fails(code, Resolve(xri));
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public async Task Sub_segments_are_limited()
    {
        Server.On("/.a", Reply.Descriptor(Xml.Next(Server.Url), "Cache-Control: max-age=60"));

        Assert.Equal(64, (await Resolve("=" + string.Concat(Enumerable.Repeat(".a", 64)))).Steps.Count);
        await Fails(XriErrorCode.TooManySubSegments, Resolve("=" + string.Concat(Enumerable.Repeat(".a", 65))));
    }

    [Theory]
    [InlineData("xri:=")]
    [InlineData("xri:=a")]
    [InlineData("xri://=a")]
    public async Task A_root_descriptor_expires_like_any_other(string xri)
    {
        var root = XriDescriptor.Parse(Xml.V1("<Expires>2030-01-01T00:00:10Z</Expires>" + Xml.Next(Server.Url)))[0];
        Options = Options with { Roots = [XriRoot.FromDescriptor(root, "=")] };
        Server.On("/.a", Leaf("Cache-Control: max-age=60")).On("/*a", Reply.Xrds("", "Cache-Control: max-age=60"));
        var resolver = NewResolver();

        Assert.Equal(root.Expires, (await resolver.ResolveAsync(Parse(xri))).Expires);
        Clock.Advance(10);

        var failure = await Fails(XriErrorCode.DescriptorExpired, resolver.ResolveAsync(Parse(xri)));
        Assert.Contains("root descriptor of '='", failure.Message);
    }

    [Theory]
    [InlineData(16, false)]
    [InlineData(17, true)]
    public async Task Reaching_the_limit_of_mirrors_says_so(int mirrors, bool isPastLimit)
    {
        UseRoot([.. Enumerable.Range(1, mirrors).Select(i => $"{Server.Url}/{i}")]);
        Server.On("/17/.a", Leaf());

        var failure = await Fails(XriErrorCode.NameNotFound, Resolve("xri:=a"));

        Assert.Equal(isPastLimit, failure.Message.Contains("only the first 16"));
        Assert.Equal(16, Server.Requests.Count);
    }

    [Fact]
    public async Task A_mapping_inside_NextAuthority_counts()
    {
        Server
            .On(
                "/.a",
                Reply.Descriptor($"<NextAuthority><URI>{Endpoint}</URI><Mapping>xri:=b</Mapping></NextAuthority>")
            )
            .On("/.b", Reply.Descriptor("<Mapping>xri:=a</Mapping>"));

        Assert.True((await NewResolver().CompareAsync(Parse("=a"), Parse("=b"))).IsEquivalent);
    }

    [Fact]
    public async Task A_wrong_media_type_and_a_wrong_Resolved_are_warnings()
    {
        Server.On("/.a", Reply.Text(Xml.V1("<Resolved>.b</Resolved>"), "Content-Type: text/xml"));

        await Resolve("=a");

        Assert.Collection(Warnings, w => Assert.Contains("text/xml", w), w => Assert.Contains("describes '.b'", w));
    }

    [Theory]
    [InlineData("=b", "=a", "", "", true)]
    [InlineData("=b", "", "", "", false)]
    [InlineData("=c", "=c", "=a =b", "", true)]
    [InlineData("", "=a", "", "", false)]
    [InlineData("=c", "=c", "=a", "", false)]
    [InlineData("=c", "=c", "=b", "", false)]
    [InlineData("=b", "=a", "", "/other", false)]
    public async Task Authorities_are_the_same_only_if_their_mappings_are_mutual(
        string ofA,
        string ofB,
        string ofC,
        string pathOfB,
        bool expected
    )
    {
        Server.On("/.a", Maps(ofA)).On("/.b", Maps(ofB)).On("/.c", Maps(ofC));

        Assert.Equal(expected, (await NewResolver().CompareAsync(Parse("=a"), Parse("=b" + pathOfB))).IsEquivalent);

        static Reply Maps(string names) =>
            Reply.Descriptor(string.Concat(names.Split(' ').Select(name => $"<Mapping>xri:{name}</Mapping>")));
    }
}
