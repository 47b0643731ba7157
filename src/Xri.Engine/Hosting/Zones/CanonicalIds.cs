using Xri.Engine.Resolution.Sources;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Hosting.Zones;

/// <summary>Gives a zone's XRI 2.0 names their CanonicalIDs, and makes those resolve.</summary>
internal static class CanonicalIds
{
    /// <summary>Checks the stated ones, and finds one for each name that states none.</summary>
    public static void Assign(ZoneNode root, ZoneReport report) => Assign(root, Identity.OfRoot(root.Name), report);

    /// <summary>Adds a node for each CanonicalID that has no rows of its own. It answers as its name does.</summary>
    public static void Publish(ZoneNode root)
    {
        var pairs = new List<(ZoneNode Name, ZoneNode Id)>();
        Publish(root, root, pairs);

        // A client that has stored =!1 for =a goes on to ask for =!1*b. Names of =!1's own come first, so this is last.
        foreach (var (name, id) in pairs.Where(pair => pair.Id.HasRecords || pair.Id.Children.Count > 0))
        {
            id.BorrowChildrenOf(name);
        }
    }

    private static IEnumerable<ZoneNode> V2ChildrenOf(ZoneNode parent) =>
        parent.Children.Where(child => child.Name.Syntax == XriSyntax.V2);

    private static void Assign(ZoneNode parent, Identity issuer, ZoneReport report)
    {
        foreach (var node in V2ChildrenOf(parent))
        {
            var id = node.Content.CanonicalId ?? FindNumber(node, issuer);
            var identity = issuer.OfChild(id);
            if (id is not null && identity.Status == XriCanonicalIdStatus.Failed)
            {
                report.Add(
                    node.Statements.First(statement => statement.Type == RecordType.CanonicalId).Row,
                    $"The CanonicalId {DisplayText.Quote(id)} would fail verification. "
                        + "It must be the CanonicalId of the name's parent plus one sub-segment."
                );
            }

            node.Content = node.Content with { CanonicalId = id };
            node.VerifiedId = identity.CanonicalId;
            Assign(node, identity, report);
        }
    }

    /// <summary>The name itself or one of its mappings, if that is an i-number which its parent may issue.</summary>
    private static string? FindNumber(ZoneNode node, Identity issuer)
    {
        return node.Content.Mappings.Prepend(node.Name.Xri).FirstOrDefault(IsNumber);

        bool IsNumber(string claim) =>
            issuer.OfChild(claim).CanonicalId?.Parts.Names[^1].Delimiter == node.Name.Grammar.Persistent;
    }

    /// <param name="parent">A name.</param>
    /// <param name="parentId">The node of its CanonicalID, below which its children's CanonicalIDs belong.</param>
    /// <param name="pairs">Gets each name whose CanonicalID is another node.</param>
    private static void Publish(ZoneNode parent, ZoneNode parentId, List<(ZoneNode, ZoneNode)> pairs)
    {
        // The list is a copy, because the children and their CanonicalIDs may be siblings.
        foreach (var node in V2ChildrenOf(parent).Where(child => child.VerifiedId is not null).ToList())
        {
            var id = parentId.FindOrAdd(NameQuery.ListFor(node.VerifiedId!)[^1]);
            if (id != node && !id.HasRecords && id.Original is null)
            {
                id.AnswerAs(node);
            }

            // Below a delegation, Ref, Redirect or another CanonicalID, the numbers are not ours to publish.
            if (id.VerifiedId != node.VerifiedId || id.HasRefOrRedirect || id.Content.NextAuthority.Count > 0)
            {
                continue;
            }

            if (id != node)
            {
                pairs.Add((node, id));
            }

            Publish(node, id, pairs);
        }
    }
}
