using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Diagnostics.Audit;
using Xri.Engine.Diagnostics.Zones;
using Xri.Engine.Hosting.Export;
using Xri.Engine.Hosting.Server;

namespace Xri.Tests;

internal static partial class Laws
{
    [FuzzTarget]
    public static void Zone(byte[] bytes) => WithFile(bytes, OfZone);

    private static void OfZone(string path) =>
        Refusable(() =>
        {
            var zone = XriZone.Load(path, XriSyntax.Auto);
            var responder = new ZoneResponder(zone, "http://127.0.0.1/");
            _ = Must(() => zone.GetRoots("http://127.0.0.1/"));
            foreach (var node in zone.Names)
            {
                var answer = Must(() => responder.Find($"{node.Parent!.Folder}/{node.RequestName}"));
                Require(answer.Status == 200, "a zone serves each of its names", node.Name.Xri);
                var document = Must(() =>
                    DescriptorDocument.Read(SafeXml.Parse(answer.Body, charset: null, "It"), source: null)
                );
                Require(document.All[0].Status is null or 100, "a zone finds each of its names", node.Name.Xri);
                Require(
                    !SchemaCheck.Find(document.All[0]).Concat(document.Warnings).Any(),
                    "a zone's descriptors are valid",
                    document.All[0].Xml
                );

                var comparison = new ZoneComparison(node, document.All[0]);
                comparison.CompareEndpoints();
                comparison.CompareMappings();
                comparison.CompareDelegations();
                comparison.CompareExpiry();
                Require(comparison.Findings.Count == 0, "a zone agrees with its own descriptors", document.All[0].Xml);
            }

            var files = StaticName.ListFor(zone, forWindows: true).Select(name => name.File).ToList();
            Require(files.Distinct().Count() == files.Count, "each name is exported to a file of its own", path);
        });
}
