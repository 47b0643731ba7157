using System.Text;
using static Xri.Engine.Syntax.CharClass;
using static Xri.Engine.Syntax.State;

namespace Xri.Engine.Syntax;

/// <summary>XRI 1.0, after appendix A of the specification.</summary>
internal sealed class GrammarV1 : Grammar
{
    // xri-unreserved = ALPHA / DIGIT / ucschar / "-" / "_" / "~" / "'"
    private const string UnreservedCharacters = AsciiSet.Letters + AsciiSet.Digits + "-_~'";
    private const string DataCharacters = ";!*&=+$,";

    public static Grammar Instance { get; } =
        new GrammarV1
        {
            Syntax = XriSyntax.V1,
            Title = "XRI 1.0",
            Prefix = "xri:",
            HostIntroducer = "//",
            KeyPrefix = "",
            Symbols = new AsciiSet("+=@$*!"),
            Reassignable = '.',
            Persistent = ':',
            Unreserved = new AsciiSet(UnreservedCharacters),
            NameData = new AsciiSet(UnreservedCharacters + DataCharacters + "@"),
            ReservedInPath = new AsciiSet(":()"),
            Normalization = NormalizationForm.FormC,
            BuildsOnIris = false,
            HasAnnotations = true,
            RereadsCrossReferences = false,
            Table = BuildTable(),
        };

    public override bool OpensAuthority(string text, int start, int end)
    {
        if (start == end)
        {
            return false;
        }

        var first = text[start];
        return first == '(' || Symbols.Contains(first) || (first == '/' && start + 1 < end && text[start + 1] == '/');
    }

    // In a cross-reference, a letter would open a URI.
    public override (XriSyntaxErrorKind, int)? FindAmbiguity(string text, int start, int end, bool isNested)
    {
        var isAmbiguous = isNested && start < end && text[start] is not ('/' or '.' or ':' or '?' or '#');
        return isAmbiguous ? (XriSyntaxErrorKind.AmbiguousCrossReference, start) : null;
    }

    public override string GuardOf(string path, bool isNested)
    {
        if (isNested)
        {
            return path[0] is '.' or ':' ? "" : ".";
        }

        return OpensAuthority(path, 0, path.Length) || Delimiters.HasScheme(path) ? "." : "";
    }

    // The marks of RFC 2396 include some of XRI's delimiters.
    public override bool IsUnreservedInUri(int codePoint) =>
        codePoint is '.' or '!' or '*' or '(' or ')' || Unreserved.Contains(codePoint) || CodePoints.IsUcs(codePoint);

    private static TransitionTable BuildTable()
    {
        CharClass[] xriPchar = [Plain, Ucs, Escape, Data, At];
        CharClass[] userInfo = [Plain, Escape, Data, ReassignableMark, PersistentMark, Open, Close];
        CharClass[] pchar = [.. userInfo, At];
        State[] subSegmentStart = [SegmentStart, SubSegmentStart];
        State[] segment = [.. subSegmentStart, Name, AfterCrossReference];
        State[] foreign = [ForeignPath, ForeignFragment];
        State[] complete = [.. segment, QueryStart, Query, FragmentStart, Fragment, UserInfo, .. foreign];

        // csharpier-ignore
        return new TransitionTable()
            .Class(Plain, UnreservedCharacters)
            .Class(Data, DataCharacters)
            .Class(At, "@")
            .Class(ReassignableMark, ".")
            .Class(PersistentMark, ":")
            .Class(Slash, "/")
            .Class(Question, "?")
            .Class(Hash, "#")
            .Class(Open, "(")
            .Class(Close, ")")

            // sub-segment = *xri-pchar / xref
            .Rule([.. subSegmentStart, Name], xriPchar, Name)
            .Rule(subSegmentStart, [Xref], AfterCrossReference)

            // xri-segment = ( [ "." ] sub-segment / ":" sub-segment ) *( "." sub-segment / ":" sub-segment )
            .Rule(segment, [ReassignableMark, PersistentMark], SubSegmentStart)

            // xri-segments = xri-segment *( "/" xri-segment )
            .Rule(segment, [Slash], SegmentStart)

            // query-frag = [ "?" xri-query ] [ "#" xri-fragment ]
            .Rule(segment, [Question], QueryStart)
            .Rule([.. segment, QueryStart, Query], [Hash], FragmentStart)

            // xri-query = xri-fragment = [ xref ] *( pchar / "/" / "?" )
            .Rule([QueryStart], [Xref], Query)
            .Rule([QueryStart, Query], [.. pchar, Slash, Question], Query)
            .Rule([FragmentStart], [Xref], Fragment)
            .Rule([FragmentStart, Fragment], [.. pchar, Slash, Question], Fragment)

            // userinfo = *( unreserved / escaped / ";" / ":" / "&" / "=" / "+" / "$" / "," )
            .Rule([UserInfo], userInfo, UserInfo)

            // URI = scheme ":" hier-part [ "?" query ] [ "#" fragment ], whose escapes need not be UTF-8
            .Rule([ForeignPath], [.. pchar, Octet, Slash, Question], ForeignPath)
            .Rule([ForeignPath], [Hash], ForeignFragment)
            .Rule([ForeignFragment], [.. pchar, Octet, Slash, Question], ForeignFragment)

            .Rule(complete, [End], Accepted);
    }
}
