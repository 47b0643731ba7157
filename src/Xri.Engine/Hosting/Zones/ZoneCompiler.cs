using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Inventory;
using Xri.Engine.Tables;

namespace Xri.Engine.Hosting.Zones;

/// <summary>Turns a zone's rows into its tree. It reports every mistake, not only the first.</summary>
/// <param name="syntax">The version of the rows that state none, or null if nobody chose one.</param>
/// <param name="options">Who hears the warnings.</param>
/// <param name="report">Collects the mistakes.</param>
internal sealed class ZoneCompiler(XriSyntax? syntax, XriTableOptions options, ZoneReport report)
{
    public IReadOnlyList<ZoneNode> Compile(IReadOnlyList<ZoneRow> rows)
    {
        if (rows.Count == 0)
        {
            throw ZoneReport.Mistake("The zone has no records. Each needs an Xri, a Type and a Value.");
        }

        var statements = Parse(rows)
            .GroupBy(statement => statement.Row.File)
            .SelectMany(table => LenientColumns.Apply(table, report))
            .ToList();
        report.Hint(statements.FindAll(IsProbablyMisread), DescribeMisread, ZoneRemedies.ReadZoneAsV2);
        report.Warn(statements.FindAll(HasExpired), DescribeExpired);

        var roots = new ZoneTree(report).Build(statements);
        report.ThrowIfMistaken();
        return roots;
    }

    private static string DescribeMisread(ZoneStatement statement) =>
        $"{DisplayText.Quote(statement.Name.Xri)} looks like XRI 2.0, but is read as 1.0, "
        + "where '*' and '!' do not divide a name.";

    private static bool HasExpired(ZoneStatement statement) =>
        statement.Type == RecordType.Expires && XmlTime.Parse(statement.Value) <= DateTimeOffset.UtcNow;

    private static string DescribeExpired(ZoneStatement statement) =>
        $"{DisplayText.Quote(statement.Name.Xri)} expired at {statement.Value}, so resolvers will refuse it.";

    private bool IsProbablyMisread(ZoneStatement statement) =>
        syntax is null
        && statement.Row.Record.Syntax is null
        && XriReference.DetectSyntax(statement.Name.Xri) == XriSyntax.V2;

    private List<ZoneStatement> Parse(IReadOnlyList<ZoneRow> rows)
    {
        var undecided = syntax == XriSyntax.Auto ? GuessSyntax(rows) : XriSyntax.V1;
        var statements = new List<ZoneStatement>(rows.Count);
        foreach (var row in rows)
        {
            try
            {
                var version = StatedSyntaxOf(row.Record);
                if (version == XriSyntax.Auto)
                {
                    version = XriReference.DetectSyntax(row.Record.Xri ?? "") ?? undecided;
                }

                statements.Add(StatementParser.Parse(row, version));
            }
            catch (XriException mistake)
            {
                report.Add(row, mistake);
            }
        }

        return statements;
    }

    /// <summary>The version for names such as <c>=example</c>, which could be either.</summary>
    private XriSyntax GuessSyntax(IReadOnlyList<ZoneRow> rows)
    {
        var sample = rows.Take(TableFile.SampleRows).ToList();
        var survey = new VersionSurvey(sample.Select(row => row.Record.Xri ?? ""));
        if (survey.DescribeDoubt("the zone") is not null && sample.Exists(row => row.Record.Syntax is null))
        {
            options.Hint?.Invoke(
                "A few of the zone's names look like XRI 2.0, so the many that could be either version are read as "
                    + "2.0 too. A Syntax column settles it."
            );
        }

        return survey.ShowsOnlyV2 ? XriSyntax.V2 : XriSyntax.V1;
    }

    private XriSyntax StatedSyntaxOf(XriZoneRecord record)
    {
        if (record.Syntax is null)
        {
            return syntax ?? XriSyntax.V1;
        }

        return record.Syntax.ToEnum<XriSyntax>()
            ?? throw ZoneReport.Mistake($"The Syntax {DisplayText.Quote(record.Syntax)} is neither V1 nor V2.");
    }
}
