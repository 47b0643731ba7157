using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Resolution.Sources;

namespace Xri.Engine.Hosting.Zones;

/// <summary>Arranges a zone's statements as a tree of names, and checks what they say together.</summary>
internal sealed class ZoneTree(ZoneReport report)
{
    // More would make a descriptor that no resolver accepts.
    public const int MostRecordsOfType = 1000;

    private readonly Dictionary<string, ZoneNode> _roots = [];

    /// <summary>The roots of the communities.</summary>
    public IReadOnlyList<ZoneNode> Build(IReadOnlyList<ZoneStatement> statements)
    {
        var names = statements.GroupBy(statement => NodeOf(statement.Name)).ToList();
        foreach (var name in names)
        {
            Describe(name.Key, [.. name]);
        }

        var hidden = new List<ZoneStatement>();
        foreach (var node in names.Select(name => name.Key).Where(node => node.Children.Count > 0))
        {
            RefuseNamesBelowDelegation(node);
            if (node.HasRefOrRedirect)
            {
                hidden.AddRange(StatementsBelow(node));
            }
        }

        report.Warn([.. hidden.Distinct()], DescribeHidden);
        report.Warn(
            [.. names.Select(FindLostEndpoint).OfType<ZoneStatement>()],
            DescribeLostEndpoint,
            LenientColumns.IgnoreRemedy(statements)
        );
        foreach (var root in _roots.Values)
        {
            CanonicalIds.Assign(root, report);
            CanonicalIds.Publish(root);
        }

        return [.. _roots.Values];
    }

    private static IEnumerable<ZoneStatement> StatementsBelow(ZoneNode node) =>
        node.Descendants.SelectMany(below => below.Statements.Take(1));

    private static string DescribeHidden(ZoneStatement statement) =>
        $"{DisplayText.Quote(statement.Name.Xri)} cannot be reached, because a name above it has a Ref or Redirect. "
        + "Resolvers follow that, and look for the rest of the name there.";

    /// <summary>The row that would be a name's ordinary endpoint but for its Path, if no other row is.</summary>
    private static ZoneStatement? FindLostEndpoint(IEnumerable<ZoneStatement> name)
    {
        var withoutService = name.Where(row => row.Endpoint is { Service: null });
        return withoutService.Any(row => row.Endpoint!.Path is null or "/") ? null : withoutService.FirstOrDefault();
    }

    private static string DescribeLostEndpoint(ZoneStatement statement) =>
        $"The Path {DisplayText.Quote(statement.Endpoint!.Path!)} limits this endpoint to XRIs with that path, so "
        + $"{DisplayText.Quote(statement.Name.Xri)} has no ordinary endpoint and resolves to no URI.";

    private ZoneNode NodeOf(XriReference name)
    {
        var key = XriRoot.KeyOf(name.Community!);
        if (!_roots.TryGetValue(key, out var root))
        {
            root = new ZoneNode(name);
            _roots.Add(key, root);
        }

        return NameQuery.ListFor(name).Aggregate(root, (parent, query) => parent.FindOrAdd(query));
    }

    private void Describe(ZoneNode node, List<ZoneStatement> statements)
    {
        // The sort is stable, so rows of equal rank keep their order.
        var byType = statements.OrderBy(row => row.Priority ?? long.MaxValue).ToLookup(row => row.Type);
        node.Statements = statements;
        node.Content = node.Content with
        {
            Endpoints = Distinct(RecordType.LocalAccess, row => row.Endpoint!),
            NextAuthority = Values(RecordType.NextAuthority),
            Mappings = Values(RecordType.Mapping),
            Refs = Values(RecordType.Ref),
            Redirects = Values(RecordType.Redirect),
            CanonicalId = byType[RecordType.CanonicalId].FirstOrDefault()?.Value,
            Expires = byType[RecordType.Expires].Min(row => XmlTime.Parse(row.Value)),
        };

        if (Values(RecordType.CanonicalId).Length > 1)
        {
            report.Add(byType[RecordType.CanonicalId].Last().Row, "A name can have only one CanonicalId.");
        }

        if (node.Content is { Refs.Count: > 0, Redirects.Count: > 0 })
        {
            report.Add(byType[RecordType.Redirect].First().Row, "A name can have Refs or Redirects, but not both.");
        }

        if (statements.Find(row => row.Name.Syntax != node.Name.Syntax) is { } otherVersion)
        {
            report.Add(otherVersion.Row, "A community's root has one descriptor, so its rows must be of one Syntax.");
        }

        string[] Values(RecordType type) => Distinct(type, row => row.Value);

        T[] Distinct<T>(RecordType type, Func<ZoneStatement, T> valueOf)
        {
            T[] values = byType.Contains(type) ? [.. byType[type].Select(valueOf).Distinct()] : [];
            if (values.Length > MostRecordsOfType)
            {
                report.Add(byType[type].Last().Row, $"The name has more than {MostRecordsOfType} {type} records.");
            }

            return values;
        }
    }

    private void RefuseNamesBelowDelegation(ZoneNode node)
    {
        var delegation = node.Statements.FirstOrDefault(statement => statement.Type == RecordType.NextAuthority);
        if (delegation is null)
        {
            return;
        }

        var hidden = string.Join(", ", StatementsBelow(node).Select(statement => statement.Row.Place));
        report.Add(
            delegation.Row,
            $"{DisplayText.Quote(node.Name.Xri)} is delegated to another server, "
                + $"so nobody would ask this one for the names below it ({hidden})."
        );
    }
}
