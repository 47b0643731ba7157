using System.Text;

namespace Xri.Engine;

/// <summary>Unicode normalisation in linear time, and case mappings that do not depend on the culture or the system.</summary>
internal static class UnicodeText
{
    // The platform reorders combining marks by insertion, which is quadratic. Longer text is put in order here first.
    private const int ShortText = 128;

    private static readonly Lazy<Dictionary<int, string>> s_folding = new(() =>
        ReadMappings(UnicodeTables.CaseFolding())
    );
    private static readonly Lazy<Dictionary<int, string>> s_lowercase = new(() =>
        ReadMappings(UnicodeTables.Lowercase())
    );
    private static readonly Lazy<Dictionary<int, int>> s_combiningClasses = new(() =>
        ReadPairs(UnicodeTables.CombiningClasses())
    );

    public static string Normalize(string text, NormalizationForm form)
    {
        if (IsSurelyNormalized(text, form))
        {
            return text;
        }

        var decomposition = form is NormalizationForm.FormC or NormalizationForm.FormD
            ? NormalizationForm.FormD
            : NormalizationForm.FormKD;
        return (text.Length <= ShortText ? text : SortMarks(DecomposeInPieces(text, decomposition))).Normalize(form);
    }

    /// <summary>A quick check that spares most text a call into the platform. False means "perhaps not".</summary>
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

    /// <summary>Whether a character is among the common ones that normalisation never changes or joins to the one before.</summary>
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

    /// <summary>Two texts are a compatibility caseless match (Unicode 3.13, D146) exactly when these results are equal.</summary>
    public static string Fold(string text)
    {
        var once = Normalize(Map(Normalize(text, NormalizationForm.FormD), s_folding), NormalizationForm.FormKD);
        return Normalize(Map(once, s_folding), NormalizationForm.FormKD);
    }

    private static string Map(string text, Lazy<Dictionary<int, string>> table)
    {
        if (Texts.IsAscii(text))
        {
            return text.ToLowerInvariant();
        }

        var mapped = new StringBuilder(text.Length);
        foreach (var codePoint in CodePoints.In(text))
        {
            _ = table.Value.TryGetValue(codePoint, out var mapping)
                ? mapped.Append(mapping)
                : mapped.AppendCodePoint(codePoint);
        }

        return mapped.ToString();
    }

    private static string DecomposeInPieces(string text, NormalizationForm form)
    {
        var decomposed = new StringBuilder(text.Length);
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Math.Min(start + ShortText, text.Length);
            end += char.IsHighSurrogate(text[end - 1]) ? 1 : 0;
            decomposed.Append(text[start..end].Normalize(form));
        }

        return decomposed.ToString();
    }

    private static string SortMarks(string decomposed)
    {
        var classes = s_combiningClasses.Value;
        var sorted = new StringBuilder(decomposed.Length);
        var marks = new List<int>();
        foreach (var codePoint in CodePoints.In(decomposed))
        {
            if (classes.ContainsKey(codePoint))
            {
                marks.Add(codePoint);
                continue;
            }

            AppendMarks();
            sorted.AppendCodePoint(codePoint);
        }

        AppendMarks();
        return sorted.ToString();

        void AppendMarks()
        {
            foreach (
                var mark in marks.Count < 2
                    ? marks
                    : marks.GroupBy(m => classes[m]).OrderBy(g => g.Key).SelectMany(g => g)
            )
            {
                sorted.AppendCodePoint(mark);
            }

            marks.Clear();
        }
    }

    private static Dictionary<int, string> ReadMappings(int[] table)
    {
        var mappings = new Dictionary<int, string>();
        for (var i = 0; i < table.Length; i++)
        {
            var source = table[i];
            var mapping = new StringBuilder();
            while (table[++i] != 0)
            {
                mapping.AppendCodePoint(table[i]);
            }

            mappings.Add(source, mapping.ToString());
        }

        return mappings;
    }

    private static Dictionary<int, int> ReadPairs(int[] table) =>
        Enumerable.Range(0, table.Length / 2).ToDictionary(i => table[2 * i], i => table[(2 * i) + 1]);
}
