namespace Xri.Engine;

/// <summary>The values of the <c>append</c> attribute.</summary>
internal enum Append
{
    None,
    Authority,
    Path,
    Query,
    Local,
    Qxri,
}

/// <summary>An XRD's <c>URI</c> or <c>Redirect</c> element.</summary>
internal sealed record ServiceUri(string Uri, Append Append)
{
    /// <summary>Whether text refers to another XRD of the same document, as <c>#oauth</c> does.</summary>
    public static bool IsFragment(string text) => text is ['#', _, ..] && !AbsoluteUri.HasBlanks(text);

    /// <summary>The URI with the part of the XRI that it asks for, and no separator.</summary>
    public string Complete(XriReference? xri)
    {
        if (xri is null || Append == Append.None || IsFragment(Uri))
        {
            return Uri;
        }

        var parts = UriParts.Of(xri);
        var tail = Append switch
        {
            Append.Authority => parts.Authority,
            Append.Path => parts.Path,
            Append.Query => parts.Query,
            Append.Local => parts.Path + parts.Query,
            _ => parts.Authority + parts.Path + parts.Query,
        };
        return Uri + tail;
    }
}
