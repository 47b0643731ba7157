using System.Text;

namespace Xri.Engine;

/// <summary>
/// Writes items as CSV that a spreadsheet opens safely and <see cref="XriInventoryReader"/> reads back. The file is
/// untouched until <see cref="Commit"/>, so it may be the one that the items are coming from.
/// </summary>
public sealed class XriInventoryWriter : IDisposable
{
    private readonly string _path;
    private readonly char _delimiter;
    private readonly bool _overwrite;
    private readonly AtomicFile _file;

    // The header must name every column, and a late row can bring a new one, so the rows wait here.
    private readonly BinaryWriter _spool;
    private readonly Dictionary<string, int> _userColumns = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="XriException">The file cannot be written, or exists and may not be overwritten.</exception>
    public XriInventoryWriter(string path, char delimiter = ',', bool overwrite = true)
    {
        if (delimiter is not (',' or ';' or '\t'))
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                "An exported inventory is divided by commas, semicolons or tabs."
            );
        }

        if (Directory.Exists(path) || (!overwrite && File.Exists(path)))
        {
            throw new XriException(
                XriErrorCode.FileExists,
                $"{DisplayText.Quote(path)} already exists{(Directory.Exists(path) ? " as a folder" : "")}. Choose another name."
            );
        }

        (_path, _delimiter, _overwrite) = (path, delimiter, overwrite);
        _spool = new BinaryWriter(Files.Guard(Path.GetTempPath(), Files.CreateScratch), TextEncodings.Utf8);
        try
        {
            _file = Files.Guard(path, () => new AtomicFile(path));
        }
        catch
        {
            _spool.Dispose();
            throw;
        }
    }

    /// <summary>How many items have been added.</summary>
    public long Count { get; private set; }

    public void Add(XriInventoryItem item)
    {
        ArgumentNullException.ThrowIfNull(item);
        Add(item, item.GetColumns());
    }

    /// <summary>Puts the finished file in place, in one step.</summary>
    public void Commit() => Files.Guard(_path, () =>
        {
            _spool.BaseStream.Position = 0;
            using var rows = new BinaryReader(_spool.BaseStream, TextEncodings.Utf8, leaveOpen: true);

            // Excel takes a file for UTF-8 only if it has a byte-order mark.
            using (var csv = new StreamWriter(_file.Stream, Encoding.UTF8, 64 * 1024, leaveOpen: true))
            {
                var header = InventoryColumns
                    .Own.Select(column => column.Name)
                    .Concat(_userColumns.OrderBy(column => column.Value).Select(column => column.Key))
                    .ToList();
                WriteRow(csv, header);
                for (var row = 0L; row < Count; row++)
                {
                    var width = rows.ReadInt32();
                    WriteRow(csv, header.Select((_, i) => i < width ? rows.ReadString() : ""));
                }
            }

            _file.Commit(_overwrite);
        });

    /// <summary>Without a <see cref="Commit"/>, leaves the file as it was.</summary>
    public void Dispose()
    {
        _file.Dispose();
        _spool.Dispose();
    }

    /// <summary>Adds an item whose columns a script may have changed or added to.</summary>
    internal void Add(XriInventoryItem item, IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        foreach (var column in columns)
        {
            _userColumns.TryAdd(column.Key, _userColumns.Count);
        }

        var values = new string?[_userColumns.Count];
        foreach (var column in columns)
        {
            values[_userColumns[column.Key]] = column.Value;
        }

        Files.Guard(_path, () =>
        {
            _spool.Write(InventoryColumns.Own.Count + values.Length);
            foreach (var cell in InventoryColumns.Own.Select(column => column.Read(item)).Concat(values))
            {
                _spool.Write(cell ?? "");
            }
        });
        Count++;
    }

    private void WriteRow(StreamWriter csv, IEnumerable<string> cells)
    {
        csv.Write(
            string.Join(
                _delimiter.ToString(),
                cells.Select(cell => $"\"{SpreadsheetCells.Guard(cell).Replace("\"", "\"\"")}\"")
            )
        );
        csv.Write("\r\n");
    }
}
