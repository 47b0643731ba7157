using System.Text;

namespace Xri.Engine;

/// <summary>The walk over an XRI's parts that the canonical form and the equivalence key share.</summary>
internal abstract class NormalWriter(Grammar grammar)
{
    protected Grammar Grammar { get; } = grammar;

    protected StringBuilder Output { get; } = new(64);

    /// <summary>If set, collects the rules that changed something.</summary>
    protected HashSet<EquivalenceRule>? Applied { get; init; }

    protected abstract Casing AuthorityCasing { get; }

    protected abstract bool KeepsAnnotations { get; }

    /// <summary>Writes a reference. <paramref name="casing"/> is what its surroundings impose on all of it.</summary>
    protected void WriteReference(XriParts xri, Casing casing, bool isNested)
    {
        if (xri.IsAbsolute)
        {
            Note(EquivalenceRule.Scheme, xri.Scheme != (isNested ? "" : Grammar.Prefix));
            Output.Append(WritesPrefix(xri, isNested) ? Grammar.Prefix : "");
            WriteAuthority(xri, casing);
        }

        WritePath(xri, casing, isNested);
        WriteSuffix('?', xri.Query, casing);
        WriteSuffix('#', xri.Fragment, casing);
    }

    protected abstract bool WritesPrefix(XriParts xri, bool isNested);

    /// <summary>Spells a host name, given in lower-case ASCII.</summary>
    protected abstract string SpellHost(string ascii);

    /// <summary>What must stand before a rootless path, so that it is not read as something else.</summary>
    protected abstract string GuardOf(string path, bool hadSegments, bool isNested);

    protected void WriteAuthority(XriParts xri, Casing casing)
    {
        if (xri.UriAuthority is { } authority)
        {
            var userInfo = authority.UserInfo is null ? null : TidyText(authority.UserInfo, casing);
            Note(EquivalenceRule.EmptyPort, authority.Port is "");
            Output
                .Append(Grammar.HostIntroducer)
                .Append(new UriAuthority(userInfo, NormalHost(authority.Host), authority.Port.NullIfBlank()));
            return;
        }

        // What follows '*' ends up in a path (3.2.7), so its case matters.
        var nameCasing = xri.IsUserRelative ? casing : AuthorityCasing;
        WriteValue(xri.Root!, nameCasing);
        WriteSegment(xri.Names, nameCasing, mayImplyDelimiter: xri.Root!.CrossReference is null);
    }

    protected string WriteAlone(SubSegment authorityName)
    {
        WriteSegment([authorityName], AuthorityCasing, mayImplyDelimiter: false);
        return Output.ToString();
    }

    private void WriteSegment(Segment segment, Casing casing, bool mayImplyDelimiter)
    {
        var subSegments = KeepsAnnotations ? segment : segment.WithoutAnnotations();
        Note(EquivalenceRule.Annotations, subSegments.Count != segment.Count);
        for (var i = 0; i < subSegments.Count; i++)
        {
            var isOptional =
                i == 0
                && mayImplyDelimiter
                && subSegments[0].Delimiter == Grammar.Reassignable
                && (subSegments[0].Value.Length > 0 || subSegments.Count == 1);
            Note(EquivalenceRule.OptionalDelimiter, isOptional && !subSegments[0].IsImplied);
            if (!isOptional)
            {
                Output.Append(subSegments[i].Delimiter);
            }

            WriteValue(subSegments[i], casing);
        }
    }

    protected void WriteSuffix(char mark, Suffix? suffix, Casing casing)
    {
        var dropsAnnotation = !KeepsAnnotations && suffix?.CrossReference is { IsAnnotation: true };
        Note(EquivalenceRule.Annotations, dropsAnnotation);
        if (suffix is null || (dropsAnnotation && suffix.Text.Length == 0))
        {
            return;
        }

        Output.Append(mark);
        if (suffix.CrossReference is not null && !dropsAnnotation)
        {
            WriteCrossReference(suffix.CrossReference, casing);
        }

        Output.Append(TidyText(suffix.Text, casing));
    }

    protected void WritePath(XriParts xri, Casing casing, bool isNested)
    {
        var start = Output.Length;
        var path = NormalPath(xri);
        for (var i = 0; i < path.Count; i++)
        {
            Output.Append(i > 0 || xri.IsRooted ? "/" : "");
            WritePathSegment(path[i], casing);
        }

        if (xri.IsAbsolute)
        {
            return;
        }

        var written = Output.ToString(start, Output.Length - start);
        if (!xri.IsRooted)
        {
            Output.Insert(start, GuardOf(written, xri.Path.Count > 0, isNested));
        }
        else if (!Grammar.IsV1 && written.HasPrefix("//"))
        {
            // "/*/a" needs its delimiter, since no relative reference opens with two slashes.
            Output.Insert(start + 1, Grammar.Reassignable);
        }
    }

