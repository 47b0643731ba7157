using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>One kind of descriptor: how it is recognised and read, and how its services are chosen.</summary>
internal abstract class DescriptorFormat
{
    public abstract XriSyntax Syntax { get; }

    /// <summary>What to call one in a message.</summary>
    public virtual string Description => $"a {Syntax} descriptor";

    // Made on first use. A static initialiser could run inside a subclass's, while its Instance is still null.
    private static DescriptorFormat[] All => field ??= [V1Format.Instance, XrdFormat.Instance, LinkFormat.Instance];

    /// <summary>The format of which an element is a descriptor, if any.</summary>
    public static DescriptorFormat? Of(XElement element) => Array.Find(All, format => format.Recognizes(element));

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
