namespace Xri.Engine.Syntax;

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

    public override string ToString() => Count == 1 ? this[0].ToString() : string.Concat(this);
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

/// <summary>Builds <see cref="XriParts"/> from the tokens of text that is known to be valid.</summary>
internal sealed class Parser(TokenList tokens)
{
    private int _next;

    private TokenKind Next => tokens.KindAt(_next);

    public static XriParts Parse(string validText, Grammar grammar)
    {
        using var tokens = new TokenList(validText, grammar);
        return new Parser(tokens).ReadReference();
    }

    private XriParts ReadReference()
    {
        var scheme = Take(TokenKind.Scheme) ?? "";
        var uriAuthority = ReadUriAuthority();
        var root = Next is TokenKind.Symbol or TokenKind.Open ? ReadSubSegment(TokenKind.Symbol) : null;
        var names = root is null ? [] : ReadSegment();

        var isRooted = Skip(TokenKind.Slash);
        IReadOnlyList<Segment> path =
            isRooted || Next is TokenKind.Name or TokenKind.Delimiter ? ReadPath() : Array.Empty<Segment>();
        return new XriParts
        {
            Grammar = tokens.Grammar,
            Scheme = scheme,
            UriAuthority = uriAuthority,
            Root = root,
            Names = names,
            IsRooted = isRooted,
            Path = path,
            Query = ReadSuffix(TokenKind.Question),
            Fragment = ReadSuffix(TokenKind.Hash),
        };
    }

    private UriAuthority? ReadUriAuthority()
    {
        if (!Skip(TokenKind.HostIntroducer))
        {
            return null;
        }

        return new UriAuthority(Take(TokenKind.UserInfo)?[..^1], Take(TokenKind.Host)!, Take(TokenKind.Port)?[1..]);
    }

    private List<Segment> ReadPath()
    {
        var path = new List<Segment>();
        do
        {
            path.Add(ReadSegment());
        } while (Skip(TokenKind.Slash));

        return path;
    }

    private Segment ReadSegment()
    {
        var segment = new Segment();
        while (Next is TokenKind.Delimiter or TokenKind.Name or TokenKind.Open)
        {
            segment.Add(ReadSubSegment(TokenKind.Name));
        }

        return segment;
    }

    private SubSegment ReadSubSegment(TokenKind valueKind)
    {
        var isImplied = Next != TokenKind.Delimiter;
        var delimiter = isImplied ? tokens.Grammar.Reassignable : tokens.FirstCharacterOf(_next);
        Skip(TokenKind.Delimiter);
        var crossReference = ReadCrossReference();
        var value = crossReference?.Text ?? Take(valueKind) ?? "";
        return new SubSegment(delimiter, isImplied, value, crossReference);
    }

    private CrossReference? ReadCrossReference()
    {
        var open = _next;
        if (!Skip(TokenKind.Open))
        {
            return null;
        }

        var xri = Skip(TokenKind.ForeignUri) ? null : ReadReference();
        Skip(TokenKind.Close);
        return new CrossReference(tokens.TextOf(new TokenRange(open, _next)), xri);
    }

    private Suffix? ReadSuffix(TokenKind mark) =>
        Skip(mark) ? new Suffix(ReadCrossReference(), Take(TokenKind.Text) ?? "") : null;

    private bool Skip(TokenKind kind)
    {
        if (Next != kind)
        {
            return false;
        }

        _next++;
        return true;
    }

    private string? Take(TokenKind kind) => Skip(kind) ? tokens.TextOf(_next - 1) : null;
}
