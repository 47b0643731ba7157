namespace Xri.Tests;

public sealed class RootStoreTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private XriRootStore Store => new(_folder["roots.xml"]);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_file_of_format_1_opens_whole()
    {
        var roots = new XriRootStore(Path.Combine(AppContext.BaseDirectory, "Data", "formats", "roots-1.xml")).Load();

        Assert.Equal(
            [
                "= https://a.example/; https://b.example/",
                "* xri:@example/",
                "(mailto:a@example.com) https://c.example/",
            ],
            roots.Select(root => root.ToString())
        );
        Assert.Equal("https://files.example/", roots[2].Descriptor.LocalAccess[0].Uri[0]);
    }

    [Fact]
    public void Roots_are_stored_replaced_and_removed_by_equivalence()
    {
        var described = XriRoot.FromDescriptor(
            XriDescriptor.Parse(Xml.V1("<Resolved>@</Resolved>" + Xml.Next("http://at/")))[0]
        );
        Store.Register([XriRoot.FromUris("(+A)", ["http://old/"]), XriRoot.FromBaseXri("@a/"), described]);
        Store.Register([XriRoot.FromUris("xri:(+a)", ["http://new/?a&b"])]);

        Assert.Equal([true, false], [Store.Unregister("*"), Store.Unregister("=")]);
        Assert.Equal(["@ http://at/", "(+a) http://new/?a&b"], Store.Load().Select(root => root.ToString()));
    }

    [Fact]
    public void Concurrent_writers_lose_nothing()
    {
        var writers = Enumerable
            .Range(0, 20)
            .Select(i => new Thread(() => Store.Register([XriRoot.FromUris($"(+c{i})", ["http://a/"])])))
            .ToList();

        writers.ForEach(writer => writer.Start());
        writers.ForEach(writer => writer.Join());

        Assert.Equal(20, Store.Load().Count);
    }

    [Theory]
    [InlineData("")]
    [InlineData("<XriRoots version='1'><Root")]
    [InlineData("<XriRoots version='2'/>")]
    [InlineData("<Other/>")]
    [InlineData("<XriRoots version='1'><Root community='='/></XriRoots>")]
    public void A_damaged_file_is_reported_and_never_overwritten(string content)
    {
        var path = _folder.Write("roots.xml", content);

        Assert.Equal(
            XriErrorCode.DamagedRootsFile,
            Assert.Throws<XriException>(() => Store.Register([XriRoot.FromUris("=", ["http://a/"])])).Code
        );
        Assert.Equal(content, File.ReadAllText(path));
        Assert.Equal(
            "http://given/",
            new RootTable([XriRoot.FromUris("=", ["http://given/"])], Store).Find("=").Uri[0]
        );
    }

    [Theory]
    [InlineData("=a", "http://a/")]
    [InlineData("*", "http://a/")]
    [InlineData("=", "ftp://a/")]
    [InlineData("=", "a.example")]
    public void A_bad_root_is_refused(string community, string uri) =>
        Assert.Equal(
            XriErrorCode.InvalidRoot,
            Assert.Throws<XriException>(() => XriRoot.FromUris(community, [uri])).Code
        );

    [Fact]
    public void Of_several_descriptors_one_that_cannot_be_a_root_is_skipped_with_a_warning()
    {
        var warnings = new List<string>();
        var path = _folder.Write("many.xml", $"<roots>{Root("@")}{Root("*")}{Root("=")}</roots>");

        Assert.Equal(["@", "="], XriRoot.Load(path, warn: warnings.Add).Select(root => root.Community));
        Assert.Contains("base XRI", Assert.Single(warnings));
        Assert.Equal("=", Assert.Single(XriRoot.Load(path, "=")).Community);

        static string Root(string community) => Xml.V1($"<Resolved>{community}</Resolved>{Xml.Next("http://a/")}");
    }
}
