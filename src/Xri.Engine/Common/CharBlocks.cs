namespace Xri.Engine.Common;

/// <summary>Searches a stretch of a buffer, with vector instructions where the platform has them.</summary>
internal static class CharBlocks
{
    /// <summary>The index of the first carriage return or line feed, or else <paramref name="end"/>.</summary>
    public static int FindLineEnd(this char[] block, int start, int end)
    {
#if NET
        var offset = block.AsSpan(start, end - start).IndexOfAny('\r', '\n');
        return offset < 0 ? end : start + offset;
#else
        var index = Array.FindIndex(block, start, end - start, c => c is '\r' or '\n');
        return index < 0 ? end : index;
#endif
    }

    /// <summary>The index of the first character that is not ASCII, or else <paramref name="end"/>.</summary>
    public static int SkipAscii(this char[] block, int start, int end)
    {
#if NET
        var offset = block.AsSpan(start, end - start).IndexOfAnyExceptInRange('\0', '\x7F');
        return offset < 0 ? end : start + offset;
#else
        var index = Array.FindIndex(block, start, end - start, c => c >= 0x80);
        return index < 0 ? end : index;
#endif
    }
}
