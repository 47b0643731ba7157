using System.Text.RegularExpressions;
using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

/// <summary>
/// openMDX's own correspondence between the versions. Its identifiers are lists of strings: a model name in the
/// authority, and then one string for each segment, whose dots and colons are data in both versions.
/// </summary>
internal static class OpenMdx
{
    private const string Name = "openmdx";
    private const string Authority = "@" + Name;
    private const string AnySegment = "($..)";
    private const string AnyPath = "($...)";
    private const string CaseExact = "($t*ces*";

    private static readonly Grammar s_v1 = Grammar.Of(XriSyntax.V1);
    private static readonly Regex s_v2Stem = new(@"^\(\$\.\*([^()*!]+)\)\*\(\$\.\.\)\z", RegexOptions.CultureInvariant);

    public static bool IsIdentifier(XriReference xri) =>
        xri.Xri.Contains(Name, StringComparison.OrdinalIgnoreCase) && IsIdentifier(xri.Parts);

    // In 1.0 it also reads a '*' in place of the colon before the model name.
    public static bool IsIdentifier(XriParts xri) =>
        xri is { Root.Value: "@", Names: [var first, ..] }
        && first.Delimiter == xri.Grammar.Reassignable
        && first.Value.HasPrefix(Name)
        && (first.Value.Length == Name.Length || first.Value[Name.Length] == '*');

    public static bool HasCapitalsInModelName(XriReference xri) =>
        xri.Xri.Contains(Authority, StringComparison.Ordinal)
        && IsIdentifier(xri.Parts)
        && xri.Authority!.Any(char.IsUpper);

    /// <summary>The identifier in the other version, without a scheme. It sets the obstacle if it finds one.</summary>
    public static string Translate(XriParts xri, ref string? obstacle)
    {
        var isV1 = xri.Grammar == s_v1;
        var names = xri.Names[0].Value[Name.Length..] + string.Concat(xri.Names.Skip(1));
        if (xri.Query is not null || xri.Fragment is not null)
        {
            obstacle ??= "An openMDX identifier has no query or fragment.";
        }
        else if (isV1 && names.StartsWith('.'))
        {
            obstacle ??= $"In an openMDX identifier, a colon follows {Authority}.";
        }

        // In 2.0 the model name of a transient object opens with '!', which is also its delimiter.
        var model = names.StartsWith('!') || names.Length == 0 ? names : names[1..];
        List<string> segments = [model, .. xri.Path.Select(segment => segment.ToString())];
        var translated = isV1 ? ToV2(segments) : ToV1(segments);
        if (translated.IndexOf(null) is >= 0 and var failed)
        {
            obstacle ??= $"openMDX has no spelling of {DisplayText.Quote(segments[failed])} in that version.";
            return "";
        }

        var delimiter = isV1 ? "*" : ":";
        var needsDelimiter = names.Length > 0 && !(isV1 && translated[0]!.StartsWith('!'));
        return Authority + (needsDelimiter ? delimiter : "") + string.Join("/", translated);
    }

    private static List<string?> ToV2(List<string> segments) =>
        [.. segments.Select((segment, i) => ToV2(segment, isModel: i == 0, isLast: i == segments.Count - 1))];

    private static string? ToV2(string segment, bool isModel, bool isLast)
    {
        if (IsCrossReference(segment))
        {
            return TranslateCrossReference(segment, s_v1);
        }

        // openMDX stores "***" as a percent sign, and reads that spelling too.
        if (isLast && segment is [.., '*', '*', '*'] or [.., '%', '2', '5'])
        {
            var stem = segment[..^3];
            return stem is "" or ":" ? AnyPath : ToV2Wildcard(stem, isModel, then: "/" + AnyPath);
        }

        if (segment.EndsWith("**", StringComparison.Ordinal))
        {
            return ToV2Wildcard(segment[..^2], isModel);
        }

        if (StoredStemOf(segment) is { } storedStem)
        {
            return ToV2Wildcard(storedStem, isModel);
        }

        // A string with a slash would be an embedded identifier to openMDX.
        var value = UnescapeV1(segment, isModel);
        if (value is null || value.Contains('/'))
        {
            return null;
        }

        return IsV2Segment(value) ? value : CaseExact + PercentEncoding.EscapeWhere(value, IsEscapedInCaseExact) + ")";
    }

