namespace Xri.Tests;

public class TreeTests : ResolverTest
{
    [Fact]
    public async Task The_tree_shows_delegation_endpoints_mappings_and_failures()
    {
        Server
            .On("/.a", Reply.Descriptor(Xml.Next(Server.Url + "/a")))
            .On("/a/.b", Reply.Descriptor(Xml.Access(Endpoint) + "<Mapping>xri:=:1</Mapping>"));

        var tree = await Draw("=a.b/x", "=a.b/y", "=a.c");

        Assert.Equal(
            $"""
            =
            │ next: {Server.Url}
            └─ .a
               │ next: {Server.Url}/a
               ├─ .b
               │    endpoint: {Endpoint}
               │    maps to: xri:=:1
               └─ .c
                    FAILED: NameNotFound (HTTP 404) {Server.Url}/a/.c
            """,
            tree.Render().ReplaceLineEndings("\n")
        );
    }

    [Fact]
    public async Task A_name_shows_its_Refs_and_a_failure_at_their_end()
    {
        Server.On("/!1", Reply.Xrds("<Ref>=!404</Ref>"));

        Assert.EndsWith(
            $"""
            └─ !1
                 ref: =!404
                 FAILED: NameNotFound (HTTP 404) {Server.Url}/!404
            """,
            (await Draw("=!1*b")).Render().ReplaceLineEndings("\n")
        );
    }

    [Fact]
    public async Task A_descriptors_text_stays_text()
    {
        Server.On(
            "/.a",
            Reply.Descriptor(
                "<Mapping>&#x9B;2J&#x202E;\"]); click n1 `x`&#10;&lt;img&gt; fa:fa-bomb #35; %%{init}%%</Mapping>"
            )
        );

        var tree = await Draw("=a");

        Assert.Contains("<U+009B>2J<U+202E>", tree.Render());
        Assert.Equal(4, tree.Render().Split('\n').Length);
        Assert.All(tree.Render(XriTreeFormat.Mermaid).Split(Environment.NewLine).Skip(2), line =>
            Assert.Matches(
                """^    n\d+( --> n\d+|( -\. [a-zA-Z ]+ \.-> n\d+\()?\["(?:[A-Za-z0-9 ./=()]|:(?!fa-)|-|#\d+;)*"\]\)?)$""",
                line
            )
        );
    }

    private async Task<XriTree> Draw(params string[] xris)
    {
        var tree = new XriTree();
        foreach (var xri in xris)
        {
            tree.Add(await XriTreePath.TraceAsync(NewResolver(), Parse(xri)));
        }

        return tree;
    }
}