    /// <summary>The segments that count: those of an absolute path less its dot segments, or of a rootless one less its opening <c>./</c>.</summary>
    private IReadOnlyList<Segment> NormalPath(XriParts xri)
    {
        var path =
            KeepsAnnotations || !xri.Path.Any(s => s.IsOnlyAnnotations)
                ? xri.Path
                : [.. xri.Path.Where(s => !s.IsOnlyAnnotations)];
        var normal =
            xri.IsAbsolute ? DotSegments.Remove(path, Grammar)
            : xri.IsRooted ? path
            : [.. path.SkipWhile(segment => DotSegments.Meant(segment, Grammar) == 1)];
        Note(EquivalenceRule.Annotations, path.Count != xri.Path.Count);
        Note(EquivalenceRule.DotSegments, Applied is not null && !normal.SequenceEqual(path));
        return normal;
    }

    private void WritePathSegment(Segment segment, Casing casing)
    {
        if (DotSegments.Meant(segment, Grammar) is > 0 and var dots)
        {
            Output.Append('.', dots);
            return;
        }

        // In XRI 2.0 "*.." is a name. Without its delimiter it would climb.
        var wouldBeDots =
            !Grammar.IsV1 && segment is [var only] && DotSegments.Meant([only with { IsImplied = true }], Grammar) > 0;
        WriteSegment(segment, casing, mayImplyDelimiter: !wouldBeDots);
    }

    private void WriteValue(SubSegment subSegment, Casing casing)
    {
        if (subSegment.CrossReference is { } crossReference)
        {
            WriteCrossReference(crossReference, casing);
        }
        else
        {
            Output.Append(Tidy(Spelling.OfName(Grammar), subSegment.Value, casing));
        }
    }

    private void WriteCrossReference(CrossReference crossReference, Casing casing)
    {
        // An authority compares caselessly throughout, but its canonical form leaves a cross-referenced path alone.
        var inner = casing == Casing.Fold ? Casing.Fold : Casing.Keep;
        Output.Append('(');
        if (crossReference.Xri is { } xri)
        {
            WriteReference(xri, inner, isNested: true);
        }
        else
        {
            WriteForeignUri(crossReference.Content, inner);
        }

        Output.Append(')');
    }

    private void WriteForeignUri(string uri, Casing casing)
    {
        var rest = Delimiters.SchemeEnd(uri, 0, uri.Length);
        Output.Append(TidyText(uri[..rest], Casing.Lower));
        if (uri.HasPrefix("//", rest))
        {
            var bounds = HostBounds.Find(uri, rest + 2, uri.Length);
            Output
                .Append(TidyText(uri[rest..bounds.HostStart], casing))
                .Append(TidyText(uri[bounds.HostStart..bounds.HostEnd], AuthorityCasing));
            rest = bounds.HostEnd;
        }

        Output.Append(TidyText(uri[rest..], casing));
    }

    private string NormalHost(string host)
    {
        // An XRI 2.0 host may have escapes, and need not be a domain name.
        if (Idna.ToAscii(Grammar.IsV1 ? host : TidyText(host, Casing.Lower)) is not { } ascii)
        {
            return TidyText(host, AuthorityCasing);
        }

        Note(EquivalenceRule.AsciiHost, !ascii.EqualsIgnoreCase(host));
        return SpellHost(TidyText(ascii, Casing.Lower));
    }

    private string TidyText(string text, Casing casing) => Tidy(Spelling.OfText(Grammar), text, casing);

    private string Tidy(Spelling spelling, string text, Casing casing)
    {
        var tidy = spelling.Tidy(text, casing);
        if (Applied is not null)
        {
            var (normalized, unescaped) = (spelling.Normalize(text), spelling.Tidy(text));
            Note(EquivalenceRule.Unicode, normalized != text);
            Note(EquivalenceRule.Escapes, unescaped != normalized);
            Note(EquivalenceRule.Case, spelling.Normalize(tidy) != unescaped);
        }

        return tidy;
    }

    private void Note(EquivalenceRule rule, bool applies)
    {
        if (applies)
        {
            Applied?.Add(rule);
        }
    }
}
