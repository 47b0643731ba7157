namespace Xri.Engine;

/// <summary>Builds <see cref="XriParts"/> from the tokens of text that is known to be valid.</summary>
internal sealed class Parser
{
    private readonly string _text;
    private readonly Grammar _grammar;
    private readonly List<Token> _tokens;
    private int _next;

    private Parser(string text, Grammar grammar)
    {
        _text = text;
        _grammar = grammar;
        _tokens = Lexer.Tokenize(text, grammar);
    }

    private TokenKind Next => _tokens[_next].Kind;

    public static XriParts Parse(string validText, Grammar grammar) => new Parser(validText, grammar).ReadReference();

    private XriParts ReadReference()
    {
        var scheme = Take(TokenKind.Scheme) ?? "";
        var uriAuthority = Skip(TokenKind.HostIntroducer)
            ? new UriAuthority(Take(TokenKind.UserInfo)?[..^1], Take(TokenKind.Host)!, Take(TokenKind.Port)?[1..])
            : null;
        var root =
            uriAuthority is null && Next is TokenKind.Symbol or TokenKind.Open
                ? ReadSubSegment(TokenKind.Symbol)
                : null;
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
            Grammar = _grammar,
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
        var first = _tokens[_next].Start;
        var isImplied = !Skip(TokenKind.Delimiter);
        var crossReference = ReadCrossReference();
        var value = crossReference?.Text ?? Take(valueKind) ?? "";
        return new SubSegment(isImplied ? _grammar.Reassignable : _text[first], isImplied, value, crossReference);
    }

    private CrossReference? ReadCrossReference()
    {
        var start = _tokens[_next].Start;
        if (!Skip(TokenKind.Open))
        {
            return null;
        }

        var xri = Skip(TokenKind.ForeignUri) ? null : ReadReference();
        var close = _tokens[_next++].Start;
        return new CrossReference(_text[start..(close + 1)], xri);
    }

    private Suffix? ReadSuffix(TokenKind mark) =>
        Skip(mark) ? new Suffix(ReadCrossReference(), Take(TokenKind.Text) ?? "") : null;

    private bool Skip(TokenKind kind)
    {
        var isThere = Next == kind;
        _next += isThere ? 1 : 0;
        return isThere;
    }

    private string? Take(TokenKind kind) => Skip(kind) ? _text[_tokens[_next - 1].Start.._tokens[_next].Start] : null;
}
