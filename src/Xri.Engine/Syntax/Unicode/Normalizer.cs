using System.Text;

namespace Xri.Engine.Syntax.Unicode;

/// <summary>
/// Unicode normalisation (UAX #15). The platform's will not do: without ICU, as in many containers, it silently leaves
/// text as it is, and with ICU it takes quadratic time over a run of marks.
/// </summary>
internal static class Normalizer
{
    // Hangul syllables are composed by arithmetic, of a leading consonant, a vowel and perhaps a trailing consonant.
    private const int FirstSyllable = 0xAC00;
    private const int FirstLead = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoTrail = 0x11A7;
    private const int Leads = 19;
    private const int Vowels = 21;
    private const int Trails = 28;

    private const int FirstMark = 0x0300;

    private static readonly CodePointMap s_canonical = new(UnicodeTables.CanonicalDecompositions);
    private static readonly CodePointMap s_compatibility = new(UnicodeTables.CompatibilityDecompositions);
    private static readonly CodePointMap s_combiningClasses = new(UnicodeTables.CombiningClasses);
    private static readonly Lazy<Dictionary<long, int>> s_compositions = new(ReadCompositions);

    public static string Normalize(string text, NormalizationForm form)
    {
        var codePoints = ScratchList<int>.Borrow();
        var isCompatibility = form is NormalizationForm.FormKC or NormalizationForm.FormKD;
        foreach (var codePoint in CodePoints.In(text))
        {
            Decompose(codePoint, isCompatibility, codePoints);
        }

        SortMarks(codePoints);
        if (form is NormalizationForm.FormC or NormalizationForm.FormKC)
        {
            Compose(codePoints);
        }

        var normalized = ScratchBuilder.Borrow();
        foreach (var codePoint in codePoints)
        {
            normalized.AppendCodePoint(codePoint);
        }

        ScratchList<int>.Return(codePoints);
        return normalized.Return(text);
    }

    private static void Decompose(int codePoint, bool isCompatibility, List<int> result)
    {
        if (IsSyllable(codePoint))
        {
            DecomposeSyllable(codePoint - FirstSyllable, result);
            return;
        }

        var pieces = s_canonical[codePoint];
        if (pieces is null && isCompatibility)
        {
            pieces = s_compatibility[codePoint];
        }

        if (pieces is null)
        {
            result.Add(codePoint);
            return;
        }

        foreach (var piece in pieces)
        {
            Decompose(piece, isCompatibility, result);
        }
    }

    private static void DecomposeSyllable(int index, List<int> result)
    {
        result.Add(FirstLead + (index / Trails / Vowels));
        result.Add(FirstVowel + (index / Trails % Vowels));
        if (index % Trails > 0)
        {
            result.Add(NoTrail + (index % Trails));
        }
    }

    private static void SortMarks(List<int> codePoints)
    {
        var start = 0;
        while (start < codePoints.Count)
        {
            var end = start;
            while (end < codePoints.Count && ClassOf(codePoints[end]) > 0)
            {
                end++;
            }

            if (end - start > 1)
            {
                SortRun(codePoints, start, end);
            }

            start = end + 1;
        }
    }

    /// <summary>A stable sort in linear time: there are few classes, so it takes one pass for each.</summary>
    private static void SortRun(List<int> codePoints, int start, int end)
    {
        var sorted = ScratchList<int>.Borrow();
        var current = 0;
        while (sorted.Count < end - start)
        {
            var next = int.MaxValue;
            for (var i = start; i < end; i++)
            {
                var combiningClass = ClassOf(codePoints[i]);
                if (combiningClass == current)
                {
                    sorted.Add(codePoints[i]);
                }
                else if (combiningClass > current)
                {
                    next = Math.Min(next, combiningClass);
                }
            }

            current = next;
        }

        for (var i = start; i < end; i++)
        {
            codePoints[i] = sorted[i - start];
        }

        ScratchList<int>.Return(sorted);
    }

    private static void Compose(List<int> codePoints)
    {
        var starter = -1;
        var kept = 0;
        for (var i = 0; i < codePoints.Count; i++)
        {
            var codePoint = codePoints[i];
            var combiningClass = ClassOf(codePoint);
            var isReachable = starter >= 0 && (starter == kept - 1 || ClassOf(codePoints[kept - 1]) < combiningClass);
            if (isReachable && CompositeOf(codePoints[starter], codePoint) is { } composite)
            {
                codePoints[starter] = composite;
                continue;
            }

            if (combiningClass == 0)
            {
                starter = kept;
            }

            codePoints[kept] = codePoint;
            kept++;
        }

        codePoints.RemoveRange(kept, codePoints.Count - kept);
    }

    private static int? CompositeOf(int first, int second)
    {
        if (first - FirstLead is >= 0 and < Leads && second - FirstVowel is >= 0 and < Vowels)
        {
            return FirstSyllable + ((((first - FirstLead) * Vowels) + second - FirstVowel) * Trails);
        }

        if (IsSyllable(first) && (first - FirstSyllable) % Trails == 0 && second - NoTrail is > 0 and < Trails)
        {
            return first + second - NoTrail;
        }

        return s_compositions.Value.TryGetValue(PairOf(first, second), out var composite) ? composite : null;
    }

    private static bool IsSyllable(int codePoint) => codePoint - FirstSyllable is >= 0 and < Leads * Vowels * Trails;

    private static int ClassOf(int codePoint) => codePoint < FirstMark ? 0 : s_combiningClasses[codePoint]?[0] ?? 0;

    private static long PairOf(int first, int second) => ((long)first << 21) + second;

    private static Dictionary<long, int> ReadCompositions()
    {
        var compositions = new Dictionary<long, int>();
        foreach (var composite in UnicodeTables.Composites())
        {
            var pair = s_canonical[composite]!;
            compositions.Add(PairOf(pair[0], pair[1]), composite);
        }

        return compositions;
    }
}
