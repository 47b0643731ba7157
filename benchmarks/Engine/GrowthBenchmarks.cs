using BenchmarkDotNet.Attributes;

namespace Xri.Benchmarks;

/// <summary>The awkward shapes at three sizes. Ten times the size should take about ten times as long.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class GrowthBenchmarks
{
    private string _text = "";

    [Params("deep", "repeated", "open queries", "closed queries", "dot segments", "escapes", "marks")]
    public string Shape { get; set; } = "";

    [Params(600, 6_000, 60_000)]
    public int Length { get; set; }

    [GlobalSetup]
    public void Setup() =>
        _text = Shape switch
        {
            "deep" => Fill("/" + Repeat("(+a/", 32) + Repeat(")", 32)),
            "repeated" => Fill(".(+b/c)"),
            "open queries" => Fill("?("),
            "closed queries" => "@a" + Repeat("?(", 32) + Repeat("?", Length) + Repeat(")", 32),
            "dot segments" => "@a" + Repeat("/b", Length / 5) + Repeat("/..", Length / 5),
            "escapes" => Fill("%41%C3%A9%2f"),
            _ => Fill("\u0301\u0316"),
        };

    /// <summary>Parsing, both conversions, the canonical form and the key.</summary>
    [Benchmark]
    public int Everything()
    {
        var xri = XriReference.Parse(_text);
        return XriReference.FromUri(xri.ToUri()).Xri.Length + xri.Canonical.Length + xri.Key.Length;
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private string Fill(string unit) => "@a" + Repeat(unit, Length / unit.Length);
}
