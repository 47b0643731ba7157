namespace Xri.Engine;

/// <summary>One of the generated mappings, read when it is first needed.</summary>
/// <param name="table">Gives entries of a code point, what it maps to, and a zero.</param>
internal sealed class CodePointMap(Func<int[]> table)
{
    private readonly Lazy<Dictionary<int, int[]>> _entries = new(() => Read(table()));

    /// <summary>What a code point maps to, or null if the table has no entry for it.</summary>
    public int[]? this[int codePoint] => _entries.Value.TryGetValue(codePoint, out var mapping) ? mapping : null;

    private static Dictionary<int, int[]> Read(int[] table)
    {
        var entries = new Dictionary<int, int[]>();
        var start = 0;
        while (start < table.Length)
        {
            var end = Array.IndexOf(table, 0, start);
            var mapping = new int[end - start - 1];
            Array.Copy(table, start + 1, mapping, 0, mapping.Length);
            entries.Add(table[start], mapping);
            start = end + 1;
        }

        return entries;
    }
}
