namespace Xri.Engine.Syntax;

/// <summary>A grammar's character classes and state transitions. What it does not list is rejected.</summary>
internal sealed class TransitionTable
{
    private const int Columns = (int)CharClass.End + 1;
    private const int Rows = (int)State.ForeignFragment + 1;

    private readonly CharClass[] _classes = new CharClass[128];
    private readonly State[] _next = new State[Rows * Columns];
    private readonly AsciiSet?[] _runs = new AsciiSet?[Rows];

    public State this[State state, CharClass input] => _next[((int)state * Columns) + (int)input];

    public CharClass ClassOf(char ascii) => _classes[ascii];

    public TransitionTable Class(CharClass charClass, string members)
    {
        foreach (var member in members)
        {
            _classes[member] = charClass;
        }

        return this;
    }

    public TransitionTable Rule(State[] from, CharClass[] on, State to)
    {
        foreach (var state in from)
        {
            foreach (var input in on)
            {
                _next[((int)state * Columns) + (int)input] = to;
            }
        }

        return this;
    }

    /// <summary>The characters that leave the lexer in a state, which it can skip in bulk.</summary>
    public AsciiSet RunOf(State state) => _runs[(int)state] ??= FindRun(state);

    /// <summary>
    /// The characters that move between a path's states in the same way from any of them. When no tokens are wanted,
    /// the lexer can skip these too, because the last one alone decides the state.
    /// </summary>
    public AsciiSet PathRun => field ??= CharactersWhere(MovesAlikeInPath);

    public static bool IsInPath(State state) => state is State.SegmentStart or State.SubSegmentStart or State.Name;

    private bool MovesAlikeInPath(CharClass input)
    {
        var next = this[State.Name, input];
        return IsInPath(next) && this[State.SegmentStart, input] == next && this[State.SubSegmentStart, input] == next;
    }

    // Apart from RunOf, which would otherwise allocate this closure on every call.
    private AsciiSet FindRun(State state) => CharactersWhere(input => this[state, input] == state);

    private AsciiSet CharactersWhere(Func<CharClass, bool> isMember)
    {
        var members = new System.Text.StringBuilder();
        for (var c = '\0'; c < _classes.Length; c++)
        {
            if (isMember(_classes[c]))
            {
                members.Append(c);
            }
        }

        return new AsciiSet(members.ToString());
    }
}

/// <summary>Where the lexer stands: the rows of a <see cref="TransitionTable"/>.</summary>
internal enum State : byte
{
    Rejected,
    Accepted,
    SegmentStart,
    SubSegmentStart,
    Name,
    AfterCrossReference,
    PersistentRoot,
    RequiredSubSegment,
    QueryStart,
    Query,
    FragmentStart,
    Fragment,
    UserInfo,
    RegisteredName,
    ForeignPath,
    ForeignQuery,
    ForeignFragment,
}

/// <summary>What a piece of text is to the grammar: the columns of a <see cref="TransitionTable"/>.</summary>
internal enum CharClass : byte
{
    Excluded,

    /// <summary>An unreserved character.</summary>
    Plain,

    /// <summary>Reserved, but plain data wherever it stands.</summary>
    Data,

    /// <summary>Data in a query, but not in a sub-segment.</summary>
    Symbol,
    At,
    ReassignableMark,
    PersistentMark,
    Slash,
    Question,
    Hash,
    Open,
    Close,
    Ucs,
    PrivateUse,

    /// <summary>The escapes of one UTF-8 character.</summary>
    Escape,

    /// <summary>An escape that is not part of a UTF-8 character.</summary>
    Octet,

    /// <summary>A whole, well-formed cross-reference.</summary>
    Xref,
    End,
}
