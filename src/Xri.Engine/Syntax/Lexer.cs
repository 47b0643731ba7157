using static Xri.Engine.XriSyntaxErrorKind;

namespace Xri.Engine.Syntax;

/// <summary>Runs a grammar's tables over text. Given no list for tokens, it allocates nothing.</summary>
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

        // Each level of nesting reads its text once. Only backtracking reads more, and it could take exponential time.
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
        var i = start;
        while (i < end)
        {
            var input = Classify(i, end, out var length);
            if (input == CharClass.Open && table[state, CharClass.Xref] != State.Rejected)
            {
                var after = table[state, CharClass.Xref];
                if (TryCrossReference(ref i, end, after))
                {
                    state = after;
                    Emit(TokenOf(state), i);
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
                next = table[state, CharClass.Escape];

                // Of an escape that is not UTF-8, only the percent sign needs escaping.
                length = input == CharClass.Octet ? 1 : length;
            }

            i = Advance(ref state, next, i, length, end);
        }

        return table[state, CharClass.End] == State.Accepted || Fail(MissingPersistentSubSegment, end);
    }

    /// <summary>Takes one transition, skips all that cannot change the outcome, and gives the next index.</summary>
    private readonly int Advance(ref State state, State next, int index, int length, int end)
    {
        var table = _grammar.Table;
        var after = index + length;
        if (_tokens is null && TransitionTable.IsInPath(next))
        {
            var stop = table.PathRun.Skip(_text, after, end);
            state = stop > after ? table[next, table.ClassOf(_text[stop - 1])] : next;
            return stop;
        }

        var token = TokenOf(next);
        var isRun = token is TokenKind.Name or TokenKind.Text or TokenKind.None;
        if (!isRun || next != state)
        {
            Emit(token, index);
        }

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
        if (_tolerance == Tolerance.All && after == State.AfterCrossReference && !MayFollow(after, close + 1, end))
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

        if (_tokens is not null)
        {
            _tokens[mark] = _tokens[mark] with { Closing = _tokens.Count };
        }

        Emit(TokenKind.Close, close);
        index = close + 1;
        return true;
    }

    private readonly bool MayFollow(State state, int index, int end) =>
        index == end || _grammar.Table[state, Classify(index, end, out _)] != State.Rejected;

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
        if (CodePoints.IsUcs(codePoint))
        {
            return CharClass.Ucs;
        }

        return CodePoints.IsPrivateUse(codePoint) ? CharClass.PrivateUse : CharClass.Excluded;
    }

    private readonly bool Tolerates(State state, CharClass input, int index)
    {
        if (_grammar.Table[state, CharClass.Escape] == State.Rejected)
        {
            return false;
        }

        return _tolerance switch
        {
            Tolerance.All => !IsLoneSurrogate(index),
            Tolerance.NonAscii => input == CharClass.Ucs,
            _ => false,
        };
    }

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
        _error = kind;
        _errorIndex = index;
        return false;
    }
}

/// <summary>
/// Which characters a scan lets pass, as <see cref="TokenKind.MustEscape"/>, where their escapes would be legal.
/// </summary>
internal enum Tolerance
{
    None,
    NonAscii,
    All,
}
