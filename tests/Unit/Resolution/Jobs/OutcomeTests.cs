using System.Text.Json;

namespace Xri.Tests;

public class OutcomeTests : XrdTest
{
    public OutcomeTests()
    {
        Server.On("/.one", Reply.Descriptor(Xml.Access(Endpoint, "http://b.example/") + "<Mapping>xri:=x</Mapping>"));
        Server.On("/.cached", Leaf("Cache-Control: max-age=60"));
        Server.On("/.down", Reply.Status(403));
        Serve("/*two", $"{Xml.Id("=!1")}\r\n\t<x xmlns='urn:x'>\\n &#13;</x>{Xml.Service(Endpoint)}");
        Serve("/*false", Xml.Id("@!1"));
        Serve("/*ref", Refs("=two"));
        Serve("/*gone", "<Status code='224'/>");
        Options = Options with { Roots = [.. Options.Roots, XriRoot.FromBaseXri("xri:=one/")] };
    }

    [Theory]
    [InlineData("=one/a?b")]
    [InlineData("=cached")]
    [InlineData("*notes")]
    [InlineData("xri://files.example/a")]
    [InlineData("=two")]
    [InlineData("xri://=false")]
    [InlineData("xri://=ref")]
    [InlineData("xri://=gone")]
    [InlineData("=down")]
    [InlineData("=nobody")]
    [InlineData("+rootless")]
    public async Task A_line_gives_back_every_public_value(string text)
    {
        var xri = Parse(text);
        var outcome = await Capture(xri);
        var line = outcome.ToLine(isBrief: false);

        Assert.DoesNotMatch("[\r\n]", line);
        Assert.Equal(await Describe(outcome), await Describe(XriOutcome.Parse(line, xri)));
    }

    [Fact]
    public async Task A_brief_line_has_no_descriptor_or_steps()
    {
        var xri = Parse("=two");
        var line = (await Capture(xri)).ToLine(isBrief: true);
        var resolution = await XriOutcome.Parse(line, xri).ReplayAsync(warn: null);

        Assert.Equal((XriSyntax.V2, Endpoint, "=!1"), (resolution.Syntax, resolution.Uri, resolution.CanonicalId));
        Assert.Null(resolution.Descriptor);
        Assert.Empty(resolution.Steps);
    }

    [Theory]
    [InlineData("")]
    [InlineData("syntax=V1")]
    [InlineData("syntax=V9\tauthority==a")]
    [InlineData("syntax=V1\tauthority==a\tstep=x")]
    [InlineData("syntax=V1\tauthority==a\tdescriptor=<")]
    [InlineData("error=Timeout\tmessage=\\q")]
    [InlineData("error=Timeout\tmessage=m\tstatus=99999999999")]
    public void Other_text_is_refused(string line) =>
        Assert.Throws<FormatException>(() => XriOutcome.Parse(line, Parse("=a")));

    private static async Task<string> Describe(XriOutcome outcome)
    {
        var warnings = new List<string>();
        try
        {
            var resolution = await outcome.ReplayAsync(warnings.Add);
            return JsonSerializer.Serialize(new { resolution, warnings });
        }
        catch (XriException failure)
        {
            var values = typeof(XriException)
                .GetProperties()
                .Where(property => property.DeclaringType == typeof(XriException))
                .ToDictionary(property => property.Name, property => property.GetValue(failure));
            return JsonSerializer.Serialize(new { values, warnings });
        }
    }

    private Task<XriOutcome> Capture(XriReference xri) =>
        XriOutcome.CaptureAsync(warn => NewResolver().ResolveAsync(xri, warn: warn));
}
