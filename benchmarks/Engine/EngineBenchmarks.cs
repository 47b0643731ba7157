using BenchmarkDotNet.Attributes;

namespace Xri.Benchmarks;

/// <summary>Times are for one XRI.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class EngineBenchmarks
{
    private const int Count = 10_000;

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
    public int SystemUriOnHosts() => Sum(_hosts, static text => new Uri(text).AbsoluteUri.Length);

    [Benchmark(OperationsPerInvoke = Count)]
    public int ConvertHosts() => Sum(_hosts, static text => XriReference.Parse(text).ToUri().Length);

    [Benchmark(OperationsPerInvoke = Count)]
    public int ConvertMixed() => Sum(_mixed, static text => XriReference.Parse(text).ToUri().Length);

    [Benchmark(OperationsPerInvoke = Count)]
    public int ConvertV2() => Sum(_v2, static text => XriReference.Parse(text, XriSyntax.V2).ToUri().Length);

    [Benchmark(OperationsPerInvoke = Count)]
    public int ValidateAscii() => Sum(_ascii, static text => XriReference.IsValid(text) ? 1 : 0);

    [Benchmark(OperationsPerInvoke = Count)]
    public int ConvertUnchanged() => Sum(_unchanged, static xri => xri.ToUri().Length);

    [Benchmark(OperationsPerInvoke = Count)]
    public int KeyOfMixed() => Sum(_mixed, static text => XriReference.Parse(text).Key.Length);

    private static int Sum<T>(T[] items, Func<T, int> work)
    {
        var sum = 0;
        foreach (var item in items)
        {
            sum += work(item);
        }

        return sum;
    }
}