    private static string? ToV2Wildcard(string stem, bool isModel, string then = "")
    {
        if (stem.Length == 0)
        {
            return AnySegment;
        }

        var value = UnescapeV1(stem, isModel);
        var wildcard = $"($.*{value})*{AnySegment}";
        return value is not null && IsV2Segment(value) && s_v2Stem.IsMatch(wildcard) ? wildcard + then : null;
    }

    private static List<string?> ToV1(List<string> segments)
    {
        List<string?> translated = [.. segments.Select((segment, i) => ToV1(segment, isModel: i == 0))];
        if (segments is [.., var beforeLast, AnyPath] && s_v2Stem.IsMatch(beforeLast))
        {
            // "p***" stands for both segments.
            translated.RemoveAt(translated.Count - 1);
            translated[^1] += "*";
        }
        else if (segments[^1] == AnyPath)
        {
            translated[^1] = "***";
        }

        return translated;
    }

    private static string? ToV1(string segment, bool isModel)
    {
        if (V2StemOf(segment) is { } stem)
        {
            return EscapeV1(stem, isModel) + "**";
        }

        if (segment.StartsWith(CaseExact, StringComparison.Ordinal) && segment.IndexOf(')') == segment.Length - 1)
        {
            return EscapeV1(Uri.UnescapeDataString(segment[CaseExact.Length..^1]), isModel);
        }

        // The other wildcards, such as ($.) for one sub-segment, exist only in 2.0.
        if (segment.Contains("($.", StringComparison.Ordinal) && !segment.HasPrefix("(" + Authority))
        {
            return null;
        }

        return IsCrossReference(segment) ? TranslateCrossReference(segment, s_v1.Other) : EscapeV1(segment, isModel);
    }

    /// <summary>How the segments that a 2.0 wildcard matches begin, or null if this is no such wildcard.</summary>
    private static string? V2StemOf(string segment)
    {
        if (segment == AnySegment)
        {
            return "";
        }

        var match = s_v2Stem.Match(segment);
        return match.Success ? match.Groups[1].Value : StoredStemOf(segment);
    }

    /// <summary>openMDX stores a wildcard as <c>:stem*</c>, and reads that spelling in both versions.</summary>
    private static string? StoredStemOf(string segment) => segment is [':', .., '*'] ? segment[1..^1] : null;

    /// <summary>An embedded identifier is converted too. Any other cross-reference is an opaque string.</summary>
    private static string? TranslateCrossReference(string segment, Grammar source)
    {
        var opening = $"({Authority}{(source == s_v1 ? ':' : '*')}";
        if (!segment.StartsWith(opening, StringComparison.Ordinal))
        {
            return segment;
        }

        string? obstacle = null;
        var embedded = Translate(Parser.Parse(segment[1..^1], source), ref obstacle);
        return obstacle is null ? $"({embedded})" : null;
    }

    private static bool IsCrossReference(string segment) =>
        segment.StartsWith('(') && Delimiters.Closing(segment, 0, segment.Length) == segment.Length - 1;

    private static bool IsV2Segment(string value) =>
        value.IndexOfAny(['%', '?', '#']) < 0 && XriReference.IsValid("@/" + value, XriSyntax.V2);

    private static bool IsEscapedInCaseExact(int codePoint) => !s_v1.Other.Unreserved.Contains(codePoint);

    /// <summary>The string in a 1.0 segment, or null if it has non-ASCII escapes, which openMDX garbles.</summary>
    private static string? UnescapeV1(string segment, bool isModel)
    {
        if (segment.Where((_, i) => PercentEncoding.OctetAt(segment, i, segment.Length) >= 0x80).Any())
        {
            return null;
        }

        var value = Uri.UnescapeDataString(segment);
        return isModel ? value.Replace(':', '.') : value;
    }

    private static string EscapeV1(string value, bool isModel)
    {
        var escaped = PercentEncoding.EscapeWhere(isModel ? value.Replace(':', '.') : value, codePoint =>
            codePoint is not ('.' or ':') && !s_v1.IsNameCharacter(codePoint) && !CodePoints.IsUcs(codePoint)
        );

        // Two stars at the end would be a wildcard.
        return escaped.EndsWith("**", StringComparison.Ordinal) ? escaped[..^1] + "%2A" : escaped;
    }
}
