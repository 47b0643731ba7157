namespace Xri.Engine;

/// <summary>Where resolution starts for one community. One root serves both syntax versions.</summary>
public sealed class XriRoot
{
    private const string UserRelative = "*";

    private XriRoot(
        string community,
        IEnumerable<string> uris,
        XriDescriptor? descriptor = null,
        XriReference? baseXri = null
    )
    {
        var parsed = ParseCommunity(community);
        (Community, Key, Uri, Descriptor, Base) = (
            parsed.Community!,
            parsed.Key,
            uris.ToCollection(),
            descriptor,
            baseXri
        );
        if ((Community == UserRelative) != (baseXri is not null))
        {
            throw Invalid(
                baseXri is null
                    ? "The community '*' stands for a base XRI such as 'xri:@example/', not for a server."
                    : "Only the community '*' takes a base XRI."
            );
        }
    }

    /// <summary>A global context symbol or a cross-reference.</summary>
    public string Community { get; }

    /// <summary>The root authority's mirrors.</summary>
    public XriCollection<string> Uri { get; }

    /// <summary>For the community <c>*</c>, what user-relative XRIs are joined to.</summary>
    public string? BaseXri => Base?.Xri;

    /// <summary>The community's own descriptor, if the root was made from one.</summary>
    public XriDescriptor? Descriptor { get; }

    internal string Key { get; }

    internal XriReference? Base { get; }

    /// <exception cref="XriException">The community or a URI is not valid.</exception>
    public static XriRoot FromUris(string community, IEnumerable<string> uris)
    {
        var root = new XriRoot(community, uris.Select(uri => uri.Trim()));
        return root.Uri.DefaultIfEmpty("").FirstOrDefault(uri => !AbsoluteUri.IsHttp(uri)) is { } bad
            ? throw Invalid(
                $"The root of {DisplayText.Quote(community)} must be an http or https URL, but is {DisplayText.Quote(bad)}."
            )
            : root;
    }

    /// <summary>A root from its descriptor. The community defaults to the descriptor's <c>Resolved</c>.</summary>
    /// <exception cref="XriException">There is no valid community.</exception>
    public static XriRoot FromDescriptor(XriDescriptor descriptor, string? community = null)
    {
        ArgumentNullException.ThrowIfNull(descriptor);
        var name = community
            ?? descriptor.Resolved.FirstOrDefault()
            ?? throw Invalid("The descriptor has no Resolved element to name its community. Give -Community.");
        return new XriRoot(name, descriptor.NextAuthority?.Uri ?? XriCollection<string>.None, descriptor);
    }

    /// <summary>The root of the community <c>*</c>.</summary>
    /// <exception cref="XriException">The base is relative, or is itself under <c>*</c>.</exception>
    public static XriRoot FromBaseXri(string baseXri, string community = UserRelative) =>
        XriReference.ParseOrNull(baseXri, XriSyntax.V1) is { IsAbsolute: true, Parts.IsUserRelative: false } xri
            ? new XriRoot(community, [], baseXri: xri)
            : throw Invalid(
                $"The base of '*' must be an absolute XRI 1.0 outside '*', such as 'xri:@example/', but is {DisplayText.Quote(baseXri)}."
            );

    /// <summary>
    /// The roots in a file of descriptors. <paramref name="community"/> names a lone descriptor's, or picks one of several.
    /// Of several, one that cannot be a root is skipped with a warning.
    /// </summary>
    /// <exception cref="XriException">The file cannot be read, or holds no such root.</exception>
    public static IReadOnlyList<XriRoot> Load(string path, string? community = null, Action<string>? warn = null)
    {
        var descriptors = XriDescriptor.Load(path, warn);
        if (descriptors is [var only])
        {
            return [FromDescriptor(only, community)];
        }

        var roots = new List<XriRoot>();
        foreach (var descriptor in descriptors)
        {
            try
            {
                roots.Add(FromDescriptor(descriptor));
            }
            catch (XriException e)
            {
                warn?.Invoke(
                    $"The descriptor on line {descriptor.Element.Line()} of {DisplayText.Quote(path)} is skipped. {e.Message}"
                );
            }
        }

        roots.RemoveAll(root => community is not null && root.Key != KeyOf(community));
        return roots.Count > 0
            ? roots
            : throw Invalid(
                $"{DisplayText.Quote(path)} describes no root{(community is null ? "" : " for " + DisplayText.Quote(community))}."
            );
    }

    public override string ToString() => $"{Community} {BaseXri ?? Uri.ToString()}";

    /// <summary>Equal for all spellings of a community.</summary>
    internal static string KeyOf(string community) => ParseCommunity(community).Key;

    private static XriReference ParseCommunity(string community)
    {
        // XRI 2.0's '!' is no whole XRI in its own syntax, but is one in 1.0's.
        var text = community.Trim();
        text = text.HasPrefix("xri://") ? text["xri://".Length..] : text;
        return
            (XriReference.ParseOrNull(text, XriSyntax.V1) ?? XriReference.ParseOrNull(text, XriSyntax.V2))
                is { Parts: { Root: not null, Names.Count: 0, Path.Count: 0, Query: null, Fragment: null } } xri
            ? xri
            : throw Invalid(
                $"{DisplayText.Quote(community)} is not a community. Give one of = @ + $ ! * or a cross-reference, in single quotes."
            );
    }

    private static XriException Invalid(string message) => new(XriErrorCode.InvalidRoot, message);
}
