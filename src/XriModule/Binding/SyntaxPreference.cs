namespace XriModule.Binding;

/// <summary>The variable that is the default of every -Syntax.</summary>
internal static class SyntaxPreference
{
    public const string Name = "XriSyntaxPreference";

    /// <summary>The version that the variable's value names, or null if it is not set.</summary>
    /// <exception cref="XriException">It names no version.</exception>
    public static XriSyntax? Parse(object? value)
    {
        if (PSObjects.ToText(value).NullIfBlank() is not { } text)
        {
            return null;
        }

        return text.ToEnum<XriSyntax>()
            ?? throw new XriException(
                XriErrorCode.InvalidInput,
                $"${Name} is {DisplayText.Quote(text)}. Set it to 'V1', 'V2' or 'Auto', or to $null."
            );
    }
}
