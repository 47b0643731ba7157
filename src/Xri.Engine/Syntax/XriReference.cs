using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>
/// A valid XRI, absolute or relative. It is immutable and safe to share between threads. Parsing only validates;
/// the parts are built when one is first asked for. Two instances are equal when they are equivalent.
/// </summary>
public sealed partial class XriReference
{
    // Apart, so that the many XRIs of a list which are only read and written stay small.
    private Derived? _derived;

    internal XriReference(string validText, Grammar grammar, bool isSyntaxGuessed = false)
    {
        Xri = validText;
        Syntax = grammar.Syntax;
        IsSyntaxGuessed = isSyntaxGuessed;
    }

    /// <summary>The text as it was given, in escaped normal form.</summary>
    public string Xri { get; }

    /// <summary>The version that the text was read in.</summary>
    public XriSyntax Syntax { get; }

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

    internal Grammar Grammar => Grammar.Of(Syntax);

    /// <summary>Whether <see cref="XriSyntax.Auto"/> chose the version, and not the caller.</summary>
    internal bool IsSyntaxGuessed { get; }

    internal XriParts Parts => Known.Parts ??= Parser.Parse(Xri, Grammar);

    // Two threads may both work something out; either result serves.
    private Derived Known => _derived ??= new Derived();

    public override string ToString() => Xri;

    /// <summary>Frees the parts and forms, which take several times the text's memory and can be made again.</summary>
    internal void DropDerived() => _derived = null;

    /// <summary>The absolute XRI of this one's community and the given sub-segments.</summary>
    internal XriReference AuthorityOf(IEnumerable<SubSegment> names)
    {
        var written = names.Select((name, i) => i == 0 && name.IsImplied ? name.Value : name.WithDelimiter);
        return new XriReference(Grammar.Prefix + Community + string.Concat(written), Grammar);
    }

    /// <summary>What has been worked out from the text so far.</summary>
    private sealed class Derived
    {
        public XriParts? Parts { get; set; }

        public string? Canonical { get; set; }

        public string? Key { get; set; }

        /// <summary>Whether the fast path made the canonical form, and so can make the key.</summary>
        public bool IsPlain { get; set; }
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
