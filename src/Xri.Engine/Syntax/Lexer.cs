using static Xri.Engine.XriSyntaxErrorKind;

namespace Xri.Engine;

/// <summary>Which characters a scan lets pass, as <see cref="TokenKind.MustEscape"/>, where their escapes would be legal.</summary>
internal enum Tolerance
{
    None,
    NonAscii,
    All,
}

/// <summary>Runs a <see cref="Grammar"/>'s tables over text. Given no list for tokens, it allocates nothing.</summary>
internal partial struct Lexer
{
    private readonly string _text;
    private readonly Grammar _grammar;
    private readonly List<Token>? _tokens;
    private readonly Tolerance _tolerance;
    private int _depth;
    private long _budget;
    private XriSyntaxErrorKind _error;
    private int _errorIndex;

    private Lexer(string text, Grammar grammar, List<Token>? tokens, Tolerance tolerance)
    {
        _text = text;
        _grammar = grammar;
        _tokens = tokens;
        _tolerance = tolerance;

        // Each level of nesting reads its text once. Only backtracking reads more, and unchecked it could take exponential time.
        _budget = 2L * XriLimits.Nesting * text.Length;
    }

    /// <summary>Checks text from outside, which is held to the length limit.</summary>
    public static bool Validate(string text, Grammar grammar, out XriSyntaxError error)
    {
        if (text.Length > XriLimits.Length)
        {
            error = new XriSyntaxError(TooLong, XriLimits.Length, text, grammar.Syntax);
            return false;
        }

        return Scan(text, grammar, tokens: null, Tolerance.None, out error);
    }

    public static List<Token> Tokenize(string validText, Grammar grammar)
    {
        var tokens = new List<Token>(24);
        return Scan(validText, grammar, tokens, Tolerance.None, out var error)
            ? tokens
            : throw new XriSyntaxException(error);
    }

    public static bool Scan(
        string text,
        Grammar grammar,
        List<Token>? tokens,
        Tolerance tolerance,
        out XriSyntaxError error
    )
    {
        var lexer = new Lexer(text, grammar, tokens, tolerance);
        var isValid = lexer.ScanReference(0, text.Length);
        lexer.Emit(TokenKind.End, text.Length);
        error = isValid ? default : new XriSyntaxError(lexer._error, lexer._errorIndex, text, grammar.Syntax);
        return isValid;
    }

    private bool Run(State state, int start, int end)
    {
        var table = _grammar.Table;
        for (var i = start; i < end; )
        {
            var input = Classify(i, end, out var length);
            if (input == CharClass.Open && table[state, CharClass.Xref] is not State.Rejected and var after)
            {
                if (TryCrossReference(ref i, end, after))
                {
                    state = after;
                    Emit(state == State.AfterCrossReference ? TokenKind.None : TokenKind.Text, i);
                    continue;
                }

                var mayBeData = table[state, input] != State.Rejected || _tolerance == Tolerance.All;
                if (!mayBeData || _error == NestingTooDeep)
                {
                    return false;
                }
            }

            var next = table[state, input];
            if (next == State.Rejected)
            {
                if (!Tolerates(state, input, i))
                {
                    return Fail(Diagnose(state, input, i), i);
                }

                Emit(TokenKind.MustEscape, i);
                (next, length) = (table[state, CharClass.Escape], input == CharClass.Octet ? 1 : length);
            }

            i = Advance(ref state, next, i, length, end);
        }

        return table[state, CharClass.End] == State.Accepted || Fail(MissingPersistentSubSegment, end);
    }

    /// <summary>Takes one transition, then skips all that cannot change the outcome. Gives the next index to look at.</summary>
    private readonly int Advance(ref State state, State next, int index, int length, int end)
    {
        var (table, after) = (_grammar.Table, index + length);
        if (_tokens is null && TransitionTable.IsInPath(next))
        {
            var stop = table.PathRun.Skip(_text, after, end);
            state = stop > after ? table[next, table.ClassOf(_text[stop - 1])] : next;
            return stop;
        }

        var token = TokenOf(next);
        var isRun = token is TokenKind.Name or TokenKind.Text or TokenKind.None;
        Emit(isRun && next == state ? TokenKind.None : token, index);
        state = next;

        // Skipping is safe even for a query's parentheses: only its first character can open a cross-reference.
        return isRun ? table.RunOf(state).Skip(_text, after, end) : after;
    }

