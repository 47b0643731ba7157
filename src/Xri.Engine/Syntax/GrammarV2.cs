using System.Text;
using static Xri.Engine.Syntax.CharClass;
using static Xri.Engine.Syntax.State;

namespace Xri.Engine.Syntax;

/// <summary>XRI 2.0. docs/xri-2.md says what this grammar rests on.</summary>
internal sealed class GrammarV2 : Grammar
{
    // iunreserved = ALPHA / DIGIT / ucschar / "-" / "." / "_" / "~"
    private const string UnreservedCharacters = AsciiSet.Letters + AsciiSet.Digits + "-._~";
    private const string SubDelimiters = "&;,'";

    public static Grammar Instance { get; } =
        new GrammarV2
        {
            Syntax = XriSyntax.V2,
            Title = "XRI 2.0",
            Prefix = "xri://",
            HostIntroducer = "",
            KeyPrefix = "v2:",
            Symbols = new AsciiSet("=@+$!"),
            Reassignable = '*',
            Persistent = '!',
            Unreserved = new AsciiSet(UnreservedCharacters),

            // Without the colon, which can turn the start of a relative reference into a scheme.
            NameData = new AsciiSet(UnreservedCharacters + SubDelimiters),
            ReservedInPath = new AsciiSet("()*!=@+$"),
            Normalization = NormalizationForm.FormKC,
            BuildsOnIris = true,
            HasAnnotations = false,
            RereadsCrossReferences = true,
            Table = BuildTable(),
        };

    public override bool OpensAuthority(string text, int start, int end)
    {
        if (start == end)
        {
            return false;
        }

        // A single '!' opens a relative, persistent sub-segment.
        if (text[start] == '!')
        {
            return start + 1 < end && text[start + 1] == '!';
        }

        return text[start] == '(' || Symbols.Contains(text[start]);
    }

    public override (XriSyntaxErrorKind, int)? FindAmbiguity(string text, int start, int end, bool isNested)
    {
        var index = text.HasPrefix("//", start) ? start : Delimiters.FindInSegment(text, start, end, ":");
        return index < 0 ? null : (XriSyntaxErrorKind.AmbiguousRelativeReference, index);
    }

    public override string GuardOf(string path, bool isNested) =>
        OpensAuthority(path, 0, path.Length) || FindAmbiguity(path, 0, path.Length, isNested) is not null ? "./" : "";

    public override bool IsUnreservedInUri(int codePoint)
    {
        // RFC 3987 bars these from an IRI.
        var isBidirectionalControl = codePoint is 0x200E or 0x200F or (>= 0x202A and <= 0x202E);
        return Unreserved.Contains(codePoint) || (CodePoints.IsUcs(codePoint) && !isBidirectionalControl);
    }

    private static TransitionTable BuildTable()
    {
        CharClass[] xriPchar = [Plain, Ucs, Escape, Octet, Data];
        CharClass[] iriAuthority = [.. xriPchar, Symbol, ReassignableMark, PersistentMark, Open, Close];
        CharClass[] ipchar = [.. iriAuthority, At];
        CharClass[] ifragment = [.. ipchar, Slash, Question];
        CharClass[] iquery = [.. ifragment, PrivateUse];
        State[] segment = [SegmentStart, SubSegmentStart, Name, AfterCrossReference];
        State[] subSegmentStart = [SegmentStart, SubSegmentStart, RequiredSubSegment];
        State[] foreign = [ForeignPath, ForeignQuery, ForeignFragment];
        State[] complete =
        [
            .. segment,
            QueryStart,
            Query,
            FragmentStart,
            Fragment,
            UserInfo,
            RegisteredName,
            .. foreign,
        ];

        // csharpier-ignore
        return new TransitionTable()
            .Class(Plain, UnreservedCharacters)
            .Class(Data, SubDelimiters + ":")
            .Class(Symbol, "=+$")
            .Class(At, "@")
            .Class(ReassignableMark, "*")
            .Class(PersistentMark, "!")
            .Class(Slash, "/")
            .Class(Question, "?")
            .Class(Hash, "#")
            .Class(Open, "(")
            .Class(Close, ")")

            // A sub-segment's value is a run of xri-pchar or one cross-reference.
            .Rule([.. subSegmentStart, Name], xriPchar, Name)
            .Rule(subSegmentStart, [Xref], AfterCrossReference)
            .Rule(segment, [ReassignableMark, PersistentMark], SubSegmentStart)
            .Rule(segment, [Slash], SegmentStart)

            // After the root "!" comes a persistent sub-segment that is not empty.
            .Rule([PersistentRoot], [PersistentMark], RequiredSubSegment)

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

            .Rule(complete, [End], Accepted);
    }
}
