using System.Collections.Concurrent;

namespace Xri.Engine;

/// <summary>Makes the first link of a chain from a root. Each root's descriptor is made only once.</summary>
internal sealed class RootLinks(Func<string, XriRoot> findRoot, XriClock clock)
{
    private readonly ConcurrentDictionary<(string Key, XriSyntax Syntax), XriDescriptor> _descriptors = new();

    /// <summary>The XRI of a community alone. A lone <c>!</c> is not valid 2.0, so it is held as 1.0.</summary>
    public static XriReference NameOf(XriReference xri) =>
        xri.Community == "!" ? XriReference.Parse("!") : xri.AuthorityOf([]);

    /// <exception cref="XriException">The community has no root, or its descriptor has expired.</exception>
    public Link For(XriReference xri, ResolutionContext context)
    {
        var root = findRoot(xri.Community!);
        var expires = root.Descriptor?.Expires;
        if (expires <= clock.UtcNow)
        {
            var community = DisplayText.Quote(root.Community);
            var cause = $"The root descriptor of {community} expired at {DisplayText.Time(expires.Value)}.";
            throw new XriException(XriErrorCode.DescriptorExpired, cause)
            {
                Remedy = RootRemedies.ProvideRoot.For(root.Community),
            };
        }

        context.Limit(expires);
        var name = NameOf(xri);
        var descriptor = _descriptors.GetOrAdd((root.Key, xri.Syntax), _ => Describe(root, xri.Syntax));
        return new Link(name, descriptor, Protocol.Of(xri).HasCanonicalIds ? Identity.OfRoot(name) : default);
    }

    private static XriDescriptor Describe(XriRoot root, XriSyntax syntax)
    {
        if (root.Descriptor?.Syntax == syntax)
        {
            return root.Descriptor;
        }

        var content = new DescriptorContent(root.Community) { NextAuthority = root.Uri };
        return DescriptorDocument.Read(DescriptorWriter.Write(content, syntax), source: null).All[0];
    }
}
