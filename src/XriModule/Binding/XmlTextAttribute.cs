namespace XriModule;

/// <summary>Takes XML as text, as the lines that Get-Content gives, or as a document.</summary>
internal sealed class XmlTextAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        XmlObjects.ToText(value) ?? string.Join("\n", PSObjects.Flatten(value).Select(PSObjects.ToText));
}
