using System.Collections;
using System.ComponentModel;
using System.Globalization;

namespace XriModule;

/// <summary>Public only because the format views call it. Scripts should not.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ViewText
{
    /// <summary>A value as text that cannot steer a terminal, with a collection's items on lines of their own.</summary>
    public static string Of(object? value) =>
        PSObjects.Unwrap(value) switch
        {
            null => "",
            string text => DisplayText.Escape(text),
            DateTimeOffset time => time.ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            IDictionary entries => string.Join(
                Environment.NewLine,
                entries.Keys.Cast<object>().Select(key => $"{Of(key)}  {Of(entries[key])}")
            ),
            IEnumerable items => string.Join(
                Environment.NewLine,
                items.Cast<object?>().Select(Of).Where(line => line.Length > 0)
            ),
            _ => DisplayText.Escape(value!.ToString() ?? ""),
        };

    /// <summary>The first few lines of a response's content.</summary>
    public static string Preview(object? content) =>
        PSObjects.Unwrap(content) switch
        {
            string text => Of(text[..Math.Min(text.Length, 300)].Replace("\r", "").Split('\n').Take(5))
                + (text.Length > 300 ? "..." : ""),
            ICollection bytes => $"{DisplayText.Number(bytes.Count)} bytes",
            _ => "",
        };
}
