namespace Xri.Engine;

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
