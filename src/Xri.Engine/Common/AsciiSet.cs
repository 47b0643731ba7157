#if NET
using System.Buffers;
#endif

namespace Xri.Engine.Common;

/// <summary>A set of ASCII characters that skips a run of its members quickly.</summary>
internal sealed class AsciiSet
{
    public const string Lowercase = "abcdefghijklmnopqrstuvwxyz";
    public const string Uppercase = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    public const string Letters = Uppercase + Lowercase;
    public const string Digits = "0123456789";

    private readonly bool[] _members = new bool[128];
#if NET
    private readonly SearchValues<char> _searchValues;
#endif

    public AsciiSet(string members)
    {
        foreach (var member in members)
        {
            _members[member] = true;
        }
#if NET
        _searchValues = SearchValues.Create(members);
#endif
    }

    public bool Contains(int codePoint) => (uint)codePoint < (uint)_members.Length && _members[codePoint];

    public bool ContainsAll(string text) => Skip(text, 0, text.Length) == text.Length;

    /// <summary>The index of the first character that is not a member, or else <paramref name="end"/>.</summary>
    public int Skip(string text, int start, int end)
    {
#if NET
        var offset = text.AsSpan(start, end - start).IndexOfAnyExcept(_searchValues);
        return offset < 0 ? end : start + offset;
#else
        while (start < end && Contains(text[start]))
        {
            start++;
        }

        return start;
#endif
    }
}
