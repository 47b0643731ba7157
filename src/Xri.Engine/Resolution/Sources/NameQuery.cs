using Xri.Engine.Forms;
using Xri.Engine.Syntax;

namespace Xri.Engine.Resolution.Sources;

/// <summary>The question put to an authority: one sub-segment, and the XRI that ends with it.</summary>
internal sealed record NameQuery(XriReference Name, SubSegment SubSegment)
{
    public string Text { get; } = SubSegment.WithDelimiter;

    /// <summary>The queries that resolve an XRI's authority, left to right. Annotations ask for nothing.</summary>
    public static IReadOnlyList<NameQuery> ListFor(XriReference xri)
    {
        var plain = xri.WithoutAnnotations();
        var names = plain.Parts.Names;
        if (names.Count > ResolutionLimits.SubSegments)
        {
            throw new XriException(
                XriErrorCode.TooManySubSegments,
                $"The authority has {names.Count} sub-segments, past the limit of {ResolutionLimits.SubSegments}."
            );
        }

        var empty = names.FindIndex(name => name.Value.Length == 0);
        if (empty >= 0)
        {
            throw new XriException(
                XriErrorCode.EmptySubSegment,
                $"Sub-segment {empty + 1} of the authority is empty, so there is no name to ask for. "
                    + $"Remove the extra '{names[empty].Delimiter}'."
            );
        }

        var queries = new NameQuery[names.Count];
        var authority = plain.Grammar.Prefix + plain.Community;
        for (var i = 0; i < queries.Length; i++)
        {
            authority += i == 0 ? names[i].ToString() : names[i].WithDelimiter;
            var isWhole = authority == plain.Xri && !plain.IsSyntaxGuessed;
            queries[i] = new NameQuery(isWhole ? plain : new XriReference(authority, plain.Grammar), names[i]);
        }

        return queries;
    }

    /// <summary>The URL for this sub-segment as written, and then for its canonical spelling if that differs.</summary>
    public string[] UrlsAt(string authorityUri)
    {
        var folder = authorityUri.WithTrailingSlash();
        var asWritten = folder + UriEncoder.EncodeTail(Text, Name.Grammar);
        if (PlainForms.IsLowerCaseName(SubSegment.Value))
        {
            return [asWritten];
        }

        var canonical = CanonicalWriter.WriteSubSegment(SubSegment, Name.Grammar);
        var isCanonical = canonical == UriEncoder.NormalizeUnicode(Text, Name.Grammar);
        return isCanonical ? [asWritten] : [asWritten, folder + UriEncoder.EncodeTail(canonical, Name.Grammar)];
    }

    /// <summary>Whether a descriptor is about this sub-segment, or at least names no other.</summary>
    public bool IsAnsweredBy(XriDescriptor descriptor) =>
        descriptor.Resolved.Count == 0 || descriptor.Resolved.Contains(Text) || descriptor.Resolved.Any(IsSpelling);

    // Servers echo the sub-segment in escaped or URI normal form, and some leave out a reassignable delimiter.
    private bool IsSpelling(string resolved)
    {
        var asked = XriReference.Parse("@" + Text, Name.Syntax);
        if (asked == XriReference.ParseOrNull("@" + resolved, Name.Syntax))
        {
            return true;
        }

        return XriReference.TryFromUri("@" + resolved, XriForm.Uri, Name.Syntax, out var decoded, out _)
            && asked == decoded;
    }
}
