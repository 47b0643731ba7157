using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>
/// A valid XRI, absolute or relative. It is immutable and safe to share between threads. Parsing only validates;
/// the parts are built when one is first asked for. Two instances are equal when they are equivalent.
/// </summary>
public sealed partial class XriReference
{
    private XriParts? _parts;

    internal XriReference(string validText, Grammar grammar, bool isSyntaxGuessed = false)
    {
        Xri = validText;
        Grammar = grammar;
        IsSyntaxGuessed = isSyntaxGuessed;
    }

    /// <summary>The text as it was given, in escaped normal form.</summary>
    public string Xri { get; }

    /// <summary>The version that the text was read in.</summary>
    public XriSyntax Syntax => Grammar.Syntax;

    /// <summary>Whether it has an authority. The scheme is optional.</summary>
    public bool IsAbsolute => Xri.HasPrefix(Grammar.Prefix) || Grammar.OpensAuthority(Xri, 0, Xri.Length);

    /// <summary>Whether it has sub-segments, all persistent, and no reassignable root such as a host name.</summary>
    public bool IsPersistent
    {
        get
        {
            var all = Parts.Path.Prepend(Parts.Names).SelectMany(segment => segment.WithoutAnnotations()).ToList();
            return Parts is { UriAuthority: null, IsUserRelative: false }
                && all.Count > 0
                && all.TrueForAll(s => s.Delimiter == Grammar.Persistent);
        }
    }

    /// <summary>Whether the whole XRI is one cross-reference, which names a thing and is not to be resolved.</summary>
    public bool IsSelfReference =>
        Parts is { Root.CrossReference: not null, Path.Count: 0, Query: null, Fragment: null }
        && Parts.Names.WithoutAnnotations().Count == 0;

    public XriAuthorityKind AuthorityKind =>
        Parts switch
        {
            { UriAuthority: not null } => XriAuthorityKind.Uri,
            { Root.CrossReference: not null } => XriAuthorityKind.CrossReference,
            { Root: not null } => XriAuthorityKind.Symbol,
            _ => XriAuthorityKind.None,
        };

    /// <summary>For example <c>@example.lab</c> or <c>example.com:8080</c>.</summary>
    public string? Authority => Parts.AuthorityText;

    /// <summary>The global context symbol or cross-reference at which resolution starts.</summary>
    public string? Community => Parts.Root?.Value;

    /// <summary>The sub-segments after the community, each with its delimiter, even an implied one.</summary>
    public XriCollection<string> SubSegments => Parts.Names.Select(name => name.WithDelimiter).ToCollection();

    public string? UserInfo => Parts.UriAuthority?.UserInfo;

    /// <summary>The host as written, or null unless the authority is that of a URI.</summary>
    public string? Host => Parts.UriAuthority?.Host;

    /// <summary>The port's digits. The grammar sets no bound on them.</summary>
    public string? Port => Parts.UriAuthority?.Port;

    /// <summary>The path as written, with its opening slash. It is empty if there is none.</summary>
    public string Path => Parts.PathText;

    /// <summary>The path's segments. A slash inside a cross-reference does not end one.</summary>
    public XriCollection<string> Segments => Parts.Path.Select(segment => segment.ToString()).ToCollection();

    /// <summary>The query without its <c>?</c>, or null if there is none.</summary>
    public string? Query => Parts.Query?.ToString();

    /// <summary>The fragment without its <c>#</c>, or null if there is none.</summary>
    public string? Fragment => Parts.Fragment?.ToString();

    /// <summary>What the outermost cross-references hold, in order.</summary>
    public XriCollection<string> CrossReferences =>
        Parts
            .Path.Prepend(Parts.Names)
            .SelectMany(segment => segment, (_, subSegment) => subSegment.CrossReference)
            .Prepend(Parts.Root?.CrossReference)
            .Append(Parts.Query?.CrossReference)
            .Append(Parts.Fragment?.CrossReference)
            .OfType<CrossReference>()
            .Select(crossReference => crossReference.Content)
            .ToCollection();

    internal Grammar Grammar { get; }

    /// <summary>Whether <see cref="XriSyntax.Auto"/> chose the version, and not the caller.</summary>
    internal bool IsSyntaxGuessed { get; }

    // Two threads may both build the parts; either result serves.
    internal XriParts Parts => _parts ??= Parser.Parse(Xri, Grammar);

    public override string ToString() => Xri;

    /// <summary>Frees the parts, which take several times the memory of the text. They can be built again.</summary>
    internal void DropParts() => _parts = null;

    /// <summary>The absolute XRI of this one's community and the given sub-segments.</summary>
    internal XriReference AuthorityOf(IEnumerable<SubSegment> names)
    {
        var written = names.Select((name, i) => i == 0 && name.IsImplied ? name.Value : name.WithDelimiter);
        return new XriReference(Grammar.Prefix + Community + string.Concat(written), Grammar);
    }
}

/// <summary>What an XRI's authority begins with.</summary>
public enum XriAuthorityKind
{
    /// <summary>A relative reference has no authority.</summary>
    None,

    /// <summary>A host, as in <c>xri://example.com</c>.</summary>
    Uri,

    /// <summary>A global context symbol, as in <c>xri:@example</c>.</summary>
    Symbol,

    /// <summary>A cross-reference, as in <c>xri:(mailto:a@example.com).home</c>.</summary>
    CrossReference,
}
