namespace Xri.Engine;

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
        var path = new List<Segment>();
        if (isRooted || Next is TokenKind.Name or TokenKind.Delimiter)
        {
            do
            {
                path.Add(ReadSegment());
            } while (Skip(TokenKind.Slash));
        }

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
