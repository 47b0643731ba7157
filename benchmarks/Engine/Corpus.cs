namespace Xri.Benchmarks;

internal enum CorpusKind
{
    /// <summary>XRI 1.0 of every shape.</summary>
    Mixed,

    /// <summary>Only <c>xri://host/...</c>, which System.Uri reads too.</summary>
    Hosts,

    /// <summary>As <see cref="Mixed"/>, but one line in ten is another spelling of an earlier one.</summary>
    Inventory,

    /// <summary>As <see cref="Mixed"/>, but each has a cross-reference.</summary>
    CrossReferences,

    V2,
}

/// <summary>
/// The same XRIs on every run. A fifth have a cross-reference, a tenth non-ASCII text, a tenth a query and a twentieth
/// an escape. One host in a hundred is international, and no two of those are the same.
/// </summary>
internal sealed class Corpus(CorpusKind kind)
{
    private static readonly string[] s_words =
    [
        "example",
        "Sales",
        "inventory",
        "parts",
        "widget",
        "JohnDoe",
        "home",
        "docs",
        "report",
        "research",
        "Europe",
        "archive",
    ];
    private static readonly string[] s_nonAscii = ["café", "Straße", "崎村夏彦", "привет", "οδός", "areté"];
    private static readonly string[] s_crossReferences =
    [
        "(+email)",
        "($v/3)",
        "(@example/abc?id=1)",
        "(mailto:john@example.com)",
        "(http://www.example.com/a/b)",
        "(+a/(+b))",
    ];

    private readonly Random _random = new(2003);

    private string Dot => kind == CorpusKind.V2 ? "*" : ".";

    private string Colon => kind == CorpusKind.V2 ? "!" : ":";

    public static IEnumerable<string> Generate(CorpusKind kind, int count)
    {
        var corpus = new Corpus(kind);
        var recent = new string[1000];
        for (var i = 0; i < count; i++)
        {
            var repeats = kind == CorpusKind.Inventory && i >= recent.Length && corpus.Chance(0.1);
            if (repeats)
            {
                yield return "XRI:" + corpus.Pick(recent)["xri:".Length..];
                continue;
            }

            recent[i % recent.Length] = corpus.Next(i);
            yield return recent[i % recent.Length];
        }
    }

    private string Next(int serial) =>
        $"{NextAuthority(serial)}/{Pick(s_words)}{Dot}{serial}"
        + (Chance(0.5) ? "/" + Pick(s_words) : "")
        + (Chance(0.1) ? "/" + Pick(s_nonAscii) : "")
        + (Chance(0.05) ? "/annual%20report" : "")
        + (Chance(kind == CorpusKind.CrossReferences ? 1 : 0.2) ? "/" + Pick(s_crossReferences) : "")
        + (Chance(0.1) ? "?id=" + _random.Next(1000) : "");

    private string NextAuthority(int serial)
    {
        if (kind == CorpusKind.Hosts || Chance(0.25))
        {
            var label = Chance(0.01) ? "bücher" + serial : Pick(s_words).ToLowerInvariant();
            return $"xri://www.{label}.example";
        }

        var prefix = kind == CorpusKind.V2 ? "xri://" : "xri:";
        if (Chance(0.25))
        {
            return $"{prefix}@{Colon}{_random.Next(1000, 9999)}{Colon}{_random.Next(100)}";
        }

        return $"{prefix}{Pick(["=", "@", "@", "+"])}{Pick(s_words)}{Dot}{Pick(s_words)}";
    }

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];
}
