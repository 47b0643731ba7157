using System.Globalization;
using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Hosting.Zones;
using Xri.Engine.Resolution.Synonyms;
using Xri.Engine.Tables;

namespace Xri.Engine.Hosting.Conversion;

/// <summary>Writes the zone records for one live name, and warns of what they leave out.</summary>
internal sealed class RecordWriter(LiveName live, Action<string>? warn)
{
    private const int MostLossesNamed = 10;

    private static readonly TimeSpan s_nearExpiry = TimeSpan.FromDays(30);

    private readonly DescriptorContent _content = LiveContent.Of(live.Descriptor);
    private readonly List<ZoneStatement> _statements = [];
    private readonly List<string> _losses = [];

    private XriSyntax Syntax => live.Descriptor.Syntax;

    public IEnumerable<XriZoneRecord> Write()
    {
        foreach (var endpoint in _content.Endpoints.Take(ZoneTree.MostRecordsOfType))
        {
            AddEndpoint(endpoint);
        }

        if (_content.Endpoints.Count > ZoneTree.MostRecordsOfType)
        {
            _losses.Add($"more than {ZoneTree.MostRecordsOfType} endpoints");
        }

        // The rest of a root's descriptor is the resolver's configuration.
        if (!live.IsRoot)
        {
            AddAllButEndpoints();
            _losses.AddRange(ConversionLosses.In(live.Descriptor));
        }

        if (ConversionLosses.FindChangeOfSelection(live.Descriptor, _statements) is { } change)
        {
            // This matters most, and the list may be cut short.
            _losses.Insert(0, change);
        }

        if (_losses.Count > 0)
        {
            var losses = string.Join("; ", _losses.Distinct().Take(MostLossesNamed));
            warn?.Invoke($"A zone cannot state this about {DisplayText.Quote(live.Name.Xri)}: {losses}.");
        }

        return _statements.Select(statement => Guard(statement.Row.Record)).Distinct();
    }

    private static string? Number(int? value) => value?.ToString(CultureInfo.InvariantCulture);

    /// <summary>Guards the two cells that could begin like a spreadsheet formula.</summary>
    private static XriZoneRecord Guard(XriZoneRecord record)
    {
        return record with { Service = Guarded(record.Service), LocalId = Guarded(record.LocalId) };

        static string? Guarded(string? cell) => cell is null ? null : SpreadsheetCells.Guard(cell);
    }

    private void AddAllButEndpoints()
    {
        Add(RecordType.NextAuthority, live.HasChildren ? [] : _content.NextAuthority);
        Add(RecordType.Mapping, _content.Mappings);
        Add(RecordType.Redirect, _content.Redirects);
        Add(RecordType.Ref, _content.Redirects.Count > 0 ? [] : _content.Refs);
        AddCanonicalId();
        AddExpiry();

        if (_statements.Count > 0)
        {
            return;
        }

        if (!live.HasChildren)
        {
            _losses.Add("that it exists, since it has nothing to put in a row");
        }
        else if (live.Lifetime is not (null or ZoneNode.DefaultTtl))
        {
            _losses.Add($"its lifetime of {live.Lifetime} seconds, since it has nothing to put in a row");
        }
    }

    private void AddCanonicalId()
    {
        if (_content.CanonicalId is not { } id)
        {
            return;
        }

        if (live.Identity.Status == XriCanonicalIdStatus.Verified)
        {
            Add(RecordType.CanonicalId, [id]);
        }
        else
        {
            _losses.Add($"the CanonicalID {DisplayText.Quote(id)}, which fails verification");
        }
    }

    private void AddExpiry()
    {
        if (XmlTime.Format(_content.Expires) is not { } time)
        {
            return;
        }

        Add(RecordType.Expires, [time]);
        if (_content.Expires < DateTimeOffset.UtcNow + s_nearExpiry)
        {
            warn?.Invoke(
                $"{DisplayText.Quote(live.Name.Xri)} expires at {time}. Its authority may renew that with each reply, "
                    + "but a zone does not: change or remove its Expires row."
            );
        }
    }

