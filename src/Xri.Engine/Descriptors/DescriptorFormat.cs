using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>One kind of descriptor: how it is recognised and read, and how its services are chosen.</summary>
internal abstract class DescriptorFormat
{
    private static readonly DescriptorFormat[] s_all = [V1Format.Instance, XrdFormat.Instance, LinkFormat.Instance];

    public abstract XriSyntax Syntax { get; }

    /// <summary>What to call one in a message.</summary>
    public virtual string Description => $"a {Syntax} descriptor";

    /// <summary>The format of which an element is a descriptor, if any.</summary>
    public static DescriptorFormat? Of(XElement element) => Array.Find(s_all, format => format.Recognizes(element));

    public abstract XriDescriptor Read(XElement element, DescriptorDocument document);

    /// <summary>The matching services, best first.</summary>
    public abstract IEnumerable<XriService> Select(XriDescriptor descriptor, ServiceQuery query);

    protected abstract bool Recognizes(XElement element);
}

/// <summary>The format in which the authorities of one version of XRI answer.</summary>
internal abstract class AuthorityFormat : DescriptorFormat
{
    public abstract string MediaType { get; }

    public static AuthorityFormat Of(XriSyntax syntax) =>
        syntax == XriSyntax.V2 ? XrdFormat.Instance : V1Format.Instance;

    /// <summary>The whole document that an authority sends.</summary>
    public abstract XElement Write(DescriptorContent content);
}
