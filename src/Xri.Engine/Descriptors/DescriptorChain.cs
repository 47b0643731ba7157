namespace Xri.Engine;

/// <summary>Recognises descriptors that are steps of one resolution, after they have been taken apart.</summary>
internal static class DescriptorChain
{
    public static bool Joins(XriDescriptor earlier, XriDescriptor later) =>
        earlier != later && (ShareXrds(earlier, later) || Delegates(earlier, later) || Issues(earlier, later));

    // An XRD with an id but no name is a part that another refers to, as in OAuth discovery.
    private static bool ShareXrds(XriDescriptor earlier, XriDescriptor later)
    {
        var xrds = earlier.Element.Ancestors().LastOrDefault(DescriptorDocument.IsXrds);
        return later.Element.Ancestors().Contains(xrds) && !IsPart(earlier) && !IsPart(later);

        static bool IsPart(XriDescriptor xrd) => xrd is { Id: not null, Resolved.Count: 0 };
    }

    private static bool Delegates(XriDescriptor earlier, XriDescriptor later)
    {
        if (earlier.NextAuthority is not { } authority || later.Source is not { } source || source == earlier.Source)
        {
            return false;
        }

        return authority.Uri.Any(uri => source.StartsWith(uri.WithTrailingSlash(), StringComparison.Ordinal));
    }

    private static bool Issues(XriDescriptor earlier, XriDescriptor later) =>
        earlier.CanonicalId is { } parent
        && later.CanonicalId?.StartsWith(parent + "!", StringComparison.OrdinalIgnoreCase) == true;
}
