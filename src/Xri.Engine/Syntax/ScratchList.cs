namespace Xri.Engine;

/// <summary>Lends out lists that each thread reuses, as <see cref="ScratchBuilder"/> does string builders.</summary>
internal static class ScratchList<T>
    where T : struct
{
    private const int LargestKept = 2 * XriLimits.Length;

    [ThreadStatic]
    private static Stack<List<T>>? s_idle;

    public static List<T> Borrow() => s_idle is { Count: > 0 } idle ? idle.Pop() : [];

    public static void Return(List<T> list)
    {
        if (list.Capacity <= LargestKept)
        {
            list.Clear();
            s_idle ??= new Stack<List<T>>();
            s_idle.Push(list);
        }
    }
}
