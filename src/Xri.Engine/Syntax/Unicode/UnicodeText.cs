using System.Text;

namespace Xri.Engine.Syntax.Unicode;

/// <summary>Normalisation and case mappings that do not depend on the culture or the system.</summary>
internal static class UnicodeText
{
    private static readonly CodePointMap s_folding = new(UnicodeTables.CaseFolding);
    private static readonly CodePointMap s_lowercase = new(UnicodeTables.Lowercase);

    public static string Normalize(string text, NormalizationForm form) =>
        IsSurelyNormalized(text, form) ? text : Normalizer.Normalize(text, form);

    /// <summary>A quick check that spares most text the work of normalising. False means "perhaps not".</summary>
    public static bool IsSurelyNormalized(string text, NormalizationForm form)
    {
        foreach (var c in text)
        {
            if (!IsStable(c, form))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether this is a common character that is never changed, nor joined to the one before.</summary>
    public static bool IsStable(char c, NormalizationForm form) =>
        c switch
        {
            < '\u00A0' or (>= '\u4E00' and <= '\u9FFF') => true,
            (>= '\u00C0' and <= '\u00FF')
            or (>= '\u0386' and <= '\u03CE' and not '\u0387')
            or (>= '\u0400' and <= '\u045F')
            or (>= '\u3041' and <= '\u3096')
            or (>= '\u30A1' and <= '\u30FC')
            or (>= '\uAC00' and <= '\uD7A3') => form is NormalizationForm.FormC or NormalizationForm.FormKC,
            < '\u0300' => form == NormalizationForm.FormC,
            _ => false,
        };

    public static string ToLower(string text, NormalizationForm form) =>
        Normalize(Map(Normalize(text, form), s_lowercase), form);

    /// <summary>Equal for two texts exactly when they are a compatibility caseless match (Unicode, D146).</summary>
    public static string Fold(string text)
    {
        var once = Normalize(Map(Normalize(text, NormalizationForm.FormD), s_folding), NormalizationForm.FormKD);
        return Normalize(Map(once, s_folding), NormalizationForm.FormKD);
    }

    private static string Map(string text, CodePointMap map)
    {
        if (Texts.IsAscii(text))
        {
            return text.ToLowerInvariant();
        }

        var mapped = ScratchBuilder.Borrow();
        foreach (var codePoint in CodePoints.In(text))
        {
            if (map[codePoint] is not { } mapping)
            {
                mapped.AppendCodePoint(codePoint);
                continue;
            }

            foreach (var piece in mapping)
            {
                mapped.AppendCodePoint(piece);
            }
        }

        return mapped.Return(text);
    }
}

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
