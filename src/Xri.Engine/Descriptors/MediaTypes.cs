namespace Xri.Engine.Descriptors;

/// <summary>Compares media types.</summary>
internal static class MediaTypes
{
    /// <summary>The type and subtype in lower case, without parameters.</summary>
    public static string Essence(string mediaType) =>
        (mediaType.Contains(';') ? mediaType.Split(';')[0] : mediaType).Trim().ToLowerInvariant();

    public static string? Parameter(string mediaType, string name) =>
        Parameters(mediaType)
            .Where(parameter => parameter.Name == name)
            .Select(parameter => parameter.Value)
            .FirstOrDefault();

    /// <summary>Whether an offered type is the wanted one, which may be a range such as <c>image/*</c>.</summary>
    public static bool Satisfies(string offered, string wanted)
    {
        var range = Essence(wanted);
        if (!range.EndsWith("/*", StringComparison.Ordinal))
        {
            return range == Essence(offered);
        }

        return range == "*/*" || offered.HasPrefix(range[..^1]);
    }

    /// <summary>XRI 2.0's comparison: parameters must agree, except those that only restate a default.</summary>
    public static bool AreSame(string left, string right) =>
        Essence(left) == Essence(right) && Significant(left).SequenceEqual(Significant(right));

    public static bool IsWellFormed(string mediaType) =>
        Essence(mediaType).Split('/') is [{ Length: > 0 }, { Length: > 0 }]
        && !Essence(mediaType).Contains(' ')
        && Texts.IsPrintable(mediaType);

    private static IEnumerable<string> Significant(string mediaType) =>
        Parameters(mediaType)
            .Select(parameter => $"{parameter.Name}={parameter.Value}")
            .Where(parameter => parameter is not ("trust=none" or "https=false" or "saml=false"))
            .Select(parameter => parameter == "trust=https" ? "https=true" : parameter)
            .OrderBy(parameter => parameter, StringComparer.Ordinal);

    private static IEnumerable<(string Name, string Value)> Parameters(string mediaType) =>
        mediaType
            .Split(';')
            .Skip(1)
            .Where(parameter => parameter.HasText())
            .Select(parameter => parameter.Split(['='], 2))
            .Select(pair => (pair[0].Trim().ToLowerInvariant(), pair.Length > 1 ? pair[1].Trim().Trim('"') : ""));
}
