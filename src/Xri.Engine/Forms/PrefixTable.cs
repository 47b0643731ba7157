using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

/// <summary>
/// The start of an XRI, which matches by equivalence: by whole sub-segments in the authority, and by whole segments in
/// the path.
/// </summary>
internal sealed class Prefix
{
    private readonly Grammar _grammar;
    private readonly bool _hasTrailingSlash;

    public Prefix(XriReference xri)
    {
        var parts = xri.WithoutAnnotations().ToCanonical().Parts;
        _grammar = xri.Grammar;
        _hasTrailingSlash = parts.Path is [.., []];
        Key = xri.Key;
        Text = xri.Xri[xri.Parts.Scheme.Length..];
        HasHost = parts.UriAuthority is not null;
        SubSegments = parts.Names.Count;
        Segments = parts.Path.Count - (_hasTrailingSlash ? 1 : 0);
        IsSymbol = parts.Root is { CrossReference: null } && SubSegments == 0 && parts.Path.Count == 0;
    }

    public string Key { get; }

    /// <summary>As it was written, without the scheme.</summary>
    public string Text { get; }

    public bool HasHost { get; }

    /// <summary>Whether it is a global context symbol and no more.</summary>
    public bool IsSymbol { get; }

    /// <summary>How many sub-segments follow the community, not counting annotations.</summary>
    public int SubSegments { get; }

    /// <summary>How many segments the path has, not counting the empty one after a trailing slash.</summary>
    public int Segments { get; }

    public bool MayPrecedeSubSegment => !HasHost && Segments == 0;

    /// <summary>The prefix in each version that it can be in. Text without a scheme may be valid in both.</summary>
    /// <exception cref="XriException">The XRI cannot be the start of another.</exception>
    public static List<XriReference> ReadingsOf(XriReference xri)
    {
        Check(xri);
        var other = xri.GetAlternateReading();
        if (xri is { IsSyntaxGuessed: true, Syntax: XriSyntax.V2, Parts.Scheme: "" })
        {
            other = XriReference.ParseOrNull(xri.Xri, XriSyntax.V1);
        }

        return other is null ? [xri] : [xri, other];
    }

    /// <exception cref="XriException">The XRI cannot be the start of another.</exception>
    public static void Check(XriReference xri)
    {
        ArgumentNullException.ThrowIfNull(xri);
        var obstacle = xri.Parts switch
        {
            { IsAbsolute: false } or { IsUserRelative: true } => "it is relative. Begin it with one of = @ + $",
            { Query: not null } or { Fragment: not null } => "it has a query or fragment",
            _ => null,
        };
        if (obstacle is not null)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(xri.Xri)} cannot be a prefix, because {obstacle}."
            );
        }
    }

    /// <summary>Whether a key that starts with <see cref="Key"/> does so by whole parts.</summary>
    public bool IsWholeIn(string key)
    {
        if (key.Length == Key.Length || IsSymbol || _hasTrailingSlash)
        {
            return true;
        }

        var next = key[Key.Length];
        var opensSubSegment = next == _grammar.Reassignable || next == _grammar.Persistent;
        return Delimiters.EndsSegment(next) || (opensSubSegment && MayPrecedeSubSegment);
    }
}

/// <summary>Finds the longest prefix of an XRI, in time that does not grow with the number of prefixes.</summary>
internal sealed class PrefixTable
{
    private readonly Dictionary<string, Prefix> _byKey = new(StringComparer.Ordinal);
    private readonly int[] _keyLengths;

    public PrefixTable(IEnumerable<XriReference> prefixes)
    {
        foreach (var xri in prefixes)
        {
            _byKey[xri.Key] = new Prefix(xri);
        }

        _keyLengths = [.. _byKey.Keys.Select(key => key.Length).Distinct().OrderByDescending(length => length)];
    }

    public Prefix? FindLongest(XriReference xri)
    {
        var key = xri.Key;
        foreach (var length in _keyLengths)
        {
            if (length <= key.Length && _byKey.TryGetValue(key[..length], out var prefix) && prefix.IsWholeIn(key))
            {
                return prefix;
            }
        }

        return null;
    }
}
