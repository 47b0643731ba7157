namespace XriModule;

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

internal sealed class DelimiterCompleter : Completer
{
    protected override IEnumerable<string> Values => [",", ";", "Tab", "None"];
}
