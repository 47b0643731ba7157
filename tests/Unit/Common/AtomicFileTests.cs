using System.Diagnostics;
using System.Runtime.Versioning;

namespace Xri.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private const string NullDevice = "3";
    private const string FullDevice = "7";

    private static readonly byte[] s_new = "new"u8.ToArray();

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_temporary_file_that_is_removed_meanwhile_is_named_as_the_cause()
    {
        var path = _folder.Write("a", "old");
        using var file = new AtomicFile(path);

        var failure = Assert.Throws<XriException>(() => Files.Guard(path, () => file.Commit(beforeReplacing: Remove)));

        Assert.Equal(XriErrorCode.FileNotFound, failure.Code);
        Assert.EndsWith("its folder or its temporary file was removed meanwhile.", failure.Message);
        Assert.Equal("old", File.ReadAllText(path));

        void Remove() => File.Delete(_folder[_folder.Names.Single(name => name != "a")]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("old and longer")]
    public void A_file_changes_only_when_it_is_committed(string old)
    {
        var path = old is null ? _folder["a"] : _folder.Write("a", old);
        using var file = new AtomicFile(path);
        file.Stream.Write(s_new);
        file.Stream.Flush();

        Assert.Equal(old, File.Exists(path) ? File.ReadAllText(path) : null);
        Assert.Matches(@"^\.xri-[0-9a-f]{32}\.tmp$", Assert.Single(_folder.Names, name => name != "a"));

        file.Commit();

        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal(["a"], _folder.Names);
    }

    [Fact]
    public void Without_a_commit_nothing_is_left_behind()
    {
        var path = _folder.Write("a", "old");
        var file = new AtomicFile(path);
        file.Stream.Write(s_new);

        file.Dispose();

        Assert.False(file.Stream.CanWrite);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["a"], _folder.Names);
    }

    [Fact]
    public void A_file_that_appeared_meanwhile_is_kept_when_overwriting_is_off()
    {
        using (var file = new AtomicFile(_folder["a"]))
        {
            file.Stream.Write(s_new);
            _folder.Write("a", "theirs");

            Assert.Throws<IOException>(() => file.Commit(overwrite: false));
        }

        Assert.Equal("theirs", File.ReadAllText(_folder["a"]));
        Assert.Equal(["a"], _folder.Names);
    }

    [Fact]
    public void Cleaning_up_does_not_mind_a_folder_that_vanished()
    {
        var folder = Directory.CreateDirectory(_folder["sub"]).FullName;
        using var file = new AtomicFile(Path.Combine(folder, "a"));
        file.Stream.Dispose();
        Directory.Delete(folder, recursive: true);

        file.Dispose();

        Assert.Empty(_folder.Names);
    }

    [Fact]
    public void A_reader_keeps_the_content_that_it_opened()
    {
        var path = _folder.Write("a", "old");
        using var reader = new StreamReader(Files.OpenRead(path));

        AtomicFile.Write(path, s_new);

        Assert.Equal("old", reader.ReadToEnd());
        Assert.Equal("new", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("a\0b", "is not a valid path")]
    [InlineData("", "is not a valid path")]
    [InlineData("/", "is a folder")]
    public void A_path_that_names_no_file_is_a_file_error(string path, string expected)
    {
        Action[] uses = [() => AtomicFile.Write(path, s_new), () => Files.OpenRead(path).Dispose()];

        foreach (var failure in uses.Select(Assert.Throws<XriException>))
        {
            Assert.Equal(XriErrorCode.FileError, failure.Code);
            Assert.Contains(expected, failure.Message);
        }
    }

    [Theory]
    [InlineData("a", "The file '")]
    [InlineData("missing/a", "The folder of '")]
    public void What_is_missing_is_named(string name, string expected)
    {
        var failure = Assert.Throws<XriException>(() => Files.OpenRead(_folder[name]));

        Assert.Equal(XriErrorCode.FileNotFound, failure.Code);
        Assert.StartsWith(expected, failure.Message);
    }

    [Theory]
    [InlineData(0, 5, 0)]
    [InlineData(5, 5, 5)]
    [InlineData(40_000, 20_000, 20_000)]
    [InlineData(20_000, 40_000, 20_000)]
    public void Reading_stops_at_the_end_or_the_limit(int length, int limit, int expected) =>
        Assert.Equal(expected, Files.ReadAtMost(new MemoryStream(new byte[length]), limit).Length);

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void A_file_keeps_its_mode_and_its_successor_has_it_from_the_start()
    {
        // The umask would open the first two up, and close the last one down.
        foreach (var octal in new[] { "600", "400", "666" })
        {
            var mode = (UnixFileMode)Convert.ToInt32(octal, 8);
            var path = _folder.Write(octal, "old");
            File.SetUnixFileMode(path, mode);
            using var file = new AtomicFile(path);

            Assert.Equal(mode, File.GetUnixFileMode(((FileStream)file.Stream).Name));
            file.Commit();
            Assert.Equal(mode, File.GetUnixFileMode(path));
        }
    }

    [UnixFact]
    public void Links_stay_and_the_file_at_their_end_is_replaced()
    {
        var target = _folder.Write("target", "old");
        File.CreateSymbolicLink(_folder["near"], "target");
        File.CreateSymbolicLink(_folder["far"], "near");

        AtomicFile.Write(_folder["far"], s_new);

        Assert.Equal("new", File.ReadAllText(target));
        Assert.Equal("near", new FileInfo(_folder["far"]).LinkTarget);
        Assert.Equal("target", new FileInfo(_folder["near"]).LinkTarget);
    }

    [UnixFact]
    public void A_relative_link_starts_from_the_folder_that_it_is_really_in()
    {
        var target = _folder.Write("target", "old");
        Directory.CreateDirectory(_folder["releases/1"]);
        File.CreateSymbolicLink(_folder["releases/1/link"], "../../target");
        Directory.CreateSymbolicLink(_folder["current"], "releases/1");

        AtomicFile.Write(_folder["current/link"], s_new);

        Assert.Equal("new", File.ReadAllText(target));
    }

    [AclFact]
    public void A_file_keeps_its_ACL_and_gains_none_from_its_folder()
    {
        // The owner and the user 1234 may read and write, and nobody else.
        const string Acl = "0200000001000600ffffffff02000600d204000004000000ffffffff10000600ffffffff20000000ffffffff";
        var shared = _folder.Write("shared", "old");
        var plain = _folder.Write("plain", "old");
        Assert.True(Holds($"not os.setxattr(path, 'system.posix_acl_access', bytes.fromhex('{Acl}'))", shared));
        AtomicFile.Write(shared, s_new);
        Assert.True(Holds($"not os.setxattr(path, 'system.posix_acl_default', bytes.fromhex('{Acl}'))", _folder.Path));
        AtomicFile.Write(plain, s_new);

        Assert.True(Holds($"os.getxattr(path, 'system.posix_acl_access').hex() == '{Acl}'", shared));
        Assert.True(Holds("'system.posix_acl_access' not in os.listxattr(path)", plain));

        static bool Holds(string condition, string path) =>
            Run(AclFactAttribute.Python, "-c", $"import os, sys; path = sys.argv[1]; assert {condition}", path) == 0;
    }

    // Only root may make a device, or give a file away.
    [DeviceFact]
    public void A_file_keeps_its_owner_and_group()
    {
        var path = _folder.Write("a", "old");
        Assert.Equal(0, Run("chown", "1234:5678", path));

        AtomicFile.Write(path, s_new);

        Assert.Equal(0, Run("sh", "-c", "ls -n \"$0\" | grep -q '1234 *5678'", path));
    }

    [UnixFact]
    public void A_link_to_a_missing_file_creates_it()
    {
        File.CreateSymbolicLink(_folder["link"], "target");

        AtomicFile.Write(_folder["link"], s_new);

        Assert.Equal("new", File.ReadAllText(_folder["target"]));
    }

    [UnixFact]
    public async Task A_pipe_is_written_to_and_stays_a_pipe()
    {
        var pipe = _folder["pipe"];
        Assert.Equal(0, Run("mkfifo", pipe));

        // Opened for both, a pipe waits for nobody.
        using var reader = new FileStream(pipe, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        AtomicFile.Write(pipe, s_new);

        Assert.Equal(0, Run("test", "-p", pipe));
        Assert.Equal(["pipe"], _folder.Names);
        Assert.Equal(s_new, await Task.Run(() => Files.ReadAtMost(reader, 3)).WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [UnixFact]
    public void An_open_descriptor_is_added_to_as_standard_output_would_be()
    {
        var path = _folder.Write("log", "old ");
        using var held = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);

        AtomicFile.Write($"/dev/fd/{held.SafeFileHandle.DangerousGetHandle()}", s_new);

        Assert.Equal("old new"u8.ToArray(), Files.ReadAtMost(held, 100));
    }

    [DeviceFact]
    public void A_device_is_written_to_and_stays_a_device()
    {
        var device = _folder["null"];
        Assert.True(TryMakeDevice(device, NullDevice));
        File.CreateSymbolicLink(_folder["link"], device);

        AtomicFile.Write(device, s_new);
        AtomicFile.Write(_folder["link"], s_new);

        Assert.Equal(0, Run("test", "-c", device));
        Assert.Equal(["link", "null"], _folder.Names);
    }

    [DeviceFact]
    public void A_full_disk_fails_the_commit_and_not_the_clean_up()
    {
        Assert.True(TryMakeDevice(_folder["full"], FullDevice));
        var abandoned = new AtomicFile(_folder["full"]);
        abandoned.Stream.Write(s_new);

        abandoned.Dispose();

        Assert.Throws<IOException>(() => AtomicFile.Write(_folder["full"], s_new));
    }

    // A copy, because a fault would otherwise replace the machine's own /dev/null.
    private static bool TryMakeDevice(string path, string minor) =>
        Run("sh", "-c", """(mknod "$0" c 1 "$1" && : > "$0") 2>&-""", path, minor) == 0;

    private static int Run(string program, params string[] arguments)
    {
        using var process = Process.Start(program, arguments);
        process.WaitForExit();
        return process.ExitCode;
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class DeviceFactAttribute : FactAttribute
    {
        public DeviceFactAttribute()
        {
            using var folder = new TempFolder();
            var isAllowed = OperatingSystem.IsLinux() && TryMakeDevice(folder["null"], NullDevice);
            Skip = isAllowed ? null : "It needs the right to make a device on Linux.";
        }
    }

    private sealed class AclFactAttribute : FactAttribute
    {
        public const string Python = "/usr/bin/python3";

        public AclFactAttribute() =>
            Skip = OperatingSystem.IsLinux() && File.Exists(Python) ? null : "It needs Linux and python3.";
    }
}
