namespace Xri.Engine;

internal enum NoteKind
{
    Delegation,
    Endpoint,
    Mapping,
    CanonicalId,
    Failure,
}

/// <summary>An authority in the picture. Its texts are raw: each renderer escapes them in its own way.</summary>
internal sealed class TreeNode(string label)
{
    private readonly Dictionary<string, TreeNode> _byKey = [];
    private readonly HashSet<(NoteKind, string)> _known = [];

    public string Label { get; } = label;

    public List<TreeNode> Children { get; } = [];

    public List<(NoteKind Kind, string Text)> Notes { get; } = [];

    public static string Caption(NoteKind kind) =>
        kind switch
        {
            NoteKind.Delegation => "next",
            NoteKind.Endpoint => "endpoint",
            NoteKind.Mapping => "maps to",
            NoteKind.CanonicalId => "canonical",
            _ => "FAILED",
        };

    public TreeNode Child(string key, string childLabel)
    {
        if (!_byKey.TryGetValue(key, out var child))
        {
            Children.Add(_byKey[key] = child = new TreeNode(childLabel));
        }

        return child;
    }

    public void Note(NoteKind kind, params IEnumerable<string> texts) =>
        Notes.AddRange(texts.Select(text => (kind, text)).Where(_known.Add));

    public void Describe(Link link)
    {
        var descriptor = link.Descriptor;
        var services = descriptor.Service.Except(ServiceSelection.SelectAuthorities(descriptor.Service));
        Note(NoteKind.Delegation, descriptor.NextAuthority?.Uri ?? XriCollection<string>.None);
        Note(
            NoteKind.Endpoint,
            descriptor.LocalAccess.SelectMany(
                access => access.Uri,
                (access, uri) => Qualify(uri, access.Type.Prepend(access.Service))
            )
        );
        Note(
            NoteKind.Endpoint,
            services.SelectMany(
                service => service.Uri,
                (service, uri) => Qualify(uri, service.Type.Concat(service.MediaType))
            )
        );
        Note(NoteKind.Mapping, descriptor.Mapping);
        if (descriptor.CanonicalId is { } id)
        {
            Note(
                link.Identity.Status == XriCanonicalIdStatus.Verified ? NoteKind.CanonicalId : NoteKind.Failure,
                link.Identity.CanonicalId?.Xri ?? $"unverified CanonicalID {id}"
            );
        }
    }

    private static string Qualify(string uri, IEnumerable<string> types) =>
        string.Join(", ", types.Where(type => type != XriLocalAccess.X2R)) is { Length: > 0 } text
            ? $"{uri} ({text})"
            : uri;
}
