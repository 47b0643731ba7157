namespace Xri.Engine;

/// <summary>Where the lexer stands: the rows of a <see cref="TransitionTable"/>.</summary>
internal enum State : byte
{
    Rejected,
    Accepted,
    SegmentStart,
    SubSegmentStart,
    Name,
    AfterCrossReference,
    PersistentRoot,
    RequiredSubSegment,
    QueryStart,
    Query,
    FragmentStart,
    Fragment,
    UserInfo,
    RegisteredName,
    ForeignPath,
    ForeignQuery,
    ForeignFragment,
}
