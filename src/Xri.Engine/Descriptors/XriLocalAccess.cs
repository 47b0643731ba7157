namespace Xri.Engine;

/// <summary>An XRI 1.0 endpoint, at which an authority's resources can be requested.</summary>
public sealed class XriLocalAccess
{
    /// <summary>The one service that the specification defines, and the default.</summary>
    public const string X2R = "xri:$r.a/X2R";

    internal XriLocalAccess(string? service, IEnumerable<string> types, IEnumerable<string> uris)
    {
        Service = service ?? X2R;
        Type = types.ToCollection();
        Uri = uris.ToCollection();
    }

    /// <summary>The protocol that the endpoint speaks, which is <see cref="X2R"/> unless it names another.</summary>
    public string Service { get; }

    /// <summary>The media types on offer. An endpoint that names none may serve any.</summary>
    public XriCollection<string> Type { get; }

    public XriCollection<string> Uri { get; }

    public override string ToString() => Uri.ToString();
}
