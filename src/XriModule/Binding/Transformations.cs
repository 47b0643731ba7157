using System.Collections;
using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace XriModule;

/// <summary>A transformation whose refusals reach the user with the engine's own words.</summary>
internal abstract class TransformationAttribute : ArgumentTransformationAttribute
{
    public sealed override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return inputData is null ? null : Convert(inputData);
        }
        catch (XriException e)
        {
            throw new ArgumentTransformationMetadataException(e.Message, e);
        }
    }

    protected abstract object Convert(object value);
}

/// <summary>Takes a hashtable of roots, a server or export, or what Get-XriRoot gives.</summary>
internal sealed class RootsAttribute : TransformationAttribute
{
    protected override object Convert(object value) => PSObjects.Flatten(value).SelectMany(RootsOf).ToArray();

    private static IEnumerable<XriRoot> RootsOf(object? value) =>
        PSObjects.Unwrap(value) switch
        {
            XriRoot root => [root],
            IDictionary table => table
                .Keys.Cast<object>()
                .Select(community => RootOf(community.ToString()!, table[community])),
            _ when PSObjects.TryGet(value, "Root", out var table) && PSObjects.Unwrap(table) is IDictionary => RootsOf(
                table
            ),
            _ when PSObjects.GetText(value, "Community") is { } community
                    && PSObjects.TryGet(value, "Uri", out var uris) =>
            [
                RootOf(community, PSObjects.GetText(value, "BaseXri").NullIfBlank() ?? uris),
            ],
            _ => throw new XriException(
                XriErrorCode.InvalidRoot,
                "A root needs its community. Pass a hashtable such as @{ '=' = 'https://xri.example.com/' }, or a server's Root."
            ),
        };

    private static XriRoot RootOf(string community, object? value) =>
        community.Trim() == "*" ? XriRoot.FromBaseXri(new XriInput(value).GetText())
        : PSObjects.AsDescriptor(value) is { } descriptor ? XriRoot.FromDescriptor(descriptor, community)
        : XriRoot.FromUris(community, PSObjects.Flatten(value).Select(uri => PSObjects.ToText(uri) ?? ""));
}

/// <summary>Takes the encoding names that PowerShell's own cmdlets take, any other name, or a code page.</summary>
internal sealed class EncodingNameAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        PSObjects.Unwrap(value) as Encoding ?? Find(PSObjects.ToText(value)!);

    private static Encoding Find(string name) =>
        TextEncodings.Find(
            name.ToLowerInvariant() switch
            {
                "utf8" or "utf8bom" or "utf8nobom" => "utf-8",
                "unicode" or "utf16" => "utf-16",
                "bigendianunicode" => "utf-16be",
                "utf32" => "utf-32",
                "bigendianutf32" => "utf-32be",
                "ansi" or "default" => CultureInfo.CurrentCulture.TextInfo.ANSICodePage.ToString(
                    CultureInfo.InvariantCulture
                ),
                "oem" => CultureInfo.CurrentCulture.TextInfo.OEMCodePage.ToString(CultureInfo.InvariantCulture),
                var other => other,
            }
        )
        ?? throw new XriException(
            XriErrorCode.InvalidEncoding,
            $"{DisplayText.Quote(name)} is not a known encoding. Give a name such as utf8 or windows-1251, or a code page."
        );
}

/// <summary>Takes one character, or the words Tab and None.</summary>
internal sealed class DelimiterAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        PSObjects.ToText(value) switch
        {
            [not ('"' or '\r' or '\n') and var single] => single,
            var word when word.EqualsIgnoreCase("Tab") || word is "`t" or "\\t" => '\t',
            var word when word.EqualsIgnoreCase("None") => XriTableOptions.NoDelimiter,
            var other => throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(other!)} cannot be a delimiter. Give one character, Tab or None."
            ),
        };
}

/// <summary>Takes XML as text, as the lines that Get-Content gives, or as a document.</summary>
internal sealed class XmlTextAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        PSObjects.Unwrap(value) switch
        {
            XmlNode node => node.OuterXml,
            XDocument { Root: { } root } => SafeXml.ToText(root),
            XElement element => SafeXml.ToText(element),
            _ => string.Join("\n", PSObjects.Flatten(value).Select(PSObjects.ToText)),
        };
}
