namespace Xri.Tests;

internal static partial class Laws
{
    [FuzzTarget]
    public static void Descriptor(byte[] bytes) =>
        Refusable(() =>
        {
            foreach (
                var descriptor in DescriptorDocument.Read(SafeXml.Parse(bytes, charset: null, "It"), source: null).All
            )
            {
                var again = Must(() => XriDescriptor.Parse(descriptor.Xml)[0]);
                Require(Summary(again) == Summary(descriptor), "a descriptor's Xml reads the same", descriptor.Xml);
                _ = SchemaCheck.Find(descriptor).Count();
                _ = Must(() =>
                    descriptor.SelectServices(
                        "http://example.com/",
                        "/a*b",
                        "text/html",
                        XriReference.Parse("=a/b?c", descriptor.Syntax)
                    )
                );
                _ = Identity.OfRoot(XriReference.Parse("=", XriSyntax.V2)).OfChild(descriptor.CanonicalId);
            }

            static string Summary(XriDescriptor d) =>
                $"{d.Resolved}|{d.Expires:O}|{d.NextAuthority}|{d.LocalAccess}|{d.Mapping}|{d.Service}|{d.CanonicalId}|{d.Status}";
        });
}
