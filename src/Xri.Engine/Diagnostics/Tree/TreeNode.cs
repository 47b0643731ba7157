using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Diagnostics.Tree;

internal enum NoteKind
{
    Ref,
    Redirect,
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
            NoteKind.Ref => "ref",
            NoteKind.Redirect => "redirect",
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
            child = new TreeNode(childLabel);
            _byKey.Add(key, child);
            Children.Add(child);
        }

        return child;
    }

    public void Note(NoteKind kind, params IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            if (_known.Add((kind, text)))
            {
                Notes.Add((kind, text));
            }
        }
    }

    public void Describe(ResolvedAuthority authority)
    {
        foreach (var via in authority.Nested.Select(nested => nested.Via!))
        {
            Note(via.IsRef ? NoteKind.Ref : NoteKind.Redirect, via.Target);
        }

        var descriptor = authority.Final.Descriptor;
        Note(NoteKind.Delegation, descriptor.NextAuthority?.Uri ?? XriCollection<string>.None);
        foreach (var access in descriptor.LocalAccess)
        {
            NoteEndpoints(access.Uri, access.Type.Prepend(access.Service));
        }

        foreach (var service in descriptor.Service.Except(descriptor.AuthorityServices))
        {
            NoteEndpoints(service.Uri, service.Type.Concat(service.MediaType));
        }

        Note(NoteKind.Mapping, descriptor.Mapping);
        if (descriptor.CanonicalId is not { } claim)
        {
            Note(NoteKind.Failure, Claims.ReportsFailed(descriptor, "cid") ? ["unverified CanonicalID"] : []);
        }
        else if (authority.Final.Identity.CanonicalId is { } id)
        {
            Note(NoteKind.CanonicalId, id.Xri);
        }
        else
        {
            Note(NoteKind.Failure, $"unverified CanonicalID {claim}");
        }
    }

    private void NoteEndpoints(IEnumerable<string> uris, IEnumerable<string> types)
    {
        var named = string.Join(", ", types.Where(type => type != XriLocalAccess.X2R));
        var suffix = named.Length == 0 ? "" : $" ({named})";
        Note(NoteKind.Endpoint, uris.Select(uri => uri + suffix));
    }
}