    private void AddEndpoint(Endpoint endpoint)
    {
        if (endpoint.Path is { } path && !ZoneCells.IsPath(path))
        {
            _losses.Add($"the endpoint for {DisplayText.Quote(path)}, which is not the path of an XRI");
            return;
        }

        if (endpoint.MediaType is { } mediaType && !char.IsAsciiLetter(mediaType[0]))
        {
            _losses.Add($"the endpoint for {DisplayText.Quote(mediaType)}, which is not a media type");
            return;
        }

        var localId = endpoint.LocalId;
        if (localId is not null && !ZoneCells.IsLocalId(localId))
        {
            _losses.Add($"the LocalID {DisplayText.Quote(localId)}, which is neither an XRI nor a URI");
            localId = null;
        }

        var record = NewRecord(RecordType.LocalAccess, endpoint.Uri) with
        {
            Service = ServiceOf(endpoint),
            MediaType = endpoint.MediaType,
            Append = AppendOf(endpoint),
            LocalId = localId,
            Path = endpoint.Path,
            Priority = Number(endpoint.Priority),
        };
        Add(record);
    }

    // An XRI 1.0 descriptor has its services in URI normal form, and a zone has them as XRIs.
    private string? ServiceOf(Endpoint endpoint)
    {
        if (Syntax == XriSyntax.V2 || endpoint.Service is not { } service)
        {
            return endpoint.Service;
        }

        return XriReference.TryFromUri(service, XriForm.Uri, Syntax, out var xri, out _) ? xri.Xri : service;
    }

    /// <summary>Null where a row without it means the same.</summary>
    private string? AppendOf(Endpoint endpoint)
    {
        var isImplied = endpoint.Append == Append.None;
        if (Syntax == XriSyntax.V2 && endpoint.Service is null)
        {
            isImplied = endpoint.Append == Append.Local && !endpoint.Uri.EndsWith('/');
        }

        return isImplied ? null : endpoint.Append.ToString().ToLowerInvariant();
    }

    private XriZoneRecord NewRecord(RecordType type, string value) =>
        new(live.Name.Xri, type.ToString(), value) { Ttl = Number(live.Lifetime), Syntax = Syntax.ToString() };

    private void Add(RecordType type, IEnumerable<string> values)
    {
        foreach (var value in values)
        {
            Add(NewRecord(type, value));
        }
    }

    /// <summary>Keeps a record only if a zone will take it.</summary>
    private void Add(XriZoneRecord record)
    {
        try
        {
            var statement = StatementParser.Parse(new ZoneRow(record, File: null, Number: 0), Syntax);

            // The checked value of an XRI has its scheme, which keeps a spreadsheet from running it.
            var value = statement.Endpoint is null ? statement.Value : record.Value;
            _statements.Add(statement with { Row = statement.Row with { Record = record with { Value = value } } });
        }
        catch (XriException mistake)
        {
            _losses.Add($"the {record.Type} {DisplayText.Quote(record.Value!)} ({mistake.Message.TrimEnd('.')})");
        }
    }
}

/// <summary>A name that is being converted, and what its present authority says of it.</summary>
internal sealed class LiveName(XriReference name, XriDescriptor descriptor, int? lifetime, LiveName? parent)
{
    public XriReference Name => name;

    public XriDescriptor Descriptor => descriptor;

    public int? Lifetime => lifetime;

    public bool IsRoot => name.Parts.Names.Count == 0;

    /// <summary>Whether names below it are converted too, so that its delegation must go.</summary>
    public bool HasChildren { get; private set; }

    /// <summary>The verdict that its CanonicalID will get in the zone.</summary>
    public Identity Identity
    {
        get
        {
            var root = Identity.OfRoot(XriRoot.NameOf(name));
            return IsRoot ? root : (parent?.Identity ?? root).OfChild(descriptor.CanonicalId);
        }
    }

    public void NoteChild() => HasChildren = true;
}
