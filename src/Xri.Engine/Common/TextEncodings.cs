using System.Text;

namespace Xri.Engine;

/// <summary>Finds encodings by name or by a file's first bytes, without registering anything process-wide.</summary>
public static class TextEncodings
{
    private static readonly Encoding[] s_marked =
    [
        // UTF-32 comes first, because its little-endian mark begins like UTF-16's.
        new UTF32Encoding(bigEndian: false, byteOrderMark: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    internal static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    internal static Encoding Windows1252 => Find("windows-1252")!;

    /// <summary>The encoding with this name or code page, or null. Legacy code pages need no provider.</summary>
    public static Encoding? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var trimmed = name.Trim().Trim('"');
        var isNumber = int.TryParse(trimmed, out var codePage);
        try
        {
#if NET
            var provider = CodePagesEncodingProvider.Instance;
            var legacy = isNumber ? provider.GetEncoding(codePage) : provider.GetEncoding(trimmed);
            if (legacy is not null)
            {
                return legacy;
            }
#endif
            return isNumber ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(trimmed);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The encoding that a byte-order mark names, or null.</summary>
    internal static Encoding? FromMark(byte[] head, out int markLength)
    {
        // Every mark opens with 00, EF, FE or FF.
        var mayHaveMark = head is [0 or >= 0xEF, ..];
        var encoding = mayHaveMark ? s_marked.FirstOrDefault(marked => HasMark(head, marked.GetPreamble())) : null;
        markLength = encoding?.GetPreamble().Length ?? 0;
        return encoding;
    }

    /// <summary>Recognises UTF-16 without a mark by the zero half of its ASCII characters.</summary>
    internal static Encoding? FromZeros(byte[] head)
    {
        if (Array.IndexOf(head, (byte)0) < 0)
        {
            return null;
        }

        if (IsMostlyZero(head, half: 1))
        {
            return Encoding.Unicode;
        }

        return IsMostlyZero(head, half: 0) ? Encoding.BigEndianUnicode : null;
    }

    /// <summary>Whether even ASCII takes more than a byte, as in UTF-16 and UTF-32.</summary>
    internal static bool IsWide(Encoding encoding) => encoding.GetByteCount("a") > 1;

    internal static Encoding WithFallback(this Encoding encoding, DecoderFallback fallback)
    {
        var copy = (Encoding)encoding.Clone();
        copy.DecoderFallback = fallback;
        return copy;
    }

    /// <summary>The text, or null if any byte is not valid in the encoding.</summary>
    internal static string? DecodeOrNull(this Encoding encoding, byte[] bytes, int start = 0)
    {
        try
        {
            return encoding
                .WithFallback(DecoderFallback.ExceptionFallback)
                .GetString(bytes, start, bytes.Length - start);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    private static bool HasMark(byte[] head, byte[] mark) => head.Take(mark.Length).SequenceEqual(mark);

    private static bool IsMostlyZero(byte[] head, int half)
    {
        var pairs = Math.Min(head.Length, 512) / 2;
        var zeros = Enumerable.Range(0, pairs).Count(i => head[(2 * i) + half] == 0 && head[(2 * i) + 1 - half] != 0);
        return zeros * 3 > pairs;
    }
}
