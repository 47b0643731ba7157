using static Xri.Engine.XriCanonicalIdStatus;

namespace Xri.Tests;

/// <summary>Replies that hold several XRDs.</summary>
public class LookaheadTests : XrdTest
{
    [Fact]
    public async Task Further_XRDs_answer_the_next_sub_segments_and_the_walk_goes_on_from_the_last()
    {
        Server.On("/*a", Several(Named("*a", Xml.Id("=!1")) + Named("*b", Xml.Id("=!1!2") + Below("b"))));
        Serve("/b/*c", Xml.Id("=!1!2!3"));

        Assert.Equal("=!1!2!3", (await Resolve("=a*b*c")).CanonicalId);
        Assert.Equal(["/*a", "/b/*c"], Server.Targets);
        Assert.Equal("=!1", (await Resolve("xri://=a")).CanonicalId);
    }

    [Fact]
    public async Task They_are_verified_like_any_other_and_their_expiry_counts()
    {
        var forged = Named("*b", "<Expires>2030-01-01T00:00:10Z</Expires>" + Xml.Id("=!7!2"));
        Server.On("/*a", Several(Named("*a", Xml.Id("=!1")) + forged, "Cache-Control: max-age=60"));

        var resolution = await Resolve("=a*b");

        Assert.Equal((Failed, FakeClock.Start.AddSeconds(10)), (resolution.CanonicalIdStatus, resolution.Expires));
    }

    [Theory]
    [InlineData("<Query>*other</Query>")]
    [InlineData("")]
    [InlineData("<Query>*b</Query><Status code='300'/>")]
    [InlineData("<Query>*b</Query><Expires>2030-01-01T00:00:00Z</Expires>")]
    public async Task One_that_is_for_another_name_or_is_unsound_is_asked_for_anew(string extra)
    {
        Server.On("/*a", Several(Named("*a", Below("a")) + Xml.Xrd(extra + Xml.Service("http://wrong/"))));
        Serve("/a/*b", Xml.Service(Endpoint));

        Assert.Equal(Endpoint, (await Resolve("=a*b")).Uri);
    }

    [Fact]
    public async Task An_XRD_after_one_with_a_Ref_does_not_overrule_the_Ref()
    {
        Server.On("/*a", Several(Named("*a", Refs("=y")) + Named("*b", Xml.Service("http://wrong/"))));
        Serve("/*y", Below("y"));
        Serve("/y/*b", Xml.Service(Endpoint));

        Assert.Equal(Endpoint, (await Resolve("=a*b")).Uri);
    }

    [Fact]
    public async Task A_Redirect_must_end_in_one_XRD()
    {
        Serve("/!1", $"<Redirect>{Server.Url}/two</Redirect>");
        Server.On("/two", Several(Named("!1") + Named("!2")));

        Assert.Equal(XrdStatusCode.InvalidXrds, (await Fails(XriErrorCode.XrdStatus, Resolve("=!1"))).XrdStatus);
    }
}
