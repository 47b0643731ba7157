using System.Collections;
using System.ComponentModel;
using System.Globalization;
using XriModule.Binding;

namespace XriModule;

/// <summary>Public only because the format views use it. Scripts should not.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ViewText
{
    private const int PreviewLength = 300;
    private const int PreviewLines = 5;

    /// <inheritdoc cref="Of"/>
    public static ViewFormatter Cell { get; } = new(Of);

    /// <inheritdoc cref="Preview"/>
    public static ViewFormatter Excerpt { get; } = new(Preview);

    /// <summary>A value as text that cannot steer a terminal. Each item of a list gets its own line.</summary>
    public static string Of(object? value) =>
        PSObjects.Unwrap(value) switch
        {
            null => "",
            string text => DisplayText.Escape(text),
            DateTimeOffset time => time.ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            IDictionary entries => Lines(entries.Keys.Cast<object>().Select(key => $"{Of(key)}  {Of(entries[key])}")),
            IEnumerable items => Lines(items.Cast<object?>().Select(Of)),
            _ => DisplayText.Escape(value!.ToString() ?? ""),
        };

    /// <summary>The first few lines of a response's content.</summary>
    public static string Preview(object? content) =>
        PSObjects.Unwrap(content) switch
        {
            string { Length: > PreviewLength } text => FirstLines(text[..PreviewLength]) + "...",
            string text => FirstLines(text),
            ICollection bytes => $"{DisplayText.Number(bytes.Count)} bytes",
            _ => "",
        };

    private static string FirstLines(string text) => Of(text.Replace("\r", "").Split('\n').Take(PreviewLines));

    private static string Lines(IEnumerable<string> lines) =>
        string.Join(Environment.NewLine, lines.Where(line => line.Length > 0));
}

/// <summary>
/// Formats a value through an indexer, because in constrained language mode a view may read properties but not call
/// methods. Views write <c>Cell[,$_.Uri]</c>: the comma keeps a null or a list as one index.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ViewFormatter
{
    private readonly Func<object?, string> _format;

    internal ViewFormatter(Func<object?, string> format) => _format = format;

    public string this[object? value] => _format(value);
}
