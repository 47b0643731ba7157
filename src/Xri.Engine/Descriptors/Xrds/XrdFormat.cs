using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>XRI 2.0's XRD, which Yadis, OAuth and OpenSocial use too.</summary>
internal sealed class XrdFormat : AuthorityFormat
{
    public static XrdFormat Instance { get; } = new();

    public override XriSyntax Syntax => XriSyntax.V2;

    public override string MediaType => DescriptorFormats.XrdsMediaType;

    public override XriDescriptor Read(XElement element, DescriptorDocument document) =>
        new XrdReader(document).Read(element);

    public override XElement Write(DescriptorContent content) => XrdWriter.WriteXrds([content]);

    public override IEnumerable<XriService> Select(XriDescriptor descriptor, ServiceQuery query) =>
        new XrdSelection(query).Among(descriptor.Service).Select(service => new XriService(service.Entry, query.Xri));

    protected override bool Recognizes(XElement element) => element.Is(DescriptorFormats.Xrd, "XRD");
}
