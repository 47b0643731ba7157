namespace Xri.Engine;

/// <summary>Decides what a walk starts from, before any request is made.</summary>
internal static class Resolvable
{
    /// <summary>Joins a user-relative XRI to its base (section 3.2.7), and refuses what cannot be resolved.</summary>
    public static XriReference TargetOf(XriReference xri, RootTable roots)
    {
        var target = xri.Parts.IsUserRelative ? JoinToBase(xri.WithoutAnnotations().Parts, roots) : xri;
        if (!target.IsAbsolute)
        {
            throw new XriException(XriErrorCode.RelativeXri, "It is a relative XRI.")
            {
                Remedy = ResolutionRemedies.ResolveAgainstBase,
            };
        }

        if (target.IsSelfReference)
        {
            throw new XriException(
                XriErrorCode.SelfReference,
                "It is a self-reference, which names a thing and is not meant to be resolved (section 2.1.1.5)."
            );
        }

        if (target.Parts.IsAnnotation)
        {
            const string Cause = "In XRI 1.0, what begins with '!' is an annotation for people.";
            throw new XriException(XriErrorCode.AnnotationXri, Cause) { Remedy = ResolutionRemedies.ResolveAsV2 };
        }

        if (target.Host is "")
        {
            throw new XriException(XriErrorCode.InvalidUri, "Its host is empty, so there is no URL for it.");
        }

        return target;
    }

    /// <summary>The URL of an XRI with a host (section 3.3). A fragment is the client's own business.</summary>
    public static string Rewrite(XriReference xri, bool requiresHttps)
    {
        var afterScheme = HttpUrls.FromXri(xri)["http".Length..].Split('#')[0];
        return (requiresHttps ? "https" : "http") + afterScheme;
    }

    private static XriReference JoinToBase(XriParts parts, RootTable roots)
    {
        // With "./" before it, what follows '*' is a relative path even if it has a colon or opens with '('.
        var path = parts.Names + parts.PathText;
        var opening = path.StartsWith('/') ? "." : "./";
        var reference = XriReference.Parse(opening + path + parts.QueryText + parts.FragmentText);
        return roots.Find("*").Base!.Join(reference);
    }
}
