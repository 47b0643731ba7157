using SharpFuzz;
using Xri.Tests;

// Under afl-fuzz the only argument is a target. Files after it are replayed, which shows the law that each one breaks.
if (args.Length == 1)
{
    Fuzzer.OutOfProcess.Run(input =>
    {
        using var bytes = new MemoryStream();
        input.CopyTo(bytes);
        Laws.Targets[args[0]](bytes.ToArray());
    });
}

foreach (var file in args.Skip(1))
{
    try
    {
        Laws.Targets[args[0]](File.ReadAllBytes(file));
    }
    catch (Exception e)
    {
        Console.WriteLine($"{file}\n{e}\n");
    }
}
