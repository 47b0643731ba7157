using System.Text;
using static Xri.Engine.CharClass;
using static Xri.Engine.State;

namespace Xri.Engine;

/// <summary>The tables of XRI 2.0. docs/xri-2.md says what they rest on.</summary>
internal static class GrammarV2
{
    // iunreserved = ALPHA / DIGIT / ucschar / "-" / "." / "_" / "~"
    private const string UnreservedCharacters = AsciiSet.Letters + AsciiSet.Digits + "-._~";
    private const string SubDelimiters = "&;,'";

    public static Grammar Instance { get; } =
        new()
        {
            Syntax = XriSyntax.V2,
            Prefix = "xri://",
            HostIntroducer = "",
            Symbols = new AsciiSet("=@+$!"),
            Reassignable = '*',
            Persistent = '!',
            Unreserved = new AsciiSet(UnreservedCharacters),

            // Without the colon, which can turn the start of a relative reference into a scheme.
            NameData = new AsciiSet(UnreservedCharacters + SubDelimiters),
            Normalization = NormalizationForm.FormKC,
            Table = BuildTable(),
        };

    private static TransitionTable BuildTable()
    {
        CharClass[] xriPchar = [Unreserved, Ucs, Escape, Octet, Data];
        CharClass[] iriAuthority = [.. xriPchar, Symbol, Reassignable, Persistent, Open, Close];
        CharClass[] ipchar = [.. iriAuthority, At];
        CharClass[] ifragment = [.. ipchar, Slash, Question];
        CharClass[] iquery = [.. ifragment, PrivateUse];
        State[] segment = [SegmentStart, SubSegmentStart, Name, AfterCrossReference];
        State[] subSegmentStart = [SegmentStart, SubSegmentStart, RequiredSubSegment];
        State[] foreign = [ForeignPath, ForeignQuery, ForeignFragment];

        return new TransitionTable()
            .Class(Unreserved, UnreservedCharacters)
            .Class(Data, SubDelimiters + ":")
            .Class(Symbol, "=+$")
            .Class(At, "@")
            .Class(Reassignable, "*")
            .Class(Persistent, "!")
            .Class(Slash, "/")
            .Class(Question, "?")
            .Class(Hash, "#")
            .Class(Open, "(")
            .Class(Close, ")")
            // A sub-segment's value is a run of xri-pchar or one cross-reference.
            .Rule([.. subSegmentStart, Name], xriPchar, Name)
            .Rule(subSegmentStart, [Xref], AfterCrossReference)
            .Rule(segment, [Reassignable, Persistent], SubSegmentStart)
            .Rule(segment, [Slash], SegmentStart)
            // After the root "!" comes a persistent sub-segment that is not empty.
            .Rule([PersistentRoot], [Persistent], RequiredSubSegment)
            // The query and the fragment are an IRI's: their parentheses are data.
            .Rule(segment, [Question], QueryStart)
            .Rule([QueryStart, Query], iquery, Query)
            .Rule([.. segment, QueryStart, Query], [Hash], FragmentStart)
            .Rule([FragmentStart, Fragment], ifragment, Fragment)
            // iauthority = [ iuserinfo "@" ] ihost [ ":" port ]
            .Rule([UserInfo], iriAuthority, UserInfo)
            .Rule([RegisteredName], iriAuthority, RegisteredName)
            // IRI = scheme ":" ihier-part [ "?" iquery ] [ "#" ifragment ]
            .Rule([ForeignPath], [.. ipchar, Slash], ForeignPath)
            .Rule([ForeignPath], [Question], ForeignQuery)
            .Rule([ForeignQuery], iquery, ForeignQuery)
            .Rule([ForeignPath, ForeignQuery], [Hash], ForeignFragment)
            .Rule([ForeignFragment], ifragment, ForeignFragment)
            .Rule(
                [.. segment, QueryStart, Query, FragmentStart, Fragment, UserInfo, RegisteredName, .. foreign],
                [End],
                Accepted
            );
    }
}
