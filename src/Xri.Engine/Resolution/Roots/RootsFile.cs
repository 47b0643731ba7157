using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>The format of the file of registered roots.</summary>
internal static class RootsFile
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
