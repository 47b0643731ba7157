using System.Text;

namespace Xri.Engine.Syntax;

/// <summary>How a version of XRI is written. One lexer and one object model serve both versions.</summary>
internal abstract class Grammar
{
    public required XriSyntax Syntax { get; init; }

    /// <summary>What messages call the version.</summary>
    public required string Title { get; init; }

    /// <summary>What stands before the authority when the scheme is written.</summary>
    public required string Prefix { get; init; }

    /// <summary>What stands between <see cref="Prefix"/> and a host.</summary>
    public required string HostIntroducer { get; init; }

    /// <summary>What opens an equivalence key, so that XRIs of different versions never share one.</summary>
    public required string KeyPrefix { get; init; }

    /// <summary>The global context symbols.</summary>
    public required AsciiSet Symbols { get; init; }

    /// <summary>The delimiter of a reassignable sub-segment, which a segment's first may leave out.</summary>
    public required char Reassignable { get; init; }

    public required char Persistent { get; init; }

    /// <summary>The characters that mean the same escaped or not.</summary>
    public required AsciiSet Unreserved { get; init; }

    /// <summary>The characters that mean nothing to the grammar inside a sub-segment.</summary>
    public required AsciiSet NameData { get; init; }

    /// <summary>The characters that are data in the path of a URL, but not in the path of an XRI.</summary>
    public required AsciiSet ReservedInPath { get; init; }

    public required NormalizationForm Normalization { get; init; }

    /// <summary>
    /// Whether the version builds on IRIs (RFC 3987) and not on the URIs of RFC 2396. Then a host need not be a domain
    /// name, and relative references resolve as RFC 3986 says.
    /// </summary>
    public required bool BuildsOnIris { get; init; }

    /// <summary>Whether a cross-reference that opens with <c>!</c> is a comment.</summary>
    public required bool HasAnnotations { get; init; }

    /// <summary>Whether a cross-reference that fails at first is read again, as an IRI or as a host.</summary>
    public required bool RereadsCrossReferences { get; init; }

    public required TransitionTable Table { get; init; }

    /// <summary>Whether a query or fragment can open with a cross-reference.</summary>
    public bool HasSuffixCrossReferences => Table[State.QueryStart, CharClass.Xref] != State.Rejected;

    /// <summary>The other version.</summary>
    public Grammar Other => Of(Syntax == XriSyntax.V1 ? XriSyntax.V2 : XriSyntax.V1);

    public static Grammar Of(XriSyntax syntax) => syntax == XriSyntax.V2 ? GrammarV2.Instance : GrammarV1.Instance;

    public static Grammar For(string text, XriSyntax syntax) =>
        Of(syntax == XriSyntax.Auto ? SyntaxDetector.Detect(text) ?? XriSyntax.V1 : syntax);

    public bool AllowsUcs(State state) => Table[state, CharClass.Ucs] != State.Rejected;

    /// <summary>Whether an ASCII character may stand unescaped in a name.</summary>
    public bool IsNameCharacter(int codePoint) =>
        codePoint < 0x80 && Table[State.Name, Table.ClassOf((char)codePoint)] == State.Name;

    /// <summary>Puts the scheme before an absolute XRI that lacks it.</summary>
    public string WithScheme(string xri) => OpensAuthority(xri, 0, xri.Length) ? Prefix + xri : xri;

    /// <summary>Whether text that has no scheme is an absolute XRI all the same.</summary>
    public abstract bool OpensAuthority(string text, int start, int end);

    /// <summary>Why text may not be a relative reference, and where, or null if it may.</summary>
    public abstract (XriSyntaxErrorKind Kind, int Index)? FindAmbiguity(string text, int start, int end, bool isNested);

    /// <summary>What must stand before a rootless path that opens with a name, so that it is read as a path.</summary>
    public abstract string GuardOf(string path, bool isNested);

    /// <summary>Whether a character needs no escape in the version's URI or IRI standard.</summary>
    public abstract bool IsUnreservedInUri(int codePoint);
}
