namespace Xri.Engine.Syntax;

/// <summary>
/// The tokens of a valid XRI, and ways to step over its parts. Unlike <see cref="XriParts"/> it allocates nothing for
/// a part, so a long XRI gives the garbage collector no work. Tokens are named by their index.
/// </summary>
internal sealed class TokenList : IDisposable
{
    private readonly List<Token> _tokens = ScratchList<Token>.Borrow();

    public TokenList(string validText, Grammar grammar)
    {
        Text = validText;
        Grammar = grammar;
        if (!Lexer.Scan(validText, grammar, _tokens, Tolerance.None, out var error))
        {
            throw new XriSyntaxException(error);
        }
    }

    public string Text { get; }

    public Grammar Grammar { get; }

    /// <summary>How many tokens there are before the one that marks the end.</summary>
    public int Count => _tokens.Count - 1;

    public void Dispose() => ScratchList<Token>.Return(_tokens);

    public TokenKind KindAt(int token) => _tokens[token].Kind;

    public int StartOf(int token) => _tokens[token].Start;

    public int EndOf(int token) => StartOf(token + 1);

    public char FirstCharacterOf(int token) => Text[StartOf(token)];

    public string TextOf(int token) => Text[StartOf(token)..EndOf(token)];

    public string TextOf(TokenRange range) => Text[StartOf(range.Start)..StartOf(range.End)];

    public bool IsSymbol(int token, char symbol) =>
        KindAt(token) == TokenKind.Symbol && FirstCharacterOf(token) == symbol;

    /// <summary>Finds the parts of the reference that starts at a token.</summary>
    public Outline OutlineAt(int first)
    {
        var root = Skip(first, TokenKind.Scheme);
        var names = KindAt(root) is TokenKind.Symbol or TokenKind.Open ? After(root) : AfterUriAuthority(root);
        var path = names > root ? AfterSegment(names) : root;
        var query = Find(path, TokenKind.Question);
        var fragment = Find(query, TokenKind.Hash);
        var end = Find(fragment, TokenKind.End);
        return new Outline(first, root, names, path, query, fragment, end);
    }

    /// <summary>The next token, or the one after a whole cross-reference.</summary>
    public int After(int token) => KindAt(token) == TokenKind.Open ? _tokens[token].Closing + 1 : token + 1;

    /// <summary>Where the value of a sub-segment stands, after its delimiter if that is written.</summary>
    public int ValueOf(int subSegment) => Skip(subSegment, TokenKind.Delimiter);

    public bool HasValue(int subSegment) => KindAt(ValueOf(subSegment)) is TokenKind.Name or TokenKind.Open;

    public int AfterSubSegment(int subSegment) => HasValue(subSegment) ? After(ValueOf(subSegment)) : subSegment + 1;

    public int AfterSegment(int token)
    {
        while (KindAt(token) is TokenKind.Delimiter or TokenKind.Name or TokenKind.Open)
        {
            token = After(token);
        }

        return token;
    }

    /// <summary>Whether a token opens a cross-reference that is only a comment.</summary>
    public bool IsAnnotation(int token) =>
        KindAt(token) == TokenKind.Open && Grammar.HasAnnotations && IsSymbol(Skip(token + 1, TokenKind.Scheme), '!');

    /// <summary>The first sub-segment from this one that is not an annotation, or else the segment's end.</summary>
    public int SkipAnnotations(int subSegment)
    {
        while (IsAnnotation(ValueOf(subSegment)))
        {
            subSegment = AfterSubSegment(subSegment);
        }

        return subSegment;
    }

    private int Skip(int token, TokenKind kind) => KindAt(token) == kind ? token + 1 : token;

    private int AfterUriAuthority(int token)
    {
        while (KindAt(token) is TokenKind.HostIntroducer or TokenKind.UserInfo or TokenKind.Host or TokenKind.Port)
        {
            token++;
        }

        return token;
    }

    /// <summary>The mark that opens a part, or the one that opens a later part or ends the reference.</summary>
    private int Find(int token, TokenKind mark)
    {
        while (KindAt(token) != mark && KindAt(token) is not (TokenKind.Close or TokenKind.End))
        {
            if (mark == TokenKind.Question && KindAt(token) == TokenKind.Hash)
            {
                break;
            }

            token = After(token);
        }

        return token;
    }
}

/// <summary>The tokens from <paramref name="Start"/> up to, and without, <paramref name="End"/>.</summary>
internal readonly record struct TokenRange(int Start, int End)
{
    public bool IsEmpty => Start == End;
}

/// <summary>The token at which each part of a reference starts. An absent part starts where the next does.</summary>
internal readonly record struct Outline(int Scheme, int Root, int Names, int Path, int Query, int Fragment, int End)
{
    public bool IsAbsolute => Names > Root;
}

/// <summary>The start of a piece of an XRI. The piece runs to the start of the next token.</summary>
/// <param name="Kind">What the piece is.</param>
/// <param name="Start">Its index in the text.</param>
/// <param name="Closing">For an opening parenthesis, the index of the token that closes it.</param>
internal readonly record struct Token(TokenKind Kind, int Start, int Closing = 0);

internal enum TokenKind : byte
{
    None,
    Scheme,
    Symbol,

    /// <summary>The <c>//</c> before a host. It is empty in XRI 2.0, whose scheme holds the slashes.</summary>
    HostIntroducer,

    /// <summary>With its closing <c>@</c>.</summary>
    UserInfo,
    Host,

    /// <summary>With its opening <c>:</c>.</summary>
    Port,
    Slash,
    Delimiter,
    Name,
    Question,
    Hash,

    /// <summary>The plain text of a query or fragment.</summary>
    Text,
    Open,
    Close,

    /// <summary>A cross-referenced URI of another scheme, whole.</summary>
    ForeignUri,

    /// <summary>Marks one character that a tolerant scan let pass.</summary>
    MustEscape,
    End,
}

/// <summary>Lends out lists that each thread reuses, as <see cref="ScratchBuilder"/> does string builders.</summary>
internal static class ScratchList<T>
    where T : struct
{
    private const int LargestKept = 2 * XriLimits.Length;

    [ThreadStatic]
    private static Stack<List<T>>? s_idle;

    public static List<T> Borrow() => s_idle is { Count: > 0 } idle ? idle.Pop() : [];

    public static void Return(List<T> list)
    {
        if (list.Capacity <= LargestKept)
        {
            list.Clear();
            s_idle ??= new Stack<List<T>>();
            s_idle.Push(list);
        }
    }
}
