using System.Reflection;

namespace Xri.Tests;

/// <summary>
/// What must hold for any input at all. The property tests, the fuzzer and the fuzzer's kept findings all run these.
/// </summary>
internal static partial class Laws
{
    public static IReadOnlyDictionary<string, Action<byte[]>> Targets { get; } =
        typeof(Laws)
            .GetMethods()
            .Where(method => method.IsDefined(typeof(FuzzTargetAttribute)))
            .ToDictionary(method => method.Name, method => method.CreateDelegate<Action<byte[]>>());

    private static string Decode(byte[] bytes) => System.Text.Encoding.UTF8.GetString(bytes);

    private static void WithFile(byte[] bytes, Action<string> check)
    {
        var path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.csv");
        File.WriteAllBytes(path, bytes);
        try
        {
            check(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Input may be refused, but only with an <see cref="XriException"/>.</summary>
    private static void Refusable(Action check)
    {
        try
        {
            check();
        }
        catch (XriException e)
        {
            Require(!e.Message.Any(c => char.IsControl(c) && c != '\n'), "a message is safe to print", e.Message);
        }
    }

    /// <summary>A step that may not be refused, although it stands inside <see cref="Refusable"/>.</summary>
    private static T Must<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (XriException e)
        {
            throw new InvalidOperationException("Accepted input was refused later.", e);
        }
    }

    private static void Require(bool holds, string law, params string[] evidence)
    {
        if (!holds)
        {
            throw new InvalidOperationException(
                $"Broken law: {law}. {string.Join(" ", evidence.Select(DisplayText.Quote))}"
            );
        }
    }

    /// <summary>Marks a method that takes any bytes. Its seeds are in the folder of its name in tests/Data/fuzz.</summary>
    [AttributeUsage(AttributeTargets.Method)]
    private sealed class FuzzTargetAttribute : Attribute;
}
