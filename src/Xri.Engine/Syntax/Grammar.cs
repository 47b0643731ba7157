using System.Text;

namespace Xri.Engine;

/// <summary>All that differs between the syntax versions. One lexer and one object model serve both.</summary>
internal sealed class Grammar
{
    public required XriSyntax Syntax { get; init; }

    /// <summary>What stands before the authority when the scheme is written.</summary>
    public required string Prefix { get; init; }

    /// <summary>What stands between <see cref="Prefix"/> and a host.</summary>
    public required string HostIntroducer { get; init; }

    /// <summary>The global context symbols.</summary>
    public required AsciiSet Symbols { get; init; }

    /// <summary>The delimiter of a reassignable sub-segment, which a segment's first may leave out.</summary>
    public required char Reassignable { get; init; }

    public required char Persistent { get; init; }

    /// <summary>The characters that mean the same escaped or not.</summary>
    public required AsciiSet Unreserved { get; init; }

    /// <summary>The characters that mean nothing to the grammar inside a sub-segment.</summary>
    public required AsciiSet NameData { get; init; }

    public required NormalizationForm Normalization { get; init; }

    public required TransitionTable Table { get; init; }

    /// <summary>Whether a cross-reference that opens with <c>!</c> is a comment.</summary>
    public bool HasAnnotations => IsV1;

    public bool IsV1 => Syntax == XriSyntax.V1;

    public static Grammar Of(XriSyntax syntax) => syntax == XriSyntax.V2 ? GrammarV2.Instance : GrammarV1.Instance;

    public static Grammar For(string text, XriSyntax syntax) =>
        Of(syntax == XriSyntax.Auto ? SyntaxDetector.Detect(text) ?? XriSyntax.V1 : syntax);

    public bool AllowsUcs(State state) => Table[state, CharClass.Ucs] != State.Rejected;

    /// <summary>Whether text that has no scheme is an absolute XRI all the same.</summary>
    public bool OpensAuthority(string text, int start, int end) =>
        start < end
        && text[start] switch
        {
            '(' => true,
            '/' => IsV1 && start + 1 < end && text[start + 1] == '/',

            // In XRI 2.0 a single '!' opens a relative, persistent sub-segment.
            '!' => IsV1 || (start + 1 < end && text[start + 1] == '!'),
            var first => Symbols.Contains(first),
        };

    /// <summary>Puts the scheme before an absolute XRI that lacks it.</summary>
    public string WithScheme(string xri) => OpensAuthority(xri, 0, xri.Length) ? Prefix + xri : xri;
}
