using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

// Which segments of a path count, and what keeps the rest from being read as something else.
internal abstract partial class NormalWriter
{
    /// <summary>The tokens of the path. What follows the symbol <c>*</c> is a relative path too (3.2.7).</summary>
    protected TokenRange PathOf(Outline xri) => new(IsUserRelative(xri) ? xri.Names : xri.Path, xri.Query);

    protected void WritePath(Outline xri, Casing casing, bool isNested)
    {
        var path = PathOf(xri);
        var start = Output.Length;
        var isRooted = Tokens.KindAt(path.Start) == TokenKind.Slash && !IsUserRelative(xri);
        if (!path.IsEmpty)
        {
            WriteSegments(xri, isRooted, casing);
        }

        if (IsUserRelative(xri))
        {
            // An empty first segment would be lost, since "*/a" means "*a".
            InsertGuard(start, IsSlashAt(start) ? "./" : "");
        }
        else if (!xri.IsAbsolute)
        {
            InsertGuard(start, isRooted ? GuardOfRooted(start) : GuardOf(start, !path.IsEmpty, isNested));
        }
    }

    protected bool IsSlashAt(int index) => index < Output.Length && Output[index] == '/';

    private bool IsUserRelative(Outline xri) => Tokens.IsSymbol(xri.Root, '*');

    private void WriteSegments(Outline xri, bool isRooted, Casing casing)
    {
        var segments = ScratchList<PathSegment>.Borrow();
        Split(PathOf(xri), segments);
        if (xri.IsAbsolute)
        {
            var hadDots = DotSegments.Remove(segments, s => s.Role, empty: default, keepSurplus: IsUserRelative(xri));
            Note(EquivalenceRule.DotSegments, hadDots);
        }
        else if (!isRooted)
        {
            RemoveOpeningDots(segments);
        }

        for (var i = 0; i < segments.Count; i++)
        {
            if (i > 0 || isRooted)
            {
                Output.Append('/');
            }

            WritePathSegment(segments[i], casing);
        }

        ScratchList<PathSegment>.Return(segments);
    }

    /// <summary>Lists the segments of a path, less those that hold only annotations if these do not count.</summary>
    private void Split(TokenRange path, List<PathSegment> segments)
    {
        var start = Tokens.KindAt(path.Start) == TokenKind.Slash ? path.Start + 1 : path.Start;
        while (start <= path.End)
        {
            var segment = new TokenRange(start, Tokens.AfterSegment(start));
            var role = DotSegments.RoleOf(Tokens.Text, Tokens.StartOf(start), Tokens.StartOf(segment.End), Grammar);
            var isIgnored = role == SegmentRole.Annotations && !KeepsAnnotations;
            Note(EquivalenceRule.Annotations, isIgnored);
            if (!isIgnored)
            {
                segments.Add(new PathSegment(segment, role));
            }

            start = segment.End + 1;
        }
    }

    private void RemoveOpeningDots(List<PathSegment> segments)
    {
        var first = segments.FindIndex(segment => segment.Role != SegmentRole.Current);
        Note(EquivalenceRule.DotSegments, first != 0 && segments.Count > 0);
        segments.RemoveRange(0, first < 0 ? segments.Count : first);
    }

    private void WritePathSegment(PathSegment segment, Casing casing)
    {
        if (segment.Role is SegmentRole.Current or SegmentRole.Parent)
        {
            Output.Append(segment.Role == SegmentRole.Current ? "." : "..");
        }
        else if (!segment.Range.IsEmpty)
        {
            WriteSegment(segment.Range, casing, mayImplyDelimiter: !WouldBeDots(segment.Range));
        }
    }

    // In XRI 2.0 "*.." is a name. Without its delimiter it would climb.
    private bool WouldBeDots(TokenRange segment)
    {
        var value = Tokens.ValueOf(segment.Start);
        if (value == segment.Start || value + 1 != segment.End || Tokens.KindAt(value) != TokenKind.Name)
        {
            return false;
        }

        return DotSegments.RoleOf(Tokens.Text, Tokens.StartOf(value), Tokens.EndOf(value), Grammar) != SegmentRole.Name;
    }

    private string GuardOfRooted(int start)
    {
        // "/(!note)" is still a rooted path without its annotation.
        if (Output.Length == start)
        {
            return "/";
        }

        // "/*/a" needs its delimiter, since no relative reference opens with two slashes.
        if (Grammar.BuildsOnIris && IsSlashAt(start + 1))
        {
            Output.Insert(start + 1, Grammar.Reassignable);
        }

        return "";
    }

    private void InsertGuard(int index, string guard)
    {
        // Inserting costs a string builder an allocation, even at its end.
        if (index == Output.Length)
        {
            Output.Append(guard);
        }
        else
        {
            Output.Insert(index, guard);
        }
    }

    private readonly record struct PathSegment(TokenRange Range, SegmentRole Role);
}
