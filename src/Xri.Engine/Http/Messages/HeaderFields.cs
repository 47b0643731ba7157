using System.Collections;

namespace Xri.Engine.Http.Messages;

/// <summary>
/// The headers of a request or a reply, found by name in any case. It is immutable. For so few, a list is as quick as
/// a table, and much smaller to keep in the cache.
/// </summary>
internal sealed class HeaderFields(KeyValuePair<string, string>[] fields) : IReadOnlyList<KeyValuePair<string, string>>
{
    public static HeaderFields None { get; } = new([]);

    public int Count => fields.Length;

    public KeyValuePair<string, string> this[int index] => fields[index];

    public string? this[string name]
    {
        get
        {
            foreach (var header in fields)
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

        var kept = new KeyValuePair<string, string>[fields.Length - unwanted];
        var count = 0;
        foreach (var header in fields)
        {
            if (!isUnwanted(header.Key))
            {
                kept[count++] = header;
            }
        }

        return new(kept);
    }

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => fields.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int CountOf(Func<string, bool> isMeant)
    {
        var count = 0;
        foreach (var header in fields)
        {
            count += isMeant(header.Key) ? 1 : 0;
        }

        return count;
    }
}
