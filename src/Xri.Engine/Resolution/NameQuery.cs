namespace Xri.Engine;

/// <summary>The question put to an authority: one sub-segment, and the XRI that ends with it.</summary>
internal sealed record NameQuery(XriReference Name, SubSegment SubSegment)
{
    public string Text => SubSegment.WithDelimiter;

    /// <summary>The queries that resolve an XRI's authority, left to right. Annotations ask for nothing.</summary>
    public static IReadOnlyList<NameQuery> ListFor(XriReference xri)
    {
        var names = xri.Parts.Names.WithoutAnnotations();
        if (names.Count > XriLimits.SubSegments)
        {
            throw new XriException(
                XriErrorCode.TooManySubSegments,
                $"The authority has {names.Count} sub-segments, past the limit of {XriLimits.SubSegments}."
            );
        }

        return names.FindIndex(name => name.Value.Length == 0) is >= 0 and var empty
            ? throw new XriException(
                XriErrorCode.EmptySubSegment,
                $"Sub-segment {empty + 1} of the authority is empty, so there is no name to ask for. Remove the extra '{names[empty].Delimiter}'."
            )
            : [.. names.Select((name, i) => new NameQuery(xri.AuthorityOf(names.Take(i + 1)), name))];
    }

    /// <summary>The request for this sub-segment as written, and then for its canonical spelling if that differs.</summary>
    public IEnumerable<string> UrlsAt(string authorityUri)
    {
        yield return authorityUri.WithTrailingSlash() + UriEncoder.EncodeTail(Text, Name.Grammar);
        if (
            CanonicalWriter.WriteSubSegment(SubSegment, Name.Grammar) is var canonical
            && canonical != UriEncoder.NormalizeUnicode(Text, Name.Grammar)
        )
        {
            yield return authorityUri.WithTrailingSlash() + UriEncoder.EncodeTail(canonical, Name.Grammar);
        }
    }

    /// <summary>Whether a descriptor is about this sub-segment, or at least names no other.</summary>
    public bool IsAnsweredBy(XriDescriptor descriptor) =>
        descriptor.Resolved.Count == 0 || descriptor.Resolved.Any(IsSpelling);

    // Servers echo the sub-segment in escaped or URI normal form, and some leave out a reassignable delimiter.
    private bool IsSpelling(string resolved)
    {
        if (resolved == Text)
        {
            return true;
        }

        var asked = XriReference.Parse("@" + Text, Name.Syntax);
        return asked == XriReference.ParseOrNull("@" + resolved, Name.Syntax)
            || (
                XriReference.TryFromUri("@" + resolved, XriForm.Uri, Name.Syntax, out var decoded, out _)
                && asked == decoded
            );
    }
}
