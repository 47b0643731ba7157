using System.Globalization;
using System.Text;

namespace XriModule;

/// <summary>Takes the encoding names that PowerShell's own cmdlets take, any other name, or a code page.</summary>
internal sealed class EncodingNameAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        PSObjects.Unwrap(value) as Encoding ?? Find(PSObjects.ToText(value)!);

    private static Encoding Find(string name)
    {
        if (TextEncodings.Find(StandardName(name)) is { } encoding)
        {
            return encoding;
        }

        throw new XriException(
            XriErrorCode.InvalidEncoding,
            $"{DisplayText.Quote(name)} is not a known encoding. "
                + "Give a name such as utf8 or windows-1251, or a code page."
        );
    }

    private static string StandardName(string name)
    {
        var system = CultureInfo.CurrentCulture.TextInfo;
        return name.ToLowerInvariant() switch
        {
            "utf8" or "utf8bom" or "utf8nobom" => "utf-8",
            "unicode" or "utf16" => "utf-16",
            "bigendianunicode" => "utf-16be",
            "utf32" => "utf-32",
            "bigendianutf32" => "utf-32be",
            "ansi" or "default" => system.ANSICodePage.ToString(CultureInfo.InvariantCulture),
            "oem" => system.OEMCodePage.ToString(CultureInfo.InvariantCulture),
            _ => name,
        };
    }
}

internal sealed class EncodingCompleter : Completer
{
    protected override IEnumerable<string> Values =>
        [
            "utf8",
            "unicode",
            "bigendianunicode",
            "utf32",
            "ansi",
            "oem",
            "windows-1250",
            "windows-1251",
            "windows-1252",
            "shift_jis",
            "macintosh",
        ];
}
