namespace Xri.Engine;

/// <summary>A cached reply. Once it has expired, it is used only if its server confirms it.</summary>
public sealed class XriCacheEntry
{
    // Estimates of the memory that a parsed descriptor takes for each byte of its XML, and that any entry takes.
    private const int ParsedFactor = 6;
    private const int Overhead = 2048;

    private readonly XriReference? _subject;
    private readonly TimeSpan _initialAge;

    internal XriCacheEntry(HttpReply reply, string variant, XriReference? subject)
    {
        _subject = subject;
        _initialAge = Freshness.InitialAgeOf(reply);
        Reply = reply;
        Variant = variant;
        Expires = Freshness.ExpiryOf(reply);

        var characters = Uri.Length + reply.Headers.Sum(header => header.Value.Length);
        var parsed = reply.Content is null ? 0 : (long)Size * ParsedFactor;
        Weight = Overhead + (sizeof(char) * characters) + Size + parsed;
    }

    /// <summary>The XRI for which it was fetched, or null if it was asked for by URL.</summary>
    public string? Xri => _subject?.Xri;

    public XriSyntax? Syntax => _subject?.Syntax;

    public string Uri => Reply.Address.Text;

    /// <summary>The status, which is that of a failure if its server gave the failure a lifetime.</summary>
    public int StatusCode => Reply.Status;

    /// <summary>When it goes stale.</summary>
    public DateTimeOffset Expires { get; }

    /// <summary>The body's length in bytes.</summary>
    public int Size => Reply.Body.Length;

    internal HttpReply Reply { get; }

    /// <summary>What <see cref="CacheVariants"/> made of the request.</summary>
    internal string Variant { get; }

    internal long Weight { get; }

    public override string ToString() => Uri;

    internal TimeSpan AgeAt(DateTimeOffset now) => _initialAge + Freshness.Max(now - Reply.Received, TimeSpan.Zero);

    /// <summary>Whether it was fetched for this XRI, or for an authority on the way to it.</summary>
    internal bool Serves(XriReference xri)
    {
        if (_subject == xri)
        {
            return true;
        }

        if (_subject?.Parts is not { Root: not null, Path.Count: 0 } authority || xri.Parts.Root is null)
        {
            return false;
        }

        return _subject == xri.AuthorityOf(xri.Parts.Names.WithoutAnnotations().Take(authority.Names.Count));
    }
}
