using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Xri.Benchmarks;

switch (args)
{
    // The PowerShell benchmarks get their input and their slow authority from here.
    case ["corpus", var kind, var count, var path]:
        File.WriteAllLines(
            path,
            Corpus.Generate(Enum.Parse<CorpusKind>(kind), int.Parse(count, CultureInfo.InvariantCulture))
        );
        break;
    case ["slow-authority", var milliseconds]:
        await SlowAuthority.ServeUntilInputEndsAsync(
            TimeSpan.FromMilliseconds(int.Parse(milliseconds, CultureInfo.InvariantCulture))
        );
        break;
    default:
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(20)
            .WithIterationCount(10)
            .WithIterationTime(TimeInterval.FromMilliseconds(200));
        BenchmarkSwitcher.FromAssembly(typeof(Corpus).Assembly).Run(args, DefaultConfig.Instance.AddJob(job));
        break;
}
