using System.Text;

namespace Xri.Engine;

/// <summary>Lends each thread one <see cref="StringBuilder"/>, so that a hot path allocates only its result.</summary>
internal static class ScratchBuilder
{
    private const int Capacity = 256;

    [ThreadStatic]
    private static StringBuilder? s_idle;

    public static StringBuilder Borrow()
    {
        var builder = s_idle ?? new StringBuilder(Capacity);
        s_idle = null;
        return builder;
    }

    /// <summary>Gives the builder back, and its text to the caller.</summary>
    public static string Return(this StringBuilder builder)
    {
        var text = builder.ToString();
        s_idle = builder.Capacity <= Capacity ? builder.Clear() : null;
        return text;
    }
}
