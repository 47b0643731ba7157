namespace Xri.Tests;

public class CheckpointTests : ResolverTest
{
    private static readonly Dictionary<string, string> s_settings = new() { ["Root"] = "= http://xri.example/" };

    private readonly List<string> _asked = [];
    private readonly TempFolder _folder;
    private readonly XriResolver _resolver;

    public CheckpointTests()
    {
        _folder = Own(new TempFolder());
        Server.On("/.a", Leaf());
        Server.On("/.b", Leaf("Cache-Control: max-age=60"));
        Server.On("/.busy", Reply.Status(503));
        Server.On("/.denied", Reply.Status(403));
        Server.On("/.portal", Reply.Text("<html>Sign in</html>"));
        Options = Options with { MaximumRetryCount = 0 };
        _resolver = NewResolver();
    }

    private string Path => _folder["job"];

    [Fact]
    public async Task A_second_run_asks_only_for_new_XRIs_and_for_failures_that_may_pass()
    {
        string[] xris = ["=a/é", "=nobody", "=busy", "=denied", "=portal"];
        var first = await Run(Open(), xris);
        var second = await Run(Open(), ["=b", .. xris]);

        Assert.Equal([Endpoint, .. first], second);
        Assert.Equal(["=b", "=busy", "=denied", "=portal"], _asked);
    }

    [Fact]
    public async Task A_file_that_is_cut_anywhere_keeps_its_whole_lines()
    {
        var expected = await Run(Open(), "=b/1", "=b/é");
        var whole = File.ReadAllBytes(Path);
        for (var length = 0; length < whole.Length; length++)
        {
            var rows = Math.Max(0, whole.Take(length).Count(b => b == '\n') - 1);
            File.WriteAllBytes(Path, whole[..length]);

            Assert.Equal(expected, await Run(Open(), "=b/1", "=b/é"));
            Assert.Equal(2 - rows, _asked.Count);
            using var mended = Open();
            Assert.Equal(2, mended.Count);
        }
    }

    [Fact]
    public async Task A_damaged_line_is_asked_for_again_and_the_later_ones_are_not()
    {
        await Run(Open(), "=a/1", "=a/2", "=a/3");
        File.WriteAllText(Path, File.ReadAllText(Path).Replace(Endpoint + "2", Endpoint + "9"));

        Assert.Equal(Endpoint + "2", (await Run(Open(), "=a/1", "=a/2", "=a/3"))[1]);
        Assert.Equal(["=a/2"], _asked);
    }

    [Fact]
    public async Task A_full_disk_costs_only_the_rows_that_came_while_it_was_full()
    {
        var disk = new SmallDisk();
        var checkpoint = new XriCheckpoint(disk, Path, s_settings, isBrief: true);
        await Ask(checkpoint, "=a/1");
        disk.Room = disk.Length + 30;
        Assert.Equal(Endpoint + "2", await Ask(checkpoint, "=a/2"));
        Assert.Contains("No space left", Assert.Single(Warnings));
        disk.Room = long.MaxValue;
        await Ask(checkpoint, "=a/3");

        File.WriteAllBytes(Path, disk.ToArray());
        await Run(Open(), "=a/1", "=a/2", "=a/3");
        Assert.Equal(["=a/2"], _asked);
    }

    [Fact]
    public async Task Neither_a_setting_nor_an_XRI_with_a_password_is_stored()
    {
        await Run(Open(), "xri://ann:hunter2@files.example/", "=a");
        Assert.DoesNotMatch(@"hunter2|xri\.example", File.ReadAllText(Path));
    }

    [Theory]
    [InlineData("Xri,Owner\n=a,Sales\n", "not a checkpoint")]
    [InlineData("=a", "not a checkpoint")]
    [InlineData("XriCheckpoint\t2\tRoot=0\nrow", "format '2'")]
    [InlineData("XriCheckpoint\t1\nrow\n", "other settings for: Root.")]
    [InlineData("XriCheckpoint\t1\tRoot=0\tService=1\nrow", "other settings for: Root, Service.")]
    public void Another_file_is_refused_and_left_as_it_is(string content, string problem)
    {
        _folder.Write("job", content);
        var failure = Assert.Throws<XriException>(Open);

        Assert.Equal(XriErrorCode.InvalidCheckpoint, failure.Code);
        Assert.Contains(problem, failure.Message);
        Assert.Equal(content, File.ReadAllText(Path));
    }

    [Fact]
    public async Task A_file_without_rows_serves_any_job()
    {
        _folder.Write("job", "XriCheckpoint\t1\tRoot=0\n");
        await Run(Open(), "=a");
        using var reopened = Open();
        Assert.Equal(1, reopened.Count);
    }

    [UnixFact]
    public void A_file_that_has_taken_its_place_is_not_deleted()
    {
        var checkpoint = Open();
        File.Move(_folder.Write("report", "Xri\n"), Path, overwrite: true);
        checkpoint.Delete();
        Assert.Equal("Xri\n", File.ReadAllText(Path));
    }

    [Fact]
    public void Two_jobs_cannot_share_a_file()
    {
        using var first = Open();
        Assert.Equal(XriErrorCode.FileError, Assert.Throws<XriException>(Open).Code);
    }

    [Fact]
    public async Task Format_1_is_read()
    {
        File.Copy(System.IO.Path.Combine(AppContext.BaseDirectory, "Data/formats/checkpoint-1.txt"), Path);
        using var checkpoint = Open();
        var home = await checkpoint.ResolveAsync(Parse("xri://=example*home"), resolve: null);

        Assert.Equal((3, new DateTimeOffset(2026, 1, 2, 3, 4, 5, default)), (checkpoint.Count, checkpoint.Oldest));
        Assert.Equal(("xri://=!1A2B!7", XriCanonicalIdStatus.Verified), (home.CanonicalId, home.CanonicalIdStatus));
        Assert.Equal(["*example", "*home"], home.Steps.Select(step => step.SubSegment));
        Assert.Equal(["*home"], home.Descriptor.Resolved);
        Assert.Equal("https://files.example.com/home/notes", await Ask(checkpoint, "=example.home/notes"));
        Assert.StartsWith("NameNotFound", await Ask(checkpoint, "=example.nobody"));
        Assert.Empty(_asked);
    }

    private XriCheckpoint Open() => XriCheckpoint.Open(Path, s_settings, isBrief: true);

    private async Task<List<string>> Run(XriCheckpoint checkpoint, params string[] xris)
    {
        using var open = checkpoint;
        _asked.Clear();
        var results = new List<string>();
        foreach (var xri in xris)
        {
            results.Add(await Ask(checkpoint, xri));
        }

        return results;
    }

    private async Task<string> Ask(XriCheckpoint checkpoint, string text)
    {
        var xri = XriReference.Parse(text);
        try
        {
            return (await checkpoint.ResolveAsync(xri, ResolveAsync, Warnings.Enqueue)).Uri;
        }
        catch (XriException failure)
        {
            return $"{failure.ErrorId} {failure.Message}";
        }

        Task<XriResolution> ResolveAsync(Action<string> warn)
        {
            _asked.Add(text);
            return _resolver.ResolveAsync(xri, warn: warn);
        }
    }

    /// <summary>Writes as much as fits, and then fails.</summary>
    private sealed class SmallDisk : MemoryStream
    {
        public long Room { get; set; } = long.MaxValue;

        public override void Write(byte[] buffer, int offset, int count)
        {
            var fitting = (int)Math.Min(count, Room - Position);
            base.Write(buffer, offset, fitting);
            if (fitting < count)
            {
                throw new IOException("No space left on device.");
            }
        }
    }
}
