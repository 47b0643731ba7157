using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;

namespace Xri.Engine;

/// <summary>Where resolution starts for one community. One root serves both syntax versions.</summary>
public sealed class XriRoot
{
    private const string UserRelative = "*";

    private XriDescriptor? _asV1;
    private XriDescriptor? _asV2;

    private XriRoot(string community, IEnumerable<string> uris, XriReference? baseXri = null)
    {
        var parsed = ParseCommunity(community);
        Community = parsed.Community!;
        Key = parsed.Key;
        Uri = uris.ToCollection();
        Base = baseXri;
        if (Community == UserRelative && baseXri is null)
        {
            throw Invalid("The community '*' stands for a base XRI such as 'xri:@example/', not for a server.");
        }

        if (Community != UserRelative && baseXri is not null)
        {
            throw Invalid("Only the community '*' takes a base XRI.");
        }
    }

    /// <summary>A global context symbol or a cross-reference.</summary>
    public string Community { get; }

    /// <summary>The root authority's mirrors.</summary>
    public XriCollection<string> Uri { get; }

    /// <summary>For the community <c>*</c>, what user-relative XRIs are joined to.</summary>
    public string? BaseXri => Base?.Xri;

    /// <summary>The community's own descriptor, if the root was made from one.</summary>
    public XriDescriptor? Descriptor { get; private init; }

    /// <summary>That descriptor as text, so that a flat copy such as a row of CSV holds the whole root.</summary>
    public string? DescriptorXml => Descriptor?.Xml;

    internal string Key { get; }

    internal XriReference? Base { get; }

    /// <summary>A root from the URLs of its mirrors, in the order in which they are to be tried.</summary>
    /// <exception cref="XriException">The community or a URI is not valid.</exception>
    public static XriRoot FromUris(string community, IEnumerable<string> uris)
    {
        var root = new XriRoot(community, uris.Select(uri => uri.Trim()));
        if (root.Uri.DefaultIfEmpty("").FirstOrDefault(uri => !AbsoluteUri.IsHttp(uri)) is { } bad)
        {
            var name = DisplayText.Quote(community);
            throw Invalid($"The root of {name} must be an http or https URL, but is {DisplayText.Quote(bad)}.");
        }

        return root;
    }

    /// <summary>A root from its descriptor. The community defaults to the descriptor's <c>Resolved</c>.</summary>
    /// <exception cref="XriException">There is no valid community, or the descriptor is an XRD 1.0.</exception>
    public static XriRoot FromDescriptor(XriDescriptor descriptor, string? community = null)
    {
        ArgumentNullException.ThrowIfNull(descriptor);
        if (descriptor.Format is not AuthorityFormat)
        {
            throw Invalid($"The descriptor is {descriptor.Format.Description}, which describes no XRI authority.");
        }

        community ??= descriptor.Resolved.FirstOrDefault();
        if (community is null)
        {
            throw new XriException(XriErrorCode.InvalidRoot, "The descriptor does not name its community.")
            {
                Remedy = RootRemedies.NameCommunity,
            };
        }

        var uris = descriptor.NextAuthority?.Uri ?? XriCollection<string>.None;
        return new XriRoot(community, uris) { Descriptor = descriptor };
    }

    /// <summary>The root of the community <c>*</c>.</summary>
    /// <exception cref="XriException">The base is relative, or is itself under <c>*</c>.</exception>
    public static XriRoot FromBaseXri(string baseXri, string community = UserRelative)
    {
        var xri = XriReference.ParseOrNull(baseXri, XriSyntax.V1);
        if (xri is not { IsAbsolute: true, Parts.IsUserRelative: false })
        {
            throw Invalid(
                "The base of '*' must be an absolute XRI 1.0 outside '*', such as 'xri:@example/', "
                    + $"but is {DisplayText.Quote(baseXri)}."
            );
        }

        return new XriRoot(community, [], xri);
    }

    /// <summary>
    /// The roots in a file of descriptors. <paramref name="community"/> names a lone descriptor's, or picks one of
    /// several. Of several, one that cannot be a root is skipped with a warning.
    /// </summary>
    /// <exception cref="XriException">The file cannot be read, or holds no such root.</exception>
    public static IReadOnlyList<XriRoot> Load(string path, string? community = null, Action<string>? warn = null)
    {
        var descriptors = XriDescriptor.Load(path, warn);
        if (descriptors is [var only])
        {
            return [FromDescriptor(only, community)];
        }

        var roots = descriptors
            .Select(descriptor => FromDescriptorOrWarn(descriptor, path, warn))
            .OfType<XriRoot>()
            .Where(root => community is null || root.IsFor(community))
            .ToList();
        if (roots.Count == 0)
        {
            var wanted = community is null ? "" : $" for {DisplayText.Quote(community)}";
            throw Invalid($"{DisplayText.Quote(path)} describes no root{wanted}.");
        }

        return roots;
    }

    /// <summary>Whether this is the root of a community, however that is spelled.</summary>
    /// <exception cref="XriException">The text is not a community.</exception>
    public bool IsFor(string community)
    {
        ArgumentNullException.ThrowIfNull(community);
        return Key == KeyOf(community);
    }

    public override string ToString() => $"{Community} {BaseXri ?? Uri.ToString()}";

    /// <summary>Equal for all spellings of a community.</summary>
    internal static string KeyOf(string community) => ParseCommunity(community).Key;

    /// <summary>The XRI of a community alone. A lone <c>!</c> is not valid 2.0, so it is held as 1.0.</summary>
    internal static XriReference NameOf(XriReference xri) =>
        xri.Community == "!" ? XriReference.Parse("!") : xri.AuthorityOf([]);

    /// <summary>Its own descriptor if that is of this version, or else one that names its mirrors.</summary>
    internal XriDescriptor DescriptorIn(XriSyntax syntax)
    {
        ref var known = ref syntax == XriSyntax.V2 ? ref _asV2 : ref _asV1;
        known ??= Descriptor?.Syntax == syntax ? Descriptor : Describe(syntax);
        return known;
    }

    private static XriRoot? FromDescriptorOrWarn(XriDescriptor descriptor, string path, Action<string>? warn)
    {
        try
        {
            return FromDescriptor(descriptor);
        }
        catch (XriException e)
        {
            var place = $"line {descriptor.Element.Line()} of {DisplayText.Quote(path)}";
            warn?.Invoke($"The descriptor on {place} is skipped. {e.Message}");
            return null;
        }
    }

    private static XriReference ParseCommunity(string community)
    {
        // XRI 2.0's '!' is not a whole XRI in its own syntax, but is one in 1.0's.
        var text = community.Trim();
        text = text.HasPrefix("xri://") ? text["xri://".Length..] : text;
        var xri = XriReference.ParseOrNull(text, XriSyntax.V1) ?? XriReference.ParseOrNull(text, XriSyntax.V2);
        if (xri is not { Parts: { Root: not null, Names.Count: 0, Path.Count: 0, Query: null, Fragment: null } })
        {
            var cause =
                $"{DisplayText.Quote(community)} is not a community, which is = @ + $ ! * or a cross-reference.";
            throw new XriException(XriErrorCode.InvalidRoot, cause) { Remedy = RootRemedies.CheckCommunity };
        }

        return xri;
    }

    private static XriException Invalid(string message) => new(XriErrorCode.InvalidRoot, message);

    private XriDescriptor Describe(XriSyntax syntax)
    {
        var content = new DescriptorContent(Community) { NextAuthority = Uri };
        return DescriptorDocument.Read(DescriptorWriter.Write(content, syntax), source: null).All[0];
    }
}
