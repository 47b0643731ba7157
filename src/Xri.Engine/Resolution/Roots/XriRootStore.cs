using System.Diagnostics;
using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>The file of registered roots. Writers take turns, readers never wait, and a damaged file is left alone.</summary>
public sealed class XriRootStore(string path)
{
    private const string FormatVersion = "1";
    private const string FileName = "roots.xml";

    private static readonly TimeSpan s_lockWait = TimeSpan.FromSeconds(30);

    /// <summary>The user's store. <c>XRI_CONFIG_PATH</c> names another file, or a folder for it.</summary>
    public static XriRootStore Default =>
        new(
            Environment.GetEnvironmentVariable("XRI_CONFIG_PATH").NullIfBlank() switch
            {
                null => System.IO.Path.Combine(
                    Environment.GetFolderPath(
                        Environment.SpecialFolder.ApplicationData,
                        Environment.SpecialFolderOption.DoNotVerify
                    ),
                    "XriModule",
                    FileName
                ),
                var file when File.Exists(file) || (!Directory.Exists(file) && System.IO.Path.HasExtension(file)) =>
                    file,
                var folder => System.IO.Path.Combine(folder, FileName),
            }
        );

    public string Path { get; } = System.IO.Path.GetFullPath(path);

    /// <exception cref="XriException">The file is damaged, or of a later format.</exception>
    public IReadOnlyList<XriRoot> Load()
    {
        try
        {
            return File.Exists(Path) ? Read(SafeXml.Load(Path)) : [];
        }
        catch (XriException e) when (e.Code != XriErrorCode.FileError)
        {
            throw new XriException(
                XriErrorCode.DamagedRootsFile,
                $"The roots file {DisplayText.Quote(Path)} cannot be used, and has been left as it is. "
                    + $"{e.Message} Mend it, or move it away and register the roots again.",
                e
            );
        }
    }

    /// <summary>Stores the roots, each in place of any earlier one for its community.</summary>
    public void Register(IEnumerable<XriRoot> roots) =>
        Update(stored =>
        {
            foreach (var root in roots)
            {
                stored.RemoveAll(old => old.Key == root.Key);
                stored.Add(root);
            }

            return true;
        });

    /// <summary>Removes a community's root, and says whether it had one.</summary>
    public bool Unregister(string community)
    {
        ArgumentNullException.ThrowIfNull(community);
        var key = XriRoot.KeyOf(community);
        return File.Exists(Path) && Update(stored => stored.RemoveAll(root => root.Key == key) > 0);
    }

    private static List<XriRoot> Read(XElement file)
    {
        if (file.Name != "XriRoots" || file.Elements().Any(element => element.Name != "Root"))
        {
            throw new XriException(
                XriErrorCode.DamagedRootsFile,
                "It is not an XriRoots element that holds only Root elements."
            );
        }

        return (string?)file.Attribute("version") is var version && version == FormatVersion
            ? [.. file.Elements().Select(ReadRoot)]
            : throw new XriException(
                XriErrorCode.DamagedRootsFile,
                $"Its format version is {DisplayText.Quote(version ?? "")}, "
                    + $"and this release reads version {FormatVersion}; a later release may have written it."
            );
    }

    private static XriRoot ReadRoot(XElement root)
    {
        var community = (string?)root.Attribute("community") ?? "";
        return root.Children("BaseXri").Values().FirstOrDefault() is { } baseXri
                ? XriRoot.FromBaseXri(baseXri, community)
            : root.Element("Descriptor") is { } descriptor
                ? XriRoot.FromDescriptor(DescriptorDocument.Read(descriptor, source: null).All[0], community)
            : XriRoot.FromUris(community, root.Children("Uri").Values());
    }

    private static XElement WriteRoot(XriRoot root) =>
        new(
            "Root",
            new XAttribute("community", root.Community),
            root.BaseXri is not null ? new XElement("BaseXri", root.BaseXri)
                : root.Descriptor is not null ? new XElement("Descriptor", root.Descriptor.Element)
                : root.Uri.Select(uri => new XElement("Uri", uri))
        );

    private bool Update(Func<List<XriRoot>, bool> change) => Files.Guard(Path, () =>
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(Path)!);
            using var turn = WaitForTurn();
            var roots = Load().ToList();
            if (!change(roots))
            {
                return false;
            }

            // Reading the result first keeps a file that passes the limits from replacing one that works.
            var content = SafeXml.ToBytes(
                new XElement("XriRoots", new XAttribute("version", FormatVersion), roots.Select(WriteRoot))
            );
            Read(SafeXml.Parse(content, charset: null, "The new roots file"));
            AtomicFile.Write(Path, content);
            return true;
        });

    // The lock file is never deleted: a waiter could otherwise lock a file that a newcomer no longer sees.
    private FileStream WaitForTurn()
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return new FileStream(Path + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (waited.Elapsed < s_lockWait && File.Exists(Path + ".lock"))
            {
                Thread.Sleep(10);
            }
        }
    }
}
