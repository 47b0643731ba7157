namespace Xri.Engine.Common;

/// <summary>
/// Remembers what a pure function gave for recent short texts, such as the few hosts of a long list. Its size is fixed,
/// and any thread may use it.
/// </summary>
internal sealed class Memo<T>(Func<string, T> compute)
{
    private const int Size = 256;
    private const int LongestText = 300;

    private readonly Entry?[] _entries = new Entry?[Size];

    public T Of(string text)
    {
        if (text.Length > LongestText)
        {
            return compute(text);
        }

        var index = (uint)text.GetHashCode() % Size;
        if (_entries[index] is { } known && known.Text == text)
        {
            return known.Value;
        }

        var value = compute(text);
        _entries[index] = new Entry(text, value);
        return value;
    }

    private sealed record Entry(string Text, T Value);
}
