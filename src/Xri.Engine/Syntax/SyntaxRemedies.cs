namespace Xri.Engine;

/// <summary>What gets a caller past text that cannot be read as it stands.</summary>
public static class SyntaxRemedies
{
    /// <summary>Read the text in the version that the subject names: <c>V1</c> or <c>V2</c>.</summary>
    public static XriRemedy ChangeSyntax { get; } = new(nameof(ChangeSyntax));

    /// <summary>Say which version the text is in, since it could be either.</summary>
    public static XriRemedy ChooseSyntax { get; } = new(nameof(ChooseSyntax));

    /// <summary>Make an XRI of the URL, with <c>XriReference.FromHttp</c>.</summary>
    public static XriRemedy ConvertHttpUrl { get; } = new(nameof(ConvertHttpUrl));

    /// <summary>Take the XRI out of the URL, with <c>Hxri.Parse</c>.</summary>
    public static XriRemedy ReadHxri { get; } = new(nameof(ReadHxri));

    /// <summary>Make the XRI absolute, with <c>XriReference.Join</c>.</summary>
    public static XriRemedy JoinToBase { get; } = new(nameof(JoinToBase));

    /// <summary><see cref="ChangeSyntax"/>, for one version.</summary>
    public static XriRemedy ReadAs(XriSyntax syntax) => ChangeSyntax.For(syntax.ToString());
}
