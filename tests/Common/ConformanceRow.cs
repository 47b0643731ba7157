namespace Xri.Tests;

/// <summary>A row of the tables in tests/Data, run against the engine.</summary>
internal sealed record ConformanceRow(
    XriSyntax Syntax,
    string Operation,
    string Input,
    string Argument,
    string Expected
)
{
    public static IEnumerable<ConformanceRow> ReadAll(string folder) =>
        from file in Directory.GetFiles(folder, "*.tsv").OrderBy(path => path, StringComparer.Ordinal)
        from line in File.ReadAllLines(file).Skip(1)
        let cells = line.Split('\t')
        select new ConformanceRow(
            file.EndsWith("v2.tsv", StringComparison.Ordinal) ? XriSyntax.V2 : XriSyntax.V1,
            cells[0],
            cells[1],
            cells[2],
            cells[3]
        );

    private XriForm Form =>
        Argument switch
        {
            "Iri" => XriForm.Iri,
            "AnyUri" => XriForm.AnyUri,
            _ => XriForm.Uri,
        };

    public string Run()
    {
        try
        {
            return Operation switch
            {
                "valid" => XriReference.IsValid(Input, Syntax).ToString(),
                "to" => XriReference.Parse(Input, Syntax).ToUri(Form),
                "from" => XriReference.FromUri(Input, Form, Syntax).Xri,
                "canonical" => XriReference.Parse(Input, Syntax).Canonical,
                "equivalent" => (XriReference.Parse(Input, Syntax) == XriReference.Parse(Argument, Syntax)).ToString(),
                "join" => XriReference.Parse(Input, Syntax).Join(Argument, Syntax),
                "repair" => XriReference.Repair(Input, Syntax).Xri,
                "http" => XriReference.FromHttp(Input, Syntax).Xri,
                _ => throw new InvalidDataException($"Unknown operation {Operation}."),
            };
        }
        catch (XriException)
        {
            return "ERROR";
        }
    }
}
