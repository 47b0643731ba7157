using Xri.Engine.Descriptors.Xml;

namespace Xri.Engine.Resolution.Synonyms;

/// <summary>Reads the other names that a descriptor claims for its authority.</summary>
internal static class Claims
{
    private static readonly string[] s_synonymElements = ["LocalID", "EquivID", "CanonicalID", "CanonicalEquivID"];

    /// <summary>The mappings, or EquivIDs, that are XRIs.</summary>
    public static IEnumerable<XriReference> MappingsOf(XriDescriptor? descriptor)
    {
        if (descriptor is null)
        {
            return [];
        }

        return descriptor
            .Mapping.Select(mapping => XriReference.ParseOrNull(mapping, descriptor.Syntax))
            .OfType<XriReference>();
    }

    public static bool MapsTo(XriDescriptor? descriptor, XriReference authority) =>
        MappingsOf(descriptor).Contains(authority);

    /// <summary>Whether an XRD names a CanonicalID as its EquivID or CanonicalEquivID.</summary>
    public static bool PointsBackTo(XriDescriptor xrd, XriReference canonicalId) =>
        MapsTo(xrd, canonicalId) || XriReference.ParseOrNull(xrd.CanonicalEquivId, XriSyntax.V2) == canonicalId;

    /// <summary>
    /// Whether an XRD says that a claim failed, as that of a proxy resolver does when it has left the claim out. No
    /// other verdict in an XRD is believed.
    /// </summary>
    /// <param name="xrd">The XRD.</param>
    /// <param name="verdict">The attribute of its Status: <c>cid</c> or <c>ceid</c>.</param>
    public static bool ReportsFailed(XriDescriptor xrd, string verdict) =>
        xrd.Status is not null && xrd.FailedVerdicts.Contains(verdict);

    /// <summary>The XRD at the end of a Redirect may not claim a synonym that the one which redirected lacks.</summary>
    public static void VerifyRedirect(XriDescriptor origin, XriDescriptor target)
    {
        foreach (var kind in s_synonymElements)
        {
            if (KeysOf(target, kind).Except(KeysOf(origin, kind)).Any())
            {
                var cause = $"The XRD at its end claims a {kind} that the XRD which redirected does not";
                throw XrdStatusCode.RedirectVerifyFailed.ToException(cause, target.Source);
            }
        }
    }

    private static IEnumerable<string> KeysOf(XriDescriptor xrd, string kind)
    {
        // A LocalID is a sub-segment, which can only be compared as part of an XRI.
        var prefix = kind == "LocalID" ? "@" : "";
        return xrd
            .Element.Children(kind)
            .Values()
            .Select(synonym => XriReference.ParseOrNull(prefix + synonym, XriSyntax.V2)?.Key ?? synonym);
    }
}
