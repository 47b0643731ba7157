using System.Collections;

namespace XriModule.Binding;

/// <summary>Binds -Under and -Rename. Unless -Syntax was given, each prefix shows its own version.</summary>
internal static class PrefixParameters
{
    /// <exception cref="XriException">An item is not a prefix.</exception>
    public static XriPrefixSet? ToPrefixSet(XriInput[]? under, XriSyntax? syntax) =>
        under is null ? null : new XriPrefixSet(under.Select(prefix => Read(prefix, syntax)));

    /// <exception cref="XriException">A key or value is not an XRI.</exception>
    public static List<KeyValuePair<XriReference, XriReference>> ToRenames(IDictionary? rename, XriSyntax? syntax)
    {
        var renames = new List<KeyValuePair<XriReference, XriReference>>();
        foreach (var key in rename?.Keys ?? Array.Empty<object>())
        {
            var replacement = XriInput.Of(rename![key]);
            if (PSObjects.IsList(replacement.Value) || !replacement.ToString().HasText())
            {
                var message = $"-Rename must give {DisplayText.Quote($"{key}")} one new prefix, in single quotes.";
                throw new XriException(XriErrorCode.InvalidInput, message);
            }

            // -Syntax describes the input. A new prefix with a scheme may well be in the other version.
            var hasScheme = replacement.GetText().HasPrefix("xri:");
            renames.Add(new(Read(XriInput.Of(key), syntax), Read(replacement, hasScheme ? null : syntax)));
        }

        return renames;
    }

    private static XriReference Read(XriInput prefix, XriSyntax? syntax) =>
        prefix.Parse(syntax, otherwise: XriSyntax.Auto);
}
