namespace Xri.Engine;

/// <summary>An XRI taken apart. Every piece keeps its text as written.</summary>
internal sealed class XriParts
{
    public required Grammar Grammar { get; init; }

    /// <summary>The scheme as written, or empty.</summary>
    public required string Scheme { get; init; }

    public required UriAuthority? UriAuthority { get; init; }

    /// <summary>The global context symbol or cross-reference that names the community.</summary>
    public required SubSegment? Root { get; init; }

    /// <summary>The authority's sub-segments after <see cref="Root"/>.</summary>
    public required Segment Names { get; init; }

    /// <summary>Whether the path opens with a slash.</summary>
    public required bool IsRooted { get; init; }

    public required IReadOnlyList<Segment> Path { get; init; }

    public required Suffix? Query { get; init; }

    public required Suffix? Fragment { get; init; }

    public bool IsAbsolute => Root is not null || UriAuthority is not null;

    public bool IsUserRelative => Root?.Value == "*";

    public bool IsAnnotation => Grammar.HasAnnotations && Root?.Value == "!";

    /// <summary>The authority, without the slashes before a host.</summary>
    public string? AuthorityText => Root is null ? UriAuthority?.ToString() : Root.Value + Names;

    /// <summary>The scheme and the authority, whether or not the scheme was written.</summary>
    public string Origin
    {
        get
        {
            var scheme = Scheme.Length > 0 ? Scheme : Grammar.Prefix;
            return UriAuthority is null ? scheme + AuthorityText : scheme + Grammar.HostIntroducer + UriAuthority;
        }
    }

    public string PathText => (IsRooted ? "/" : "") + string.Join("/", Path);

    public string QueryText => Query is null ? "" : "?" + Query;

    public string FragmentText => Fragment is null ? "" : "#" + Fragment;
}

internal sealed record UriAuthority(string? UserInfo, string Host, string? Port)
{
    public override string ToString()
    {
        var userInfo = UserInfo is null ? "" : UserInfo + "@";
        return Port is null ? userInfo + Host : $"{userInfo}{Host}:{Port}";
    }
}

/// <summary>The sub-segments between two slashes. An empty segment has none.</summary>
internal sealed class Segment : List<SubSegment>
{
    public bool IsOnlyAnnotations => Count > 0 && TrueForAll(subSegment => subSegment.IsAnnotation);

    public Segment WithoutAnnotations() =>
        Exists(subSegment => subSegment.IsAnnotation) ? [.. this.Where(subSegment => !subSegment.IsAnnotation)] : this;

    public override string ToString() => string.Concat(this);
}

/// <param name="Delimiter">The delimiter, written or implied.</param>
/// <param name="IsImplied">Whether the text leaves the delimiter out.</param>
/// <param name="Value">The name, or the cross-reference with its parentheses.</param>
/// <param name="CrossReference">The value taken apart, if it is a cross-reference.</param>
internal sealed record SubSegment(char Delimiter, bool IsImplied, string Value, CrossReference? CrossReference)
{
    public bool IsAnnotation => CrossReference is { IsAnnotation: true };

    public string WithDelimiter => Delimiter + Value;

    public override string ToString() => IsImplied ? Value : WithDelimiter;
}

/// <param name="Text">The text, with its parentheses.</param>
/// <param name="Xri">What it holds, or null for a URI of another scheme.</param>
internal sealed record CrossReference(string Text, XriParts? Xri)
{
    public bool IsAnnotation => Xri is { IsAnnotation: true };

    public string Content => Text[1..^1];
}

/// <summary>A query or a fragment.</summary>
internal sealed record Suffix(CrossReference? CrossReference, string Text)
{
    public override string ToString() => CrossReference?.Text + Text;
}
