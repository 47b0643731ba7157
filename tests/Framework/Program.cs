using Xri.Tests;

var (data, examples) = (Path.Combine(args[0], "tests", "Data"), Path.Combine(args[0], "examples"));
var (passed, failed) = (0, 0);

foreach (var row in ConformanceRow.ReadAll(data))
{
    Check(row.ToString(), row.Expected, row.Run);
}

Check("An inventory is read", "8 rows: 4 unique, 1 duplicates, 3 invalid", () =>
    XriInventorySummary.Of(new XriInventoryReader().Read(Path.Combine(examples, "inventory.csv"))).ToString()
);
Check("A name is served and resolved", "https://files.example.com/cafe/menu", () =>
    Resolve(XriReference.Parse("=Example.Café/menu")).Uri
);
Check("A cross-reference is served and resolved", "https://help.example.com/", () =>
    Resolve(XriReference.Parse("@example.(+support)")).Uri
);
Check("A CanonicalID is verified", "xri://=!1A2B!7", () =>
    Resolve(XriReference.Parse("=example*home", XriSyntax.V2)).CanonicalId
);

Check("The libraries load through the module's handler", LoadingCheck.Expected, () => LoadingCheck.Run(args[0]));

Console.WriteLine($"{passed} passed, {failed} failed");

void Check(string name, string expected, Func<string?> run)
{
    string? actual;
    try
    {
        actual = run();
    }
    catch (Exception e)
    {
        actual = e.ToString();
    }

    if (actual == expected)
    {
        passed++;
        return;
    }

    failed++;
    Console.WriteLine($"{name}: expected {expected}, but got {actual}");
}

XriResolution Resolve(XriReference xri)
{
    using var server = XriAuthorityServer.Start(XriZone.Load(Path.Combine(examples, "zone.csv")));
    using var resolver = new XriResolver(new XriResolverOptions { Roots = server.GetRoots() });
    return resolver.ResolveAsync(xri).GetAwaiter().GetResult();
}
