namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfSyntax =>
        [
            new(SyntaxRemedies.ChangeSyntax, "Syntax", "Use -Syntax {subject}, or set $XriSyntaxPreference = 'Auto'."),
            new(SyntaxRemedies.ChangeSyntax, null, "Set $XriSyntaxPreference to '{subject}' or 'Auto'."),
            new(SyntaxRemedies.ChooseSyntax, "Syntax", "Say which it is with -Syntax V1 or -Syntax V2."),
            new(SyntaxRemedies.ConvertHttpUrl, "FromHttp", "Use -FromHttp to turn it into an XRI."),
            new(SyntaxRemedies.ConvertHttpUrl, null, "ConvertTo-Xri -FromHttp turns one into an XRI."),
            new(SyntaxRemedies.ReadHxri, null, "ConvertFrom-XriUri -Syntax V2 reads it."),
            new(SyntaxRemedies.JoinToBase, null, "You can also join it to a base with Join-Xri."),
        ];
}
