namespace Xri.Engine;

/// <summary>The version of the XRI grammar in which text is read.</summary>
public enum XriSyntax
{
    /// <summary>XRI 1.0: <c>xri:=example.home</c>, <c>xri:@:1:7</c>.</summary>
    V1,

    /// <summary>XRI 2.0: <c>xri://=example*home</c>, <c>@!1A2B!7</c>.</summary>
    V2,

    /// <summary>Whichever the text shows, and V1 if it could be either. No parsed XRI has this value.</summary>
    Auto,
}
