namespace Xri.Engine;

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
