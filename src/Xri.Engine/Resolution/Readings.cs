namespace Xri.Engine;

/// <summary>Deals with text such as <c>=example</c>, which is valid in both versions.</summary>
internal static class Readings
{
    /// <summary>The XRI as it reads in the version in which it was walked.</summary>
    public static XriReference Of(XriReference xri, XriSyntax syntax) =>
        xri.Syntax == syntax ? xri : xri.GetAlternateReading() ?? xri;

    /// <summary>A proxy resolver takes only XRI 2.0. An XRI 1.0 with a host has no need of it.</summary>
    public static XriReference ForProxy(XriReference xri) =>
        xri.AuthorityKind == XriAuthorityKind.Uri ? xri : Of(xri, XriSyntax.V2);

    /// <summary>Whether an authority answered, but does not know the name in this version.</summary>
    public static bool IsUnknown(XriException? failure) =>
        failure?.Code is XriErrorCode.NameNotFound or XriErrorCode.NoNextAuthority || IsOtherVersion(failure);

    /// <summary>Of a 1.0 trail that failed and the 2.0 trail after it, the one that tells the caller more.</summary>
    public static Trail Choose(Trail asV1, Trail asV2)
    {
        if (asV2.Failure is not { } second || asV2.Links.Count > asV1.Links.Count)
        {
            return asV2;
        }

        var first = asV1.Failure!;
        if (IsOtherVersion(first) && second.XrdStatus is not null)
        {
            return asV2;
        }

        return asV1.Fail(new XriException(first, $"{first.Message} As XRI 2.0 it fails too ({second.ErrorId})."));
    }

    /// <summary>A failure's own remedy, or else to try the 2.0 reading if there is one that was not tried.</summary>
    public static XriRemedy? RemedyFor(XriReference xri, XriException failure)
    {
        var isUntried = xri.Syntax == XriSyntax.V1 && xri.GetAlternateReading() is null;
        if (failure.Remedy is not null || !isUntried || !IsUnknown(failure))
        {
            return failure.Remedy;
        }

        var readsAsV2 = XriReference.ParseOrNull(xri.Xri, XriSyntax.V2) is { IsAbsolute: true };
        return readsAsV2 ? ResolutionRemedies.ResolveAsV2 : null;
    }

    private static bool IsOtherVersion(XriException? failure) => failure?.Remedy == ResolutionRemedies.MatchRootVersion;
}
