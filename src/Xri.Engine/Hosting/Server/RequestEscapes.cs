using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>Undoes the escapes that clients add to URI normal form.</summary>
internal static class RequestEscapes
{
    private static readonly Regex s_delimiter = new("%(?:2[146-9A-Ca-c]|3[ABDabd]|40)");
    private static readonly Regex s_ascii = new("%[0-7][0-9A-Fa-f]");

    /// <summary>Decodes delimiters such as <c>*</c>. A name's own escapes arrive doubled, so they stay.</summary>
    public static string UndoDelimiters(string text) => Undo(s_delimiter, text);

    /// <summary>Removes one whole layer. Escapes of UTF-8 stay, since they read the same either way.</summary>
    public static string UndoAscii(string text) => Undo(s_ascii, text);

    private static string Undo(Regex escape, string text) =>
        text.Contains('%') ? escape.Replace(text, match => Uri.UnescapeDataString(match.Value)) : text;
}
