using System.Collections;

namespace Xri.Engine.Http.Messages;

/// <summary>
/// The headers of a request or a reply, found by name in any case. It is immutable. For so few, a list is as quick as
/// a table, and much smaller to keep in the cache. Two are equal only if they are the same list.
/// </summary>
internal readonly record struct HeaderFields : IReadOnlyList<KeyValuePair<string, string>>
{
    private readonly KeyValuePair<string, string>[] _fields;

    public HeaderFields(KeyValuePair<string, string>[] fields) => _fields = fields;

    public static HeaderFields None { get; } = new([]);

    public int Count => _fields.Length;

    public KeyValuePair<string, string> this[int index] => _fields[index];

    public string? this[string name]
    {
        get
        {
            foreach (var header in _fields)
            {
                if (header.Key.Length == name.Length && header.Key.EqualsIgnoreCase(name))
                {
                    return header.Value;
                }
            }

            return null;
        }
    }

    public bool HasAny(Func<string, bool> isWanted) => CountOf(isWanted) > 0;

    /// <summary>These headers and more, which replace those of the same name.</summary>
    public HeaderFields With(IReadOnlyList<KeyValuePair<string, string>> more) =>
        new([.. Without([.. more.Select(header => header.Key)]), .. more]);

    public HeaderFields Without(params string[] names) =>
        Without(new HashSet<string>(names, StringComparer.OrdinalIgnoreCase).Contains);

    public HeaderFields Without(Func<string, bool> isUnwanted)
    {
        var unwanted = CountOf(isUnwanted);
        if (unwanted == 0)
        {
            return this;
        }

        var kept = new KeyValuePair<string, string>[_fields.Length - unwanted];
        var count = 0;
        foreach (var header in _fields)
        {
            if (!isUnwanted(header.Key))
            {
                kept[count++] = header;
            }
        }

        return new(kept);
    }

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => _fields.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int CountOf(Func<string, bool> isMeant)
    {
        var count = 0;
        foreach (var header in _fields)
        {
            count += isMeant(header.Key) ? 1 : 0;
        }

        return count;
    }
}
