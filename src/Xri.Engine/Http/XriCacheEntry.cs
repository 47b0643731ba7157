namespace Xri.Engine;

/// <summary>A cached reply. Once it has expired, it is used only if its server confirms it.</summary>
public sealed class XriCacheEntry
{
    // Estimates of the memory that a parsed descriptor takes for each byte of its XML, and that any entry takes.
    private const int ParsedFactor = 6;
    private const int Overhead = 2048;

    private readonly XriReference? _subject;

    internal XriCacheEntry(HttpReply reply, string variant, XriReference? subject)
    {
        (Reply, Variant, _subject) = (reply, variant, subject);
        Expires = Freshness.ExpiryOf(reply);
        Weight =
            Overhead
            + (2L * (Uri.Length + reply.Headers.Sum(header => header.Value.Length)))
            + (Size * (reply.Content is null ? 1L : 1 + ParsedFactor));
    }

    /// <summary>The XRI for which it was fetched, or null if it was asked for by URL.</summary>
    public string? Xri => _subject?.Xri;

    public XriSyntax? Syntax => _subject?.Syntax;

    public string Uri => Reply.Address.Text;

    public int StatusCode => Reply.Status;

    public DateTimeOffset Expires { get; }

    /// <summary>The body's length in bytes.</summary>
    public int Size => Reply.Body.Length;

    internal HttpReply Reply { get; }

    /// <summary>Stands for everything about the request, beyond its URL, that could change the answer or who may see it.</summary>
    internal string Variant { get; }

    internal long Weight { get; }

    public override string ToString() => Uri;

    internal bool Serves(XriReference xri) =>
        _subject is not null
        && (
            _subject == xri
            || (
                _subject.Parts is { Root: not null, Path.Count: 0 }
                && xri.Parts.Root is not null
                && _subject == xri.AuthorityOf(xri.Parts.Names.WithoutAnnotations().Take(_subject.Parts.Names.Count))
            )
        );
}
