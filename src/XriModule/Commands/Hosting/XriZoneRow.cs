namespace XriModule;

/// <summary>A record as ConvertTo-XriZone writes it: read-only, since a script can assign to a record.</summary>
public sealed class XriZoneRow
{
    private readonly XriZoneRecord _record;

    internal XriZoneRow(XriZoneRecord record) => _record = record;

    public string? Xri => _record.Xri;

    public string? Type => _record.Type;

    public string? Value => _record.Value;

    public string? Service => _record.Service;

    public string? MediaType => _record.MediaType;

    public string? Ttl => _record.Ttl;

    public string? Syntax => _record.Syntax;

    public string? Append => _record.Append;

    public string? LocalId => _record.LocalId;

    public string? Path => _record.Path;

    public string? Priority => _record.Priority;

    public override string ToString() => $"{Xri} {Type} {Value}";
}