    private bool TryCrossReference(ref int index, int end, State after)
    {
        var close = Delimiters.Closing(_text, index, end);
        _budget -= (close < 0 ? end : close) - index;
        if (_budget < 0 || (close >= 0 && _depth == XriLimits.Nesting))
        {
            return Fail(NestingTooDeep, index);
        }

        if (close < 0)
        {
            return Fail(UnclosedCrossReference, index);
        }

        // In "(a)b" a repair must escape the parentheses, since no escape can follow a cross-reference.
        if (
            _tolerance == Tolerance.All
            && after == State.AfterCrossReference
            && close + 1 < end
            && _grammar.Table[after, Classify(close + 1, end, out _)] == State.Rejected
        )
        {
            return Fail(MixedCrossReference, close + 1);
        }

        var mark = TokenCount;
        Emit(TokenKind.Open, index);
        _depth++;
        var isValid = ScanReference(index + 1, close);
        _depth--;
        if (!isValid)
        {
            DropTokensFrom(mark);
            return false;
        }

        Emit(TokenKind.Close, close);
        index = close + 1;
        return true;
    }

    private readonly CharClass Classify(int index, int end, out int length)
    {
        var c = _text[index];
        length = 1;
        if (c == '%' && PercentEncoding.OctetAt(_text, index, end) >= 0)
        {
            return PercentEncoding.CodePointAt(_text, index, end, out length) < 0 ? CharClass.Octet : CharClass.Escape;
        }

        if (c < 0x80)
        {
            return _grammar.Table.ClassOf(c);
        }

        var codePoint = CodePoints.At(_text, index, out length);
        return CodePoints.IsUcs(codePoint) ? CharClass.Ucs
            : CodePoints.IsPrivateUse(codePoint) ? CharClass.PrivateUse
            : CharClass.Excluded;
    }

    private readonly bool Tolerates(State state, CharClass input, int index) =>
        _grammar.Table[state, CharClass.Escape] != State.Rejected
        && (
            _tolerance == Tolerance.All
                ? !IsLoneSurrogate(index)
                : _tolerance == Tolerance.NonAscii && input == CharClass.Ucs
        );

    private readonly bool IsLoneSurrogate(int index) =>
        char.IsSurrogate(_text[index]) && !char.IsSurrogatePair(_text, index);

    private readonly XriSyntaxErrorKind Diagnose(State state, CharClass input, int index) =>
        input switch
        {
            _ when IsLoneSurrogate(index) => LoneSurrogate,
            _ when state is State.PersistentRoot or State.RequiredSubSegment => MissingPersistentSubSegment,
            CharClass.Close => UnmatchedParenthesis,
            CharClass.Excluded => _text[index] == '%' ? InvalidEscape : IllegalCharacter,
            _ when state == State.AfterCrossReference => MixedCrossReference,
            CharClass.Open => MixedCrossReference,
            CharClass.Octet => InvalidUtf8,
            CharClass.Ucs => NonAsciiCharacter,
            _ => IllegalCharacter,
        };

    private static TokenKind TokenOf(State state) =>
        state switch
        {
            State.SegmentStart => TokenKind.Slash,
            State.SubSegmentStart or State.RequiredSubSegment => TokenKind.Delimiter,
            State.Name => TokenKind.Name,
            State.QueryStart => TokenKind.Question,
            State.FragmentStart => TokenKind.Hash,
            State.Query or State.Fragment => TokenKind.Text,
            _ => TokenKind.None,
        };

    private readonly int TokenCount => _tokens?.Count ?? 0;

    private readonly void Emit(TokenKind kind, int index)
    {
        if (_tokens is not null && kind != TokenKind.None)
        {
            _tokens.Add(new Token(kind, index));
        }
    }

    private readonly void DropTokensFrom(int mark) => _tokens?.RemoveRange(mark, _tokens.Count - mark);

    private bool Fail(XriSyntaxErrorKind kind, int index)
    {
        (_error, _errorIndex) = (kind, index);
        return false;
    }
}
