using Xri.Engine.Resolution.Roots;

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
    public void The_first_root_creates_the_folder()
    {
        var store = new XriRootStore(_folder["new/folder/roots.xml"]);

        store.Register([XriRoot.FromUris("=", ["https://a.example/"])]);

        Assert.Single(store.Load());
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

    [Fact]
    public async Task A_reader_waits_out_a_replacement_that_takes_two_renames()
    {
        Store.Register([XriRoot.FromUris("=", ["http://a/"])]);
        Task<IReadOnlyList<XriRoot>> reading;
        using (File.Open(_folder["roots.xml.lock"], FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            File.Move(Store.Path, _folder["aside"]);
            reading = Task.Factory.StartNew(Store.Load, TaskCreationOptions.LongRunning);
            await Task.WhenAny(reading, Task.Delay(200));
            File.Move(_folder["aside"], Store.Path);
        }

        Assert.Single(await reading);
    }

    [Fact]
    public void Reading_creates_nothing_and_a_deleted_file_holds_no_roots()
    {
        Assert.Empty(Store.Load());
        Assert.False(Store.Unregister("="));
        Assert.Empty(_folder.Names);

        Store.Register([XriRoot.FromUris("=", ["http://a/"])]);
        Assert.Equal(["roots.xml", "roots.xml.lock"], _folder.Names);

        File.Delete(Store.Path);
        Assert.Empty(Store.Load());
        Assert.False(Store.Unregister("="));
        Assert.Equal(["roots.xml.lock"], _folder.Names);
    }

    [Fact]
    public void A_root_that_would_make_the_file_unreadable_is_not_stored()
    {
        Store.Register([XriRoot.FromUris("=", ["http://a/"])]);
        var huge = XriRoot.FromUris("@", ["http://a/" + new string('x', 1024 * 1024)]);

        Assert.Equal(XriErrorCode.DescriptorTooLarge, Assert.Throws<XriException>(() => Store.Register([huge])).Code);
        Assert.Equal("=", Assert.Single(Store.Load()).Community);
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
