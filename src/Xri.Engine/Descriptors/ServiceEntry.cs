using System.Xml.Linq;
using Xri.Engine.Forms;

namespace Xri.Engine.Descriptors;

/// <summary>A <c>Service</c> or <c>Link</c> element as it was read, with its lists in priority order.</summary>
internal sealed record ServiceEntry
{
    public ElementHandle? Handle { private get; init; }

    public XElement? Element => Handle?.Element;

    public long? Priority { get; init; }

    public string? ProviderId { get; init; }

    public IReadOnlyList<Selector> Types { get; init; } = [];

    public IReadOnlyList<Selector> Paths { get; init; } = [];

    public IReadOnlyList<Selector> MediaTypes { get; init; } = [];

    public IReadOnlyList<ServiceUri> Uris { get; init; } = [];

    public IReadOnlyList<ServiceUri> Redirects { get; init; } = [];

    public IReadOnlyList<string> Refs { get; init; } = [];

    public IReadOnlyList<string> LocalIds { get; init; } = [];

    public string? Template { get; init; }

    /// <summary>The URL from which a link's document was fetched.</summary>
    public string? BaseUrl { get; init; }

    public IReadOnlyList<(string Language, string Text)> Titles { get; init; } = [];

    public IReadOnlyList<XriProperty> Properties { get; init; } = [];

    /// <summary>Whether it has no address of any kind, in which case it ranks last.</summary>
    public bool LeadsNowhere => Uris.Count + Redirects.Count + Refs.Count == 0 && Template is null;
}

/// <summary>A <c>Type</c>, <c>Path</c> or <c>MediaType</c> element. With no match, its content is compared.</summary>
internal sealed record Selector(string Content, string? Match = null, bool Select = false);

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
    public static bool IsFragment(string text) => text is ['#', _, ..] && !Texts.HasBlanks(text);

    /// <summary>The URI with the part of the XRI that it asks for, and no separator.</summary>
    public string Complete(XriReference? xri) =>
        xri is null || Append == Append.None ? Uri : Complete(UriParts.Of(xri));

    /// <inheritdoc cref="Complete(XriReference)"/>
    public string Complete(UriParts parts)
    {
        if (Append == Append.None || IsFragment(Uri))
        {
            return Uri;
        }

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

/// <summary>OpenID 1, whose clients look for an element of their own where later ones read <c>LocalID</c>.</summary>
internal static class OpenId1
{
    public static XName Delegate { get; } = XName.Get("Delegate", "http://openid.net/xmlns/1.0");

    public static bool IsServiceType(string? type) =>
        type?.StartsWith("http://openid.net/signon/1.", StringComparison.Ordinal) == true;
}
