using System.Globalization;
using System.Xml;

namespace Xri.Engine;

/// <summary>Checks a zone's records and arranges them as a tree. It reports every mistake, not only the first.</summary>
internal sealed class ZoneBuilder
{
    // More would make a descriptor that no resolver accepts.
    private const int MostRecordsOfName = 1000;

    private readonly Dictionary<string, ZoneNode> _roots = [];
    private readonly Dictionary<ZoneNode, string> _delegations = [];
    private readonly List<string> _mistakes = [];

    private enum RecordType
    {
        LocalAccess,
        NextAuthority,
        Mapping,
        CanonicalId,
        Ref,
        Redirect,
    }

    public static IReadOnlyList<ZoneNode> Build(IReadOnlyList<XriZoneRecord> records, XriSyntax syntax)
    {
        var builder = new ZoneBuilder();
        var undecided =
            syntax == XriSyntax.Auto
                ? CellJudge.Prevailing([.. records.Take(TableFile.SampleRows).Select(record => record.Xri ?? "")])
                : syntax;
        var judge = new CellJudge(new XriInventoryOptions(), undecided);
        for (var i = 0; i < records.Count; i++)
        {
            var record = records[i] with { Place = records[i].Place ?? $"Record {i + 1}" };
            try
            {
                var stated = record.Syntax is null
                    ? syntax
                    : record.Syntax.ToEnum<XriSyntax>()
                        ?? throw Mistake($"The Syntax {DisplayText.Quote(record.Syntax)} is neither V1 nor V2.");
                builder.Add(record, judge.SyntaxOf(record.Xri ?? "", stated));
            }
            catch (XriException e)
            {
                builder._mistakes.Add($"{record.Place}: {e.Message}");
            }
        }

        return builder.Finish();
    }

    private static XriException Mistake(string message) => new(XriErrorCode.InvalidZone, message);

    private static XriReference ParseAbsolute(string? text, XriSyntax syntax, string column)
    {
        if (text is null || SpreadsheetCells.IsError(text))
        {
            throw Mistake(
                text is null
                    ? $"The {column} is empty."
                    : $"The {column} is {text}: a spreadsheet ran it as a formula and destroyed it."
            );
        }

        return XriReference.Parse(text, syntax) is { IsAbsolute: true } xri
            ? xri
            : throw Mistake($"The {column} {DisplayText.Quote(text)} is not an absolute XRI.");
    }

    private static string ParseUri(string? text, bool mustBeHttp) =>
        text is not null && AbsoluteUri.IsUsable(text) && IsXmlText(text) && (!mustBeHttp || HttpUrls.IsHttp(text))
            ? text
            : throw Mistake(
                $"The Value {DisplayText.Quote(text ?? "")} is not an absolute {(mustBeHttp ? "http or https " : "")}URI."
            );

    private static bool IsXmlText(string text) =>
        CodePoints.In(text).All(c => c > char.MaxValue || XmlConvert.IsXmlChar((char)c));

