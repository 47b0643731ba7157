using Xri.Engine.Syntax;
using static Xri.Engine.XriSyntaxErrorKind;

namespace Xri.Engine;

/// <summary>Why and where text fails the grammar. It costs nothing until its message is asked for.</summary>
public readonly record struct XriSyntaxError
{
    internal XriSyntaxError(XriSyntaxErrorKind kind, int index, string text, XriSyntax syntax)
    {
        Kind = kind;
        Position = index + 1;
        Text = text;
        Syntax = syntax;
    }

    public XriSyntaxErrorKind Kind { get; }

    /// <summary>The place of the fault in <see cref="Text"/>, counting from 1.</summary>
    public int Position { get; }

    /// <summary>The text that was refused.</summary>
    public string Text { get; }

    /// <summary>The version that it was read in.</summary>
    public XriSyntax Syntax { get; }

    /// <summary>The place and the cause.</summary>
    public string Reason => Kind == None ? "" : $"At position {Position}, {Cause}.{OtherSyntaxHint}";

    /// <summary>The text, quoted, and the <see cref="Reason"/>.</summary>
    public string Message => Kind == None ? "" : $"{DisplayText.Quote(Text)} is not a valid XRI. {Reason}";

    /// <summary>Another way to read the text that would work, if there is one.</summary>
    public XriRemedy? Remedy
    {
        get
        {
            if (Kind == ForeignScheme && HttpUrls.IsHttp(Text))
            {
                return IsHxri ? SyntaxRemedies.ReadHxri : SyntaxRemedies.ConvertHttpUrl;
            }

            return IsValidInOtherSyntax ? SyntaxRemedies.ReadAs(OtherSyntax) : null;
        }
    }

    private bool IsHxri => SyntaxDetector.FindXriInUrl(Text) >= 0;

    private XriSyntax OtherSyntax => Syntax == XriSyntax.V1 ? XriSyntax.V2 : XriSyntax.V1;

    private bool IsValidInOtherSyntax => XriReference.IsValid(Text, OtherSyntax);

    internal string Cause =>
        Kind switch
        {
            TooLong => $"the text exceeds the length limit of {DisplayText.Number(XriLimits.Length)} characters",
            NestingTooDeep => $"cross-references exceed the nesting limit of {XriLimits.Nesting} levels",
            ForeignScheme when IsHxri => "the text is an HXRI, which is a proxy resolver's URL with an XRI after it",
            ForeignScheme when HttpUrls.IsHttp(Text) => "the text begins like an HTTP URL",
            ForeignScheme =>
                "the text begins like a URI of another scheme; if it is a relative XRI, put './' before it",
            MissingAuthority when Syntax == XriSyntax.V2 => "'xri:' must be followed by '//' in XRI 2.0",
            MissingAuthority => "'xri:' must be followed by one of = @ + $ * !, a cross-reference or '//'",
            IllegalCharacter => $"{Character} is not allowed; write it as {Escaped}",
            NonAsciiCharacter =>
                $"{Character} is not allowed in this part, which takes only ASCII; write it as {Escaped}",
            LoneSurrogate => $"{Character} is half of a surrogate pair; the text was cut or wrongly decoded",
            InvalidEscape => "'%' is not followed by two hexadecimal digits; write a percent sign as %25",
            InvalidUtf8 => "the escape does not spell UTF-8; escape the character's UTF-8 bytes",
            UnclosedCrossReference => "'(' opens a cross-reference that is never closed; add ')' or write it as %28",
            UnmatchedParenthesis => "')' closes nothing; write it as %29",
            MixedCrossReference => "text and a cross-reference share a sub-segment; "
                + "put a delimiter between them, or write parentheses as %28 and %29",
            AmbiguousCrossReference =>
                "a cross-reference must hold an absolute URI or begin with a symbol; put '.' before a relative XRI",
            AmbiguousRelativeReference =>
                "a relative reference may not open with '//' or have ':' in its first segment; put './' before it",
            MissingPersistentSubSegment => "the root '!' must be followed by a persistent sub-segment, as in !!1001",
            InvalidHost => "the host is neither a domain name nor an IP address",
            _ => "the port may hold only digits",
        };

    private int CodePoint => CodePoints.At(Text, Position - 1, out _);

    private string Character =>
        CodePoint switch
        {
            ' ' => "a space",
            > ' ' and <= '~' => $"'{(char)CodePoint}'",
            _ when !CodePoints.IsUcs(CodePoint) || CodePoints.IsInvisible(CodePoint) => CodePoints.Name(CodePoint),
            _ => $"'{char.ConvertFromUtf32(CodePoint)}' ({CodePoints.Name(CodePoint)})",
        };

    private string Escaped => new System.Text.StringBuilder().AppendEscaped(CodePoint).ToString();

    private string OtherSyntaxHint => IsValidInOtherSyntax ? $" It is valid as {Grammar.Of(OtherSyntax).Title}." : "";

    public override string ToString() => Message;
}

/// <summary>Why text is not an XRI.</summary>
public enum XriSyntaxErrorKind
{
    None,
    TooLong,
    NestingTooDeep,
    ForeignScheme,
    MissingAuthority,
    IllegalCharacter,
    NonAsciiCharacter,
    LoneSurrogate,
    InvalidEscape,
    InvalidUtf8,
    UnclosedCrossReference,
    UnmatchedParenthesis,
    MixedCrossReference,
    AmbiguousCrossReference,
    AmbiguousRelativeReference,
    MissingPersistentSubSegment,
    InvalidHost,
    InvalidPort,
}

/// <summary>An <see cref="XriSyntaxError"/>, for callers that want an exception.</summary>
public sealed class XriSyntaxException : XriException
{
    public XriSyntaxException(XriSyntaxError error)
        : base(XriErrorCode.InvalidXri, error.Message)
    {
        Kind = error.Kind;
        Position = error.Position;
        Remedy = error.Remedy;
    }

    public XriSyntaxErrorKind Kind { get; }

    /// <inheritdoc cref="XriSyntaxError.Position"/>
    public int Position { get; }
}
