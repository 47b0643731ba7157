namespace Xri.Engine;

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

    /// <summary>The characters that leave the lexer in <paramref name="state"/>, which it can skip in bulk.</summary>
    public AsciiSet RunOf(State state) => _runs[(int)state] ??= FindRun(state);

    private AsciiSet FindRun(State state)
    {
        var members = new System.Text.StringBuilder();
        for (var c = '\0'; c < _classes.Length; c++)
        {
            if (this[state, _classes[c]] == state)
            {
                members.Append(c);
            }
        }

        return new AsciiSet(members.ToString());
    }
}
