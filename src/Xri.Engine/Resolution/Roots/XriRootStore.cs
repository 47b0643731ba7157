using System.Diagnostics;
using System.Xml.Linq;
using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Resolution.Roots;
using static System.Environment;

namespace Xri.Engine;

/// <summary>
/// The file of registered roots. Writers take turns, a reader sees the roots as they were before a change or after it,
/// and a damaged file is left alone.
/// </summary>
public sealed class XriRootStore(string path)
{
    private const string FileName = "roots.xml";

    private static readonly TimeSpan s_lockWait = TimeSpan.FromSeconds(30);

    /// <summary>The user's store. <c>XRI_CONFIG_PATH</c> names another file, or a folder for it.</summary>
    public static XriRootStore Default => new(FindDefaultPath());

    /// <summary>The full path of the file, which need not exist.</summary>
    public string Path { get; } = Files.GetFullPath(path);

    // Never deleted: a waiter could otherwise lock a file that a newcomer does not see.
    private string LockPath => Path + ".lock";

    private bool IsInUse => File.Exists(Path) || File.Exists(LockPath);

    /// <summary>The registered roots, in the order of their registration.</summary>
    /// <exception cref="XriException">The file cannot be read, is damaged, or is of a later format.</exception>
    public IReadOnlyList<XriRoot> Load()
    {
        try
        {
            return IsInUse ? Read() : [];
        }
        catch (XriException e) when (e.Code != XriErrorCode.DamagedRootsFile && File.Exists(LockPath))
        {
            // On some file systems a file is missing or shut while it is replaced. It is not once the writer is done.
            using var turn = Files.Guard(Path, () => WaitForLock(FileMode.Open, FileAccess.Read, FileShare.Read));
            return ReadIfExists();
        }
    }

    /// <summary>The registered root of a community, however that is spelled.</summary>
    /// <exception cref="XriException">It has none, or the file cannot be used.</exception>
    public XriRoot Find(string community)
    {
        ArgumentNullException.ThrowIfNull(community);
        return new RootTable([], this).Find(community);
    }

    /// <summary>Stores the roots, each in place of any earlier one for its community.</summary>
    public void Register(IEnumerable<XriRoot> roots)
    {
        ArgumentNullException.ThrowIfNull(roots);
        Update(stored =>
        {
            foreach (var root in roots)
            {
                stored.RemoveAll(old => old.Key == root.Key);
                stored.Add(root);
            }

            return true;
        });
    }

    /// <summary>Removes a community's root, and says whether it had one.</summary>
    public bool Unregister(string community)
    {
        ArgumentNullException.ThrowIfNull(community);
        var key = XriRoot.KeyOf(community);
        return IsInUse && Update(stored => stored.RemoveAll(root => root.Key == key) > 0);
    }

    private static string FindDefaultPath()
    {
        var configured = GetEnvironmentVariable("XRI_CONFIG_PATH");
        if (!configured.HasText())
        {
            var settings = GetFolderPath(SpecialFolder.ApplicationData, SpecialFolderOption.DoNotVerify);
            return System.IO.Path.Combine(settings, "XriModule", FileName);
        }

        var path = Files.GetFullPath(configured);
        var isFile = File.Exists(path) || (!Directory.Exists(path) && System.IO.Path.HasExtension(path));
        return isFile ? path : System.IO.Path.Combine(path, FileName);
    }

    private List<XriRoot> Read()
    {
        try
        {
            return RootsFile.Read(SafeXml.Load(Path));
        }
        catch (XriException e) when (e.Code is not (XriErrorCode.FileError or XriErrorCode.FileNotFound))
        {
            var message =
                $"The roots file {DisplayText.Quote(Path)} cannot be used, and has been left as it is. "
                + $"{e.Message} Fix it, or move it away and register the roots again.";
            throw new XriException(XriErrorCode.DamagedRootsFile, message, e);
        }
    }

    private List<XriRoot> ReadIfExists() => File.Exists(Path) ? Read() : [];

    private bool Update(Func<List<XriRoot>, bool> change)
    {
        try
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(Path) ?? Path);
            using var turn = WaitForLock(FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            var roots = ReadIfExists();
            if (!change(roots))
            {
                return false;
            }

            AtomicFile.Write(Path, RootsFile.Write(roots));
            return true;
        }
        catch (Exception e) when (Files.IsFileFailure(e))
        {
            throw Files.Describe(Path, e);
        }
    }

    private FileStream WaitForLock(FileMode mode, FileAccess access, FileShare share)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return new FileStream(LockPath, mode, access, share);
            }
            catch (IOException) when (waited.Elapsed < s_lockWait && File.Exists(LockPath))
            {
                Thread.Sleep(10);
            }
        }
    }

    /// <summary>The format of the file of registered roots.</summary>
    private static class RootsFile
    {
        private const string Version = "1";

        public static List<XriRoot> Read(XElement file)
        {
            if (file.Name != "XriRoots" || file.Elements().Any(element => element.Name != "Root"))
            {
                throw Damaged("It is not an XriRoots element that holds only Root elements.");
            }

            var version = (string?)file.Attribute("version") ?? "";
            if (version != Version)
            {
                throw Damaged(
                    $"Its format version is {DisplayText.Quote(version)}, and this release reads version {Version}. "
                        + "A later release may have written it."
                );
            }

            return [.. file.Elements().Select(ReadRoot)];
        }

        public static byte[] Write(IEnumerable<XriRoot> roots)
        {
            var file = new XElement("XriRoots", new XAttribute("version", Version), roots.Select(WriteRoot));
            var content = SafeXml.ToBytes(file);

            // Reading it back keeps a file that is over a limit from replacing one that works.
            Read(SafeXml.Parse(content, charset: null, "The new roots file"));
            return content;
        }

        private static XriRoot ReadRoot(XElement root)
        {
            var community = (string?)root.Attribute("community") ?? "";
            if (root.Children("BaseXri").Values().FirstOrDefault() is { } baseXri)
            {
                return XriRoot.FromBaseXri(baseXri, community);
            }

            if (root.Element("Descriptor") is { } descriptor)
            {
                return XriRoot.FromDescriptor(DescriptorDocument.Read(descriptor, source: null).All[0], community);
            }

            return XriRoot.FromUris(community, root.Children("Uri").Values());
        }

        private static XElement WriteRoot(XriRoot root)
        {
            object content = root switch
            {
                { BaseXri: { } baseXri } => new XElement("BaseXri", baseXri),
                { Descriptor: { } descriptor } => new XElement("Descriptor", descriptor.Element),
                _ => root.Uri.Select(uri => new XElement("Uri", uri)),
            };
            return new XElement("Root", new XAttribute("community", root.Community), content);
        }

        private static XriException Damaged(string problem) => new(XriErrorCode.DamagedRootsFile, problem);
    }
}
