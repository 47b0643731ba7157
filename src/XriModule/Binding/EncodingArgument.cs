using System.ComponentModel;
using System.Globalization;
using System.Text;
using XriModule.Binding;

namespace XriModule;

/// <summary>
/// The type of -Encoding. A mock converts a name by the parameter's type alone, and a converter for
/// <see cref="Encoding"/> itself would change every other module's parameters. To a mock it is the encoding it names.
/// </summary>
[TypeConverter(typeof(EncodingConverter))]
public sealed class EncodingArgument : Encoding
{
    internal EncodingArgument(Encoding named)
        : base(named.CodePage, named.EncoderFallback, named.DecoderFallback) => Named = named;

    public override string WebName => Named.WebName;

    public override string EncodingName => Named.EncodingName;

    internal Encoding Named { get; }

    public override bool Equals(object? value) => Named.Equals((value as EncodingArgument)?.Named ?? value);

    public override int GetHashCode() => Named.GetHashCode();

    public override byte[] GetPreamble() => Named.GetPreamble();

    public override Decoder GetDecoder() => Named.GetDecoder();

    public override Encoder GetEncoder() => Named.GetEncoder();

    public override int GetByteCount(char[] chars, int index, int count) => Named.GetByteCount(chars, index, count);

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
        Named.GetBytes(chars, charIndex, charCount, bytes, byteIndex);

    public override int GetCharCount(byte[] bytes, int index, int count) => Named.GetCharCount(bytes, index, count);

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex) =>
        Named.GetChars(bytes, byteIndex, byteCount, chars, charIndex);

    public override int GetMaxByteCount(int charCount) => Named.GetMaxByteCount(charCount);

    public override int GetMaxCharCount(int byteCount) => Named.GetMaxCharCount(byteCount);
}

/// <summary>Makes the argument of -Encoding from an encoding, its name or its code page.</summary>
public sealed class EncodingConverter : ParameterConverter
{
    private protected override object Convert(object value) => new EncodingNameAttribute().Transform(null!, value)!;
}

/// <summary>Takes the encoding names that PowerShell's own cmdlets take, any other name, or a code page.</summary>
internal sealed class EncodingNameAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        PSObjects.Unwrap(value) switch
        {
            EncodingArgument argument => argument,
            Encoding encoding => new EncodingArgument(encoding),
            _ => new EncodingArgument(Find(PSObjects.ToText(value)!)),
        };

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
