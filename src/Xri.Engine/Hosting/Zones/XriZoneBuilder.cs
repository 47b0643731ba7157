using Xri.Engine.Hosting.Zones;

namespace Xri.Engine;

/// <summary>Makes one zone from any number of files and records.</summary>
/// <param name="syntax">
/// The version of the rows that state none. Null is XRI 1.0, with a warning for names that look like 2.0.
/// </param>
/// <param name="options">How to read files, and who hears the warnings.</param>
public sealed class XriZoneBuilder(XriSyntax? syntax = null, XriTableOptions? options = null)
{
    private readonly XriTableOptions _options = options ?? new XriTableOptions();
    private readonly List<ZoneRow> _rows = [];
    private readonly List<string> _files = [];
    private readonly List<FileStamp> _stamps = [];
    private readonly List<XriZoneRecord> _records = [];
    private readonly HashSet<string> _headers = new(ZoneColumns.All, StringComparer.OrdinalIgnoreCase);
    private readonly IgnoredColumns _ignored = new([]);

    /// <summary>The columns that are the user's own, whatever their names mean in a zone. They are not read.</summary>
    /// <exception cref="XriException">One of them is Xri, Type or Value.</exception>
    public IReadOnlyList<string> IgnoredColumns
    {
        get => _ignored.Names;
        init => _ignored = new IgnoredColumns(value);
    }

    /// <summary>Reads a text table or a workbook.</summary>
    /// <exception cref="XriException">The file cannot be read, or lacks a zone's columns.</exception>
    public void AddFile(string path)
    {
        // The stamp is taken first, so that an edit made during the reading counts as a change.
        var fullPath = Files.GetFullPath(path);
        var stamp = FileStamp.Of(fullPath);
        var (header, rows) = ZoneFile.Read(path, _options, _ignored);
        _headers.UnionWith(header);
        _rows.AddRange(rows);
        _files.Add(fullPath);
        _stamps.Add(stamp);
    }

    /// <summary>Adds a record as it is.</summary>
    public void Add(XriZoneRecord record)
    {
        ArgumentNullException.ThrowIfNull(record);
        var used = IgnoredColumns.Count == 0 ? record : ZoneColumns.Without(record, _ignored);
        _records.Add(used);
        _rows.Add(new ZoneRow(used, File: null, _records.Count));
    }

    /// <summary>Adds a record given as cells under their columns' names, which are cleaned as a file's are.</summary>
    public void AddCells(IEnumerable<KeyValuePair<string, string>> cells)
    {
        ArgumentNullException.ThrowIfNull(cells);
        var byName = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var cell in cells)
        {
            byName.TryAdd(cell.Key, cell.Value);
        }

        // Objects have many properties that were never meant as columns, so only a near miss gets a warning.
        var missing = ZoneColumns.All.Where(column => !byName.ContainsKey(column));
        foreach (var name in byName.Keys)
        {
            var isNew = _headers.Add(name) && !_ignored.Contains(name);
            if (isNew && ZoneColumns.DescribeNearMiss(name, missing, "the records") is { } warning)
            {
                _options.Warn?.Invoke(warning);
            }
        }

        Add(ZoneColumns.ToRecord(column => byName.GetValueOrDefault(column)));
    }

    /// <exception cref="XriException">The zone has mistakes. The message names every one.</exception>
    public XriZone Build()
    {
        foreach (var name in _ignored.FindUnknown(_headers))
        {
            _options.Warn?.Invoke($"The zone has no column {DisplayText.Quote(name)} to ignore.");
        }

        return Compile(droppable: null);
    }

    /// <param name="droppable">See <see cref="ZoneReport.Droppable"/>.</param>
    internal XriZone Compile(IReadOnlyCollection<FileColumn>? droppable)
    {
        var namesFiles = _files.Count + Math.Min(_records.Count, 1) > 1;
        var rows = namesFiles ? _rows.ConvertAll(row => row with { NamesFile = true }) : _rows;
        var report = new ZoneReport(_options) { Droppable = droppable };
        var roots = new ZoneCompiler(syntax, _options, report).Compile(rows);
        var source = new ZoneSource([.. _files], [.. _records], syntax, _options with { Warn = null, Hint = null })
        {
            IgnoredColumns = IgnoredColumns,
        };
        return new XriZone(roots, source) { Stamps = [.. _stamps], DroppedColumns = report.Dropped };
    }
}

/// <summary>What a zone was made from, so that it can be made again.</summary>
internal sealed record ZoneSource(
    IReadOnlyList<string> Files,
    IReadOnlyList<XriZoneRecord> Records,
    XriSyntax? Syntax,
    XriTableOptions Options
)
{
    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];

    public XriZone Load(Action<string>? warn, IReadOnlyCollection<FileColumn>? droppable = null)
    {
        var builder = new XriZoneBuilder(Syntax, Options with { Warn = warn }) { IgnoredColumns = IgnoredColumns };
        foreach (var file in Files)
        {
            builder.AddFile(file);
        }

        foreach (var record in Records)
        {
            builder.Add(record);
        }

        return builder.Compile(droppable);
    }
}
