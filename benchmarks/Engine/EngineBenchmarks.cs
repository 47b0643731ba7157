using BenchmarkDotNet.Attributes;

namespace Xri.Benchmarks;

/// <summary>Times are for one XRI. Each benchmark keeps its results, as a caller would.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class EngineBenchmarks
{
    private const int Count = 10_000;

    private readonly object[] _results = new object[Count];
    private readonly string[] _hosts = [.. Corpus.Generate(CorpusKind.Hosts, Count)];
    private readonly string[] _mixed = [.. Corpus.Generate(CorpusKind.Mixed, Count)];
    private readonly string[] _v2 = [.. Corpus.Generate(CorpusKind.V2, Count)];
    private readonly string[] _ascii =
    [
        .. Corpus.Generate(CorpusKind.Mixed, 2 * Count).Where(text => System.Text.Ascii.IsValid(text)).Take(Count),
    ];
    private readonly XriReference[] _unchanged =
    [
        .. Corpus
            .Generate(CorpusKind.Mixed, 2 * Count)
            .Select(XriReference.Parse)
            .Where(xri => xri.ToUri() == xri.Xri)
            .Take(Count),
    ];

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public void SystemUriOnHosts() => Keep(_hosts, static text => new Uri(text).AbsoluteUri);

    [Benchmark(OperationsPerInvoke = Count)]
    public void SystemUriOnMixed() => Keep(_mixed, static text => new Uri(text).AbsoluteUri);

    [Benchmark(OperationsPerInvoke = Count)]
    public void CanonicalAndKeyOfMixed() => Keep(_mixed, static text => WithCanonicalAndKey(text, XriSyntax.V1));

    [Benchmark(OperationsPerInvoke = Count)]
    public void CanonicalAndKeyOfV2() => Keep(_v2, static text => WithCanonicalAndKey(text, XriSyntax.V2));

    [Benchmark(OperationsPerInvoke = Count)]
    public void ConvertHosts() => Keep(_hosts, static text => XriReference.Parse(text).ToUri());

    [Benchmark(OperationsPerInvoke = Count)]
    public void ConvertMixed() => Keep(_mixed, static text => XriReference.Parse(text).ToUri());

    [Benchmark(OperationsPerInvoke = Count)]
    public void ConvertV2() => Keep(_v2, static text => XriReference.Parse(text, XriSyntax.V2).ToUri());

    [Benchmark(OperationsPerInvoke = Count)]
    public void ValidateAscii() => Keep(_ascii, static text => XriReference.IsValid(text) ? text : "");

    [Benchmark(OperationsPerInvoke = Count)]
    public void ConvertUnchanged() => Keep(_unchanged, static xri => xri.ToUri());

    /// <summary>An XRI remembers both, so keeping it keeps them.</summary>
    private static XriReference WithCanonicalAndKey(string text, XriSyntax syntax)
    {
        var xri = XriReference.Parse(text, syntax);
        GC.KeepAlive(xri.Canonical);
        GC.KeepAlive(xri.Key);
        return xri;
    }

    private void Keep<T>(T[] items, Func<T, object> work)
    {
        for (var i = 0; i < items.Length; i++)
        {
            _results[i] = work(items[i]);
        }
    }
}
