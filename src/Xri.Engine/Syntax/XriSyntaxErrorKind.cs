namespace Xri.Engine;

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
