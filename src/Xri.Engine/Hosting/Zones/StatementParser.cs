using Xri.Engine.Descriptors;
using Xri.Engine.Resolution.Sources;
using Xri.Engine.Syntax;
using static Xri.Engine.Hosting.Zones.ZoneReport;

namespace Xri.Engine.Hosting.Zones;

/// <summary>Checks one row of a zone by itself. <see cref="LenientColumns"/> sees to the remaining columns.</summary>
internal static class StatementParser
{
    /// <exception cref="XriException">The row has a mistake.</exception>
    public static ZoneStatement Parse(ZoneRow row, XriSyntax syntax)
    {
        if (row.Problem is not null)
        {
            throw Mistake(row.Problem);
        }

        var record = row.Record;
        var name = ZoneCells.ParseXri(record.Xri, syntax, nameof(record.Xri));
        var type = ParseType(record.Type, syntax);
        if (type != RecordType.LocalAccess && (record.Service ?? record.MediaType ?? record.Append) is not null)
        {
            throw Mistake($"Service, MediaType and Append belong to LocalAccess, not to {type}.");
        }

        if (FindProblemOfName(name, type) is { } problem)
        {
            throw Mistake($"{DisplayText.Quote(name.Xri)} {problem}.");
        }

        // This refuses an empty sub-segment, and too many.
        NameQuery.ListFor(name);

        var value = ParseValue(record.Value, type, name.Grammar);
        return new ZoneStatement(row, name, type, value)
        {
            Endpoint = type == RecordType.LocalAccess ? ParseEndpoint(value, record, syntax) : null,
            Ttl = ParseTtl(record.Ttl),
        };
    }

    private static RecordType ParseType(string? text, XriSyntax syntax)
    {
        if (text.ToEnum<RecordType>() is not { } type)
        {
            throw Mistake(
                $"The Type {DisplayText.Quote(text ?? "")} is not LocalAccess, NextAuthority, Mapping or Expires, "
                    + "nor XRI 2.0's CanonicalId, Ref or Redirect."
            );
        }

        if (syntax != XriSyntax.V2 && type is RecordType.CanonicalId or RecordType.Ref or RecordType.Redirect)
        {
            throw Mistake($"The Type {type} is for XRI 2.0, but the row is read as 1.0.", ZoneRemedies.ReadZoneAsV2);
        }

        return type;
    }

    private static string? FindProblemOfName(XriReference name, RecordType type) =>
        name.Parts switch
        {
            { UriAuthority: not null } => "has a host, so it needs no authority",
            { IsUserRelative: true } or { IsAnnotation: true } =>
                $"is under '{name.Community}', which no authority answers for",
            { Path.Count: > 0 } or { Query: not null } or { Fragment: not null } =>
                "has a path, query or fragment, but a zone names authorities only",
            _ when name.Parts.Names.WithoutAnnotations().Count == 0 && type != RecordType.LocalAccess =>
                "is a community's root, which can have only LocalAccess rows",
            _ => null,
        };

    private static string ParseValue(string? text, RecordType type, Grammar grammar) =>
        type switch
        {
            RecordType.LocalAccess => ZoneCells.ParseUri(text),
            RecordType.NextAuthority or RecordType.Redirect => ZoneCells.ParseHttpUri(text),
            RecordType.Expires => ZoneCells.ParseTime(text),
            _ => grammar.WithScheme(ZoneCells.ParseXri(text, grammar.Syntax, nameof(XriZoneRecord.Value)).Xri),
        };

    private static int? ParseTtl(string? text)
    {
        if (text is null)
        {
            return null;
        }

        return ZoneCells.ToWholeNumber(text)
            ?? throw Mistake($"The Ttl {DisplayText.Quote(text)} is not a whole number of seconds. Write digits only.");
    }

    private static Endpoint ParseEndpoint(string uri, XriZoneRecord record, XriSyntax syntax)
    {
        if (record.MediaType is { } mediaType && !MediaTypes.IsWellFormed(mediaType))
        {
            throw Mistake($"The MediaType {DisplayText.Quote(mediaType)} is not of the form type/subtype.");
        }

        var endpoint = new Endpoint(uri, ParseService(record.Service, syntax), record.MediaType, Append.None);
        if (record.Append is not null)
        {
            return endpoint with { Append = ParseAppend(record.Append, syntax) };
        }

        // An XRI 2.0 endpoint without a service acts like 1.0's. The path that is appended brings its own slash.
        if (syntax == XriSyntax.V2 && endpoint.Service is null)
        {
            return endpoint with { Uri = uri.TrimEnd('/'), Append = Append.Local };
        }

        return endpoint;
    }

    private static string? ParseService(string? text, XriSyntax syntax)
    {
        if (text is null)
        {
            return null;
        }

        if (XriReference.ParseOrNull(text, syntax) is { IsAbsolute: true } xri)
        {
            return syntax == XriSyntax.V1 ? xri.ToUri() : xri.Xri;
        }

        if (!ZoneCells.IsUri(text))
        {
            throw Mistake($"The Service {DisplayText.Quote(text)} is neither an absolute XRI nor a URI.");
        }

        return text;
    }

    private static Append ParseAppend(string text, XriSyntax syntax)
    {
        if (syntax != XriSyntax.V2 || text.ToEnum<Append>() is not { } append)
        {
            throw Mistake("Append is for XRI 2.0, and is one of none, local, authority, path, query and qxri.");
        }

        return append;
    }
}
