namespace XriModule.Binding;

/// <summary>
/// The parameters that say how to read a table. Their cmdlets have different base classes, and PowerShell reads
/// attributes only from a class, so each declares them. What they mean is here.
/// </summary>
internal interface ITableParameters
{
    string? Worksheet { get; }

    EncodingArgument? Encoding { get; }

    char? Delimiter { get; }
}

internal static class TableParameters
{
    public static TOptions With<TOptions>(this TOptions options, ITableParameters table)
        where TOptions : XriTableOptions =>
        options with
        {
            Worksheet = table.Worksheet,
            Encoding = table.Encoding?.Named,
            Delimiter = table.Delimiter,
        };
}

/// <summary>Takes one character, or the words Tab and None.</summary>
internal sealed class DelimiterAttribute : TransformationAttribute
{
    protected override object Convert(object value)
    {
        var text = PSObjects.ToText(value) ?? "";
        if (text.Length == 1 && text[0] is not ('"' or '\r' or '\n'))
        {
            return text[0];
        }

        if (text.EqualsIgnoreCase("Tab") || text is "`t" or "\\t")
        {
            return '\t';
        }

        if (text.EqualsIgnoreCase("None"))
        {
            return XriTableOptions.NoDelimiter;
        }

        throw new XriException(
            XriErrorCode.InvalidInput,
            $"{DisplayText.Quote(text)} cannot be a delimiter. Give one character, Tab or None."
        );
    }
}

internal sealed class DelimiterCompleter : Completer
{
    protected override IEnumerable<string> Values => [",", ";", "Tab", "None"];
}
