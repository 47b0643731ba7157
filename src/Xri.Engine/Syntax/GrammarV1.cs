using System.Text;
using static Xri.Engine.CharClass;
using static Xri.Engine.State;

namespace Xri.Engine;

/// <summary>The tables of XRI 1.0, after appendix A of the specification.</summary>
internal static class GrammarV1
{
    // xri-unreserved = ALPHA / DIGIT / ucschar / "-" / "_" / "~" / "'"
    private const string UnreservedCharacters = AsciiSet.Letters + AsciiSet.Digits + "-_~'";
    private const string DataCharacters = ";!*&=+$,";

    public static Grammar Instance { get; } =
        new()
        {
            Syntax = XriSyntax.V1,
            Prefix = "xri:",
            HostIntroducer = "//",
            Symbols = new AsciiSet("+=@$*!"),
            Reassignable = '.',
            Persistent = ':',
            Unreserved = new AsciiSet(UnreservedCharacters),
            NameData = new AsciiSet(UnreservedCharacters + DataCharacters + "@"),
            Normalization = NormalizationForm.FormC,
            Table = BuildTable(),
        };

    private static TransitionTable BuildTable()
    {
        CharClass[] xriPchar = [Unreserved, Ucs, Escape, Data, At];
        CharClass[] userInfo = [Unreserved, Escape, Data, Reassignable, Persistent, Open, Close];
        CharClass[] pchar = [.. userInfo, At];
        State[] subSegmentStart = [SegmentStart, SubSegmentStart];
        State[] segment = [.. subSegmentStart, Name, AfterCrossReference];

        return new TransitionTable()
            .Class(Unreserved, UnreservedCharacters)
            .Class(Data, DataCharacters)
            .Class(At, "@")
            .Class(Reassignable, ".")
            .Class(Persistent, ":")
            .Class(Slash, "/")
            .Class(Question, "?")
            .Class(Hash, "#")
            .Class(Open, "(")
            .Class(Close, ")")
            // sub-segment = *xri-pchar / xref
            .Rule([.. subSegmentStart, Name], xriPchar, Name)
            .Rule(subSegmentStart, [Xref], AfterCrossReference)
            // xri-segment = ( [ "." ] sub-segment / ":" sub-segment ) *( "." sub-segment / ":" sub-segment )
            .Rule(segment, [Reassignable, Persistent], SubSegmentStart)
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
            .Rule(
                [.. segment, QueryStart, Query, FragmentStart, Fragment, UserInfo, ForeignPath, ForeignFragment],
                [End],
                Accepted
            );
    }
}