    private static int? ParseTtl(string? text)
    {
        // A spreadsheet may have given a whole number decimals.
        var digits = text?.EndsWith(".0", StringComparison.Ordinal) == true ? text[..^2] : text;
        return text is null ? null
            : int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds) ? seconds
            : throw Mistake($"The Ttl {DisplayText.Quote(text)} is not a whole number of seconds. Write digits only.");
    }

    private static Endpoint ParseEndpoint(XriZoneRecord record, XriSyntax syntax)
    {
        var uri = ParseUri(record.Value, mustBeHttp: false);
        if (record.MediaType is { } type && !MediaTypes.IsWellFormed(type))
        {
            throw Mistake($"The MediaType {DisplayText.Quote(type)} is not of the form type/subtype.");
        }

        var service =
            record.Service is null ? null
            : XriReference.ParseOrNull(record.Service, syntax) is { IsAbsolute: true } xri
                ? (syntax == XriSyntax.V1 ? xri.ToUri() : xri.Xri)
            : AbsoluteUri.IsUsable(record.Service) && IsXmlText(record.Service) ? record.Service
            : throw Mistake($"The Service {DisplayText.Quote(record.Service)} is neither an absolute XRI nor a URI.");
        if (record.Append is not null)
        {
            return syntax == XriSyntax.V2 && record.Append.ToEnum<Append>() is { } append
                ? new Endpoint(uri, service, record.MediaType, append)
                : throw Mistake("Append is for XRI 2.0, and is one of none, local, authority, path, query and qxri.");
        }

        // An XRI 2.0 endpoint without a service acts like 1.0's. The path that is appended brings its own slash.
        return syntax == XriSyntax.V2 && service is null
            ? new Endpoint(uri.TrimEnd('/'), service, record.MediaType, Append.Local)
            : new Endpoint(uri, service, record.MediaType, Append.None);
    }

    private static IReadOnlyList<T> Plus<T>(IReadOnlyList<T> items, T item) =>
        items.Contains(item) ? items
        : items.Count < MostRecordsOfName ? [.. items, item]
        : throw Mistake($"The name has more than {MostRecordsOfName} records of this type.");

    private void Add(XriZoneRecord record, XriSyntax syntax)
    {
        var xri = record.Problem is null ? ParseAbsolute(record.Xri, syntax, "Xri") : throw Mistake(record.Problem);
        var type =
            record.Type.ToEnum<RecordType>() is { } known && (syntax == XriSyntax.V2 || known <= RecordType.Mapping)
                ? known
                : throw Mistake(
                    $"The Type {DisplayText.Quote(record.Type ?? "")} is not LocalAccess, NextAuthority or Mapping"
                        + (syntax == XriSyntax.V2 ? ", nor CanonicalId, Ref or Redirect." : ".")
                );
        if (type != RecordType.LocalAccess && (record.Service ?? record.MediaType ?? record.Append) is not null)
        {
            throw Mistake($"Service, MediaType and Append belong to LocalAccess, not to {type}.");
        }

        var node = NodeOf(xri);
        var content = node.Content;
        node.Place ??= record.Place;
        node.Content = type switch
        {
            RecordType.LocalAccess => content with
            {
                Endpoints = Plus(content.Endpoints, ParseEndpoint(record, syntax)),
            },
            RecordType.NextAuthority => content with
            {
                NextAuthority = Plus(content.NextAuthority, ParseUri(record.Value, mustBeHttp: true)),
            },
            RecordType.Redirect when content.Refs.Count == 0 => content with
            {
                Redirects = Plus(content.Redirects, ParseUri(record.Value, mustBeHttp: true)),
            },
            RecordType.Ref when content.Redirects.Count == 0 => content with
            {
                Refs = Plus(content.Refs, ValueAsXri()),
            },
            RecordType.Mapping => content with { Mappings = Plus(content.Mappings, ValueAsXri()) },
            RecordType.CanonicalId when content.CanonicalId is null => content with { CanonicalId = ValueAsXri() },
            _ => throw Mistake("A name can have one CanonicalId, and Refs or Redirects but not both."),
        };

        // The records of a name share one descriptor, which lives as long as the shortest-lived of them.
        node.Ttl = new[] { node.Ttl, ParseTtl(record.Ttl) }.Min();
        if (type == RecordType.NextAuthority)
        {
            _delegations.TryAdd(node, record.Place!);
        }

        string ValueAsXri() => xri.Grammar.WithScheme(ParseAbsolute(record.Value, syntax, "Value").Xri);
    }

    private ZoneNode NodeOf(XriReference xri)
    {
        var problem = xri.Parts switch
        {
            { UriAuthority: not null } => "has a host, so it needs no authority",
            { IsUserRelative: true } or { IsAnnotation: true } =>
                $"is under '{xri.Community}', which no authority answers for",
            { Path.Count: > 0 } or { Query: not null } or { Fragment: not null } =>
                "has a path, query or fragment, but a zone names authorities only",
            _ when xri.Parts.Names.WithoutAnnotations().Count == 0 =>
                "is a community's root, whose descriptor belongs to the resolver's configuration",
            _ => null,
        };
        var queries = problem is null
            ? NameQuery.ListFor(xri)
            : throw Mistake($"{DisplayText.Quote(xri.Xri)} {problem}.");
        var key = XriRoot.KeyOf(xri.Community!);
        var root = _roots.GetValueOrDefault(key)
            ?? (_roots[key] = new ZoneNode(xri.Community!, AuthorityWalker.RootNameOf(xri)));
        return queries.Aggregate(root, (parent, query) => parent.FindOrAdd(query));
    }

    private List<ZoneNode> Finish()
    {
        foreach (var delegation in _delegations.Where(delegation => delegation.Key.Children.Count > 0))
        {
            var hidden = delegation.Key.Descendants.Where(node => node.Place is not null).Select(node => node.Place);
            _mistakes.Add(
                $"{delegation.Value}: {DisplayText.Quote(delegation.Key.Name.Xri)} is delegated to another server, "
                    + $"so nobody would ask this one for the names below it ({string.Join(", ", hidden)})."
            );
        }

        foreach (var root in _roots.Values)
        {
            AssignCanonicalIds(root, Identity.OfRoot(root.Name));
        }

        if (_mistakes.Count > 0)
        {
            throw Mistake(
                $"The zone has {_mistakes.Count} mistake{(_mistakes.Count == 1 ? "" : "s")}:\n{string.Join("\n", _mistakes)}"
            );
        }

        return _roots.Count > 0
            ? [.. _roots.Values]
            : throw Mistake("The zone has no records. Each needs an Xri, a Type and a Value.");
    }

    /// <summary>A name that states no CanonicalID gets itself or a mapping, if that is an i-number which its parent may issue.</summary>
    private void AssignCanonicalIds(ZoneNode parent, Identity issuer)
    {
        foreach (var node in parent.Children.Where(child => child.Name.Syntax == XriSyntax.V2))
        {
            var id = node.Content.CanonicalId
                ?? node.Content.Mappings.Prepend(node.Name.Xri)
                    .FirstOrDefault(claim =>
                        issuer.OfChild(claim).CanonicalId?.Parts.Names[^1].Delimiter == node.Name.Grammar.Persistent
                    );
            var identity = issuer.OfChild(id);
            if (id is not null && identity.Status == XriCanonicalIdStatus.Failed)
            {
                _mistakes.Add(
                    $"{node.Place}: The CanonicalId {DisplayText.Quote(id)} would fail verification. "
                        + "It must be the CanonicalId of the name's parent plus one sub-segment."
                );
            }

            node.Content = node.Content with { CanonicalId = id };
            AssignCanonicalIds(node, identity);
        }
    }
}
