using System.Text;

namespace Xri.Engine.Common;

/// <summary>Lends out string builders that each thread reuses, so that a hot path allocates only its result.</summary>
internal static class ScratchBuilder
{
    private const int FirstCapacity = 256;

    // Room for the URI of the longest XRI. Arrays of this size are the costliest to allocate anew.
    private const int LargestKept = 10 * XriLimits.Length;

    [ThreadStatic]
    private static Stack<StringBuilder>? s_idle;

    public static StringBuilder Borrow() => s_idle is { Count: > 0 } idle ? idle.Pop() : new(FirstCapacity);

    public static StringBuilder AppendLowerAscii(this StringBuilder builder, string text, int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            builder.Append(Texts.ToLowerAscii(text[i]));
        }

        return builder;
    }

    /// <summary>Gives the builder back, and its text to the caller.</summary>
    public static string Return(this StringBuilder builder)
    {
        var text = builder.ToString();
        builder.Discard();
        return text;
    }

    /// <summary>Gives the builder back, and its text to the caller: the original itself, if it is the same.</summary>
    public static string Return(this StringBuilder builder, string original)
    {
#if NET
        if (builder.Length == original.Length && builder.Equals(original.AsSpan()))
        {
            builder.Discard();
            return original;
        }
#endif
        return builder.Return();
    }

    /// <summary>Gives the builder back unread.</summary>
    public static void Discard(this StringBuilder builder)
    {
        if (builder.Capacity <= LargestKept)
        {
            s_idle ??= new Stack<StringBuilder>();
            s_idle.Push(builder.Clear());
        }
    }
}
