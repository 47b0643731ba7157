#nullable enable

using System.Text;
using Xri.Engine.Descriptors;
using Xri.Engine.Diagnostics.Audit;
using Xri.Engine.Resolution.Discovery;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Tests;

internal static partial class Laws
{
    [FuzzTarget]
    public static void Descriptor(byte[] bytes) =>
        Refusable(() =>
        {
            var text = DescriptorText.Decode(bytes, charset: null, "It");
            foreach (var descriptor in DescriptorDocument.Parse(text, "http://example.com/", "It").All)
            {
                CheckDescriptor(descriptor);
            }
        });

    [FuzzTarget]
    public static void HtmlMeta(byte[] bytes)
    {
        const string Planted = "<head><meta http-equiv='X-XRDS-Location' content='planted'>";
        var found = Find(bytes);

        // The space keeps a byte-order mark from choosing the encoding.
        var html = " " + Decode(bytes);
        Require(FindIn(Planted + html) == "planted", "nothing after a location changes it", html);
        Require(FindIn("<head></head>" + html) is null, "nothing after the head counts", html);
        Require(FindIn("<head><p>" + html) is null, "nothing after an element of the body counts", html);
        Require(found is null || found.Length < bytes.Length, "a location comes from the page", html);
        if (FindIn(html) is { } location)
        {
            Require(FindIn(html + "'\">" + Planted) == location, "the first location stands", html);
        }

        static string? Find(byte[] page) => HtmlHead.FindMeta(page, charset: null, ["X-XRDS-Location"]);

        static string? FindIn(string page) => Find(Encoding.UTF8.GetBytes(page));
    }

    private static void CheckDescriptor(XriDescriptor descriptor)
    {
        var again = Must(() => XriDescriptor.Parse(descriptor.Xml)[0]);
        Require(Summary(again) == Summary(descriptor), "a descriptor's Xml reads the same", descriptor.Xml);

        var xri = XriReference.Parse("=a/b?c", descriptor.Syntax);
        var selected = Must(() => descriptor.SelectServices("http://example.com/", "/a*b", "text/html", xri));
        var isRanked = selected
            .SkipWhile(service => !service.Entry.LeadsNowhere)
            .All(service => service.Entry.LeadsNowhere);
        Require(isRanked, "a service that leads nowhere comes last", descriptor.Xml);

        _ = Must(() => descriptor.Service.Sum(service => service.AbsoluteUri.Count + service.TitleByLanguage.Count));
        _ = SchemaCheck.Find(descriptor).Count();
        _ = Identity.OfRoot(XriReference.Parse("=", XriSyntax.V2)).OfChild(descriptor.CanonicalId);

        static string Summary(XriDescriptor d) =>
            $"{d.Resolved}|{d.Expires:O}|{d.NextAuthority}|{d.LocalAccess}|{d.Mapping}|{d.Service}|{d.CanonicalId}|"
            + $"{d.Status}|{d.Subject}|{d.Alias}|{d.Property}|{d.Extension}";
    }
}
