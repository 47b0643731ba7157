using System.Text;

namespace Xri.Engine.Syntax.Unicode;

/// <summary>
/// RFC 3492's encoding of one label. The platform offers it only together with checks of its own, and these differ
/// between Windows, ICU, Mono and a process without ICU.
/// </summary>
internal static class Punycode
{
    private const string Digits = AsciiSet.Lowercase + AsciiSet.Digits;
    private const int Base = 36;
    private const int LeastThreshold = 1;
    private const int MostThreshold = 26;
    private const int Skew = 38;
    private const int FirstDamping = 700;
    private const int FirstBias = 72;
    private const int FirstNonAscii = 0x80;

    /// <summary>Writes the ASCII characters, then a number for each other one that says what goes where.</summary>
    public static string Encode(string label)
    {
        var codePoints = CodePoints.In(label).ToList();
        var encoded = new StringBuilder(string.Concat(label.Where(c => c < FirstNonAscii)));
        var asciiCount = encoded.Length;
        encoded.Append(asciiCount > 0 ? "-" : "");

        var placed = asciiCount;
        var bias = FirstBias;
        var next = FirstNonAscii;
        var delta = 0L;
        foreach (var wanted in new SortedSet<int>(codePoints.Where(codePoint => codePoint >= FirstNonAscii)))
        {
            delta += (long)(wanted - next) * (placed + 1);
            foreach (var codePoint in codePoints)
            {
                if (codePoint < wanted)
                {
                    delta++;
                }
                else if (codePoint == wanted)
                {
                    WriteNumber(encoded, delta, bias);
                    bias = Adapt(delta, placed + 1, isFirst: placed == asciiCount);
                    delta = 0;
                    placed++;
                }
            }

            delta++;
            next = wanted + 1;
        }

        return encoded.ToString();
    }

    /// <summary>The label that lower-case text encodes, or null if it is malformed.</summary>
    public static string? Decode(string encoded)
    {
        var position = encoded.LastIndexOf('-') + 1;
        var decoded = encoded.Take(position - 1).Select(c => c.ToString()).ToList();
        var asciiCount = decoded.Count;
        var bias = FirstBias;
        var codePoint = (long)FirstNonAscii;
        var index = 0L;
        while (position < encoded.Length)
        {
            if (ReadNumber(encoded, ref position, bias) is not { } delta)
            {
                return null;
            }

            var places = decoded.Count + 1;
            bias = Adapt(delta, places, isFirst: decoded.Count == asciiCount);
            codePoint += (index + delta) / places;
            index = (index + delta) % places;
            if (codePoint > int.MaxValue || !CodePoints.IsUcs((int)codePoint))
            {
                return null;
            }

            decoded.Insert((int)index, char.ConvertFromUtf32((int)codePoint));
            index++;
        }

        return string.Concat(decoded);
    }

    private static void WriteNumber(StringBuilder encoded, long number, int bias)
    {
        var place = 1;
        while (number >= ThresholdOf(place, bias))
        {
            var threshold = ThresholdOf(place, bias);
            encoded.Append(Digits[threshold + (int)((number - threshold) % (Base - threshold))]);
            number = (number - threshold) / (Base - threshold);
            place++;
        }

        encoded.Append(Digits[(int)number]);
    }

    private static long? ReadNumber(string encoded, ref int position, int bias)
    {
        var number = 0L;
        var weight = 1L;
        for (var place = 1; position < encoded.Length && number <= int.MaxValue; place++)
        {
            var digit = Digits.IndexOf(encoded[position]);
            if (digit < 0)
            {
                return null;
            }

            position++;
            number += digit * weight;
            if (digit < ThresholdOf(place, bias))
            {
                return number;
            }

            weight *= Base - ThresholdOf(place, bias);
        }

        return null;
    }

    /// <summary>A digit below this is the last of its number.</summary>
    private static int ThresholdOf(int place, int bias) =>
        Math.Min(Math.Max((place * Base) - bias, LeastThreshold), MostThreshold);

    private static int Adapt(long delta, int count, bool isFirst)
    {
        delta /= isFirst ? FirstDamping : 2;
        delta += delta / count;
        var bias = 0;
        while (delta > (Base - LeastThreshold) * MostThreshold / 2)
        {
            delta /= Base - LeastThreshold;
            bias += Base;
        }

        return bias + (int)(Base * delta / (delta + Skew));
    }
}
