using System.Reflection;

namespace Xri.Tests;

/// <summary>
/// Loads the built module's libraries through its AssemblyResolve handler, in a domain that is like Windows
/// PowerShell's: none of them is on its path, and it has no binding redirects.
/// </summary>
internal sealed class LoadingCheck : MarshalByRefObject
{
    public const string Expected =
        "private before use: 0; =a =café; strangers: refused refused; private: "
        + "CsvHelper ExcelDataReader ExcelNumberFormat SpreadCheetah Xri.Engine.Gateway";

    public string Scratch { get; set; } = "";

    public static string Run(string repository)
    {
        // The original has its own copies of the libraries beside it.
        var scratch = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), $"xri{Guid.NewGuid():N}")).FullName;
        var program = Path.Combine(scratch, Path.GetFileName(typeof(LoadingCheck).Assembly.Location));
        File.Copy(typeof(LoadingCheck).Assembly.Location, program);

        var setup = new AppDomainSetup { ApplicationBase = Path.Combine(repository, "bin", "netstandard2.0") };
        var domain = AppDomain.CreateDomain(nameof(LoadingCheck), securityInfo: null, setup);
        try
        {
            var check = (LoadingCheck)domain.CreateInstanceFromAndUnwrap(program, typeof(LoadingCheck).FullName);
            check.Scratch = scratch;
            return check.UseEveryLibrary(repository);
        }
        finally
        {
            AppDomain.Unload(domain);
            Directory.Delete(scratch, recursive: true);
        }
    }

    public string UseEveryLibrary(string repository)
    {
        var loader = Assembly.Load("XriModule").GetType("XriModule.Loading.PrivateDependencies", throwOnError: true);
        loader.GetMethod("Register").Invoke(null, null);

        // Once a library is loaded, Mono gives it to whoever asks, as .NET Framework would not.
        var strangers = $"{Ask("Xri.Engine.Gateway, Version=99.0.0.0")} {Ask("CsvHelper")}";
        var before = PrivateAssemblies().Count();

        var csv = Path.Combine(Scratch, "a.csv");
        File.WriteAllText(csv, "Xri,Note\n=a,\"two\nlines\"\n");
        var xlsx = Path.Combine(Scratch, "a.xlsx");
        using (var writer = new XriInventoryWriter(xlsx, new XriInventoryWriterOptions()))
        {
            writer.Add(First(csv));
            writer.Commit();
        }

        var xls = Path.Combine(repository, "tests", "Data", "fuzz", "Workbook", "seed-xls");
        return $"private before use: {before}; {First(xlsx).Xri} {First(xls).Xri}; "
            + $"strangers: {strangers}; "
            + $"private: {string.Join(" ", PrivateAssemblies())}";
    }

    private static XriInventoryItem First(string path) => new XriInventoryReader().Read(path).First();

    private static IEnumerable<string> PrivateAssemblies() =>
        AppDomain
            .CurrentDomain.GetAssemblies()
            .Where(assembly => !assembly.IsDynamic && assembly.Location.Contains("dependencies"))
            .Select(assembly => assembly.GetName().Name)
            .Where(name => !name.StartsWith("System.", StringComparison.Ordinal))
            .Where(name => !name.StartsWith("Microsoft.", StringComparison.Ordinal))
            .OrderBy(name => name, StringComparer.Ordinal);

    private static string Ask(string name)
    {
        try
        {
            return Assembly.Load(name).FullName;
        }
        catch (FileNotFoundException)
        {
            return "refused";
        }
    }
}
