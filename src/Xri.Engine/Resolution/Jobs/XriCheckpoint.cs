using System.Globalization;
using System.Text;

namespace Xri.Engine;

/// <summary>
/// A file of finished resolutions, from which a job that was stopped goes on. Each is one line with a checksum, written
/// as it comes, so a crash or a full disk costs only the lines that it touches. It is thread-safe.
/// </summary>
public sealed class XriCheckpoint : IDisposable
{
    private const string Signature = "XriCheckpoint\t";
    private const string Version = "1";
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss'Z'";

    // Only where each row lies is kept in memory, by a hash of its XRI.
    private readonly Dictionary<long, Extent> _rows = [];
    private readonly Stream _file;
    private readonly string _path;
    private readonly bool _isBrief;
    private long _end;
    private bool _isClosed;

    internal XriCheckpoint(Stream file, string path, IReadOnlyDictionary<string, string> settings, bool isBrief)
    {
        _file = file;
        _path = path;
        _isBrief = isBrief;
        Load(HeaderOf(settings));
    }

    /// <summary>How many XRIs the file had an outcome for when it was opened.</summary>
    public int Count => _rows.Count;

    /// <summary>When the oldest of those was written, or null if there are none.</summary>
    public DateTimeOffset? Oldest { get; private set; }

    /// <summary>Opens or creates the file, and keeps other jobs out of it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="settings">What the outcomes depend on, by name. Only digests of the values are stored.</param>
    /// <param name="isBrief">Whether resolutions are stored without their descriptors and steps.</param>
    /// <exception cref="XriException">
    /// The file cannot be used, is no checkpoint, or was made with other settings. It is then left as it is.
    /// </exception>
    public static XriCheckpoint Open(string path, IReadOnlyDictionary<string, string> settings, bool isBrief)
    {
        ArgumentNullException.ThrowIfNull(settings);
        var fullPath = Files.GetFullPath(path);
        var file = Files.Guard(fullPath, () => OpenFile(fullPath));
        try
        {
            return Files.Guard(fullPath, () => new XriCheckpoint(file, fullPath, settings, isBrief));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Gives the outcome that an earlier run stored, or else calls <paramref name="resolve"/> and stores its outcome,
    /// unless that is a failure which may pass. An outcome that cannot be stored is given all the same, with a warning.
    /// </summary>
    public Task<XriResolution> ResolveAsync(
        XriReference xri,
        Func<Action<string>, Task<XriResolution>> resolve,
        Action<string>? warn = null
    )
    {
        ArgumentNullException.ThrowIfNull(xri);
        return Find(xri)?.ReplayAsync(warn) ?? ResolveAndStoreAsync().Unwrap();

        async Task<Task<XriResolution>> ResolveAndStoreAsync()
        {
            var outcome = await XriOutcome.CaptureAsync(resolve).ConfigureAwait(false);

            // User information may hold a password.
            if (outcome.IsFinal && xri.UserInfo is null)
            {
                Store(xri, outcome, warn);
            }

            return outcome.ReplayAsync(warn);
        }
    }

    /// <summary>Closes and removes the file, when the job is complete.</summary>
    /// <exception cref="XriException">It cannot be removed.</exception>
    public void Delete()
    {
        Dispose();
        Files.Guard(_path, DeleteIfCheckpoint);
    }

    /// <summary>Closes the file, and leaves it for another run.</summary>
    public void Dispose()
    {
        lock (_file)
        {
            _isClosed = true;
            _file.Dispose();
        }
    }

    private static FileStream OpenFile(string path)
    {
        Files.RefuseFolder(path);
        using var device = SpecialFiles.OpenOrNull(path, target: path);
        if (device is not null)
        {
            throw Refusal(path, "is a device or a pipe. Name a file.");
        }

        // Without a buffer, a row is with the operating system as soon as it is written.
        return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 1);
    }

    private static XriException Refusal(string path, string problem) =>
        new(XriErrorCode.InvalidCheckpoint, $"{DisplayText.Quote(path)} {problem}");

    private static string HeaderOf(IReadOnlyDictionary<string, string> settings)
    {
        var digests = settings
            .OrderBy(setting => setting.Key, StringComparer.Ordinal)
            .Select(setting => $"\t{setting.Key}={Texts.Digest(setting.Value)[..16]}");
        return Signature + Version + string.Concat(digests);
    }

    // Text that could be either version is tried as both, so it may have another outcome than either.
    private static string KeyOf(XriReference xri) =>
        $"{(xri.GetAlternateReading() is null ? xri.Syntax : XriSyntax.Auto)} {xri.Xri}";

    private static long HashOf(string key) => Convert.ToInt64(Texts.Digest(key)[..16], fromBase: 16);

    private static string ChecksumOf(string row) => Texts.Digest(row)[..8];

    /// <summary>The row on a line, or null if the line is damaged.</summary>
    private static Row? ParseRow(string line)
    {
        if (line.Split(['\t'], 4) is not [var checksum, var written, var key, var outcome])
        {
            return null;
        }

        var hasTime = DateTimeOffset.TryParse(written, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time);
        return hasTime && checksum == ChecksumOf(line[(checksum.Length + 1)..]) ? new Row(time, key, outcome) : null;
    }

    private static string Decode(byte[] bytes, int length) =>
        Encoding.UTF8.GetString(bytes, 0, length).TrimEnd('\r', '\n');

    // By a slip of the user's, the job's own export may have replaced the file.
    private void DeleteIfCheckpoint()
    {
        if (!File.Exists(_path))
        {
            return;
        }

        using (var file = Files.OpenRead(_path))
        {
            if (Encoding.UTF8.GetString(Files.ReadAtMost(file, Signature.Length)) != Signature)
            {
                return;
            }
        }

        File.Delete(_path);
    }

    private void Load(string header)
    {
        // A file that ends within its header is one whose job was stopped as it began.
        var start = Encoding.UTF8.GetString(Files.ReadAtMost(_file, header.Length + 1));
        if (header.StartsWith(start, StringComparison.Ordinal))
        {
            Append(header);
            return;
        }

        if (!start.StartsWith(Signature, StringComparison.Ordinal))
        {
            throw Refusal(_path, "is not a checkpoint, and has been left as it is. Name a file that does not exist.");
        }

        foreach (var (line, extent) in ReadLines())
        {
            if (extent.Start == 0 && extent.Length == _file.Length && line.Split('\t')[1] == Version)
            {
                // A job that finished no row, as when its root was wrong, has nothing to protect.
                break;
            }

            if (extent.Start == 0)
            {
                CheckHeader(line, header);
            }
            else if (ParseRow(line) is { } row)
            {
                _rows[HashOf(row.Key)] = extent;
                Oldest = Oldest < row.Time ? Oldest : row.Time;
            }

            _end = extent.Start + extent.Length;
        }

        // What follows the last line break is a line that was cut short.
        _file.SetLength(_end);
        if (_end == 0)
        {
            Append(header);
        }
    }

    private void CheckHeader(string found, string expected)
    {
        var cells = found.Split('\t');
        if (cells[1] != Version)
        {
            throw Refusal(
                _path,
                $"is a checkpoint of format {DisplayText.Quote(cells[1])}, and this release reads format {Version}. "
                    + "Finish the job with the release that began it, or remove the file to start afresh."
            );
        }

        var differences = new SortedSet<string>(cells, StringComparer.Ordinal);
        differences.SymmetricExceptWith(expected.Split('\t'));
        if (differences.Count > 0)
        {
            var names = string.Join(", ", differences.Select(setting => setting.Split('=')[0]).Distinct());
            throw Refusal(
                _path,
                $"is the checkpoint of a job with other settings for: {names}. "
                    + "Run that job as it was, or remove the file to start afresh."
            );
        }
    }

    private IEnumerable<(string Line, Extent Extent)> ReadLines()
    {
        _file.Position = 0;
        var buffered = new BufferedStream(_file, 64 * 1024);
        using var line = new MemoryStream();
        var start = 0L;
        for (var next = buffered.ReadByte(); next >= 0; next = buffered.ReadByte())
        {
            line.WriteByte((byte)next);
            if (next == '\n')
            {
                var extent = new Extent(start, (int)line.Length);
                yield return (Decode(line.GetBuffer(), extent.Length), extent);
                start += extent.Length;
                line.SetLength(0);
            }
        }
    }

    /// <summary>The stored outcome, or null if there is none that can be read.</summary>
    private XriOutcome? Find(XriReference xri)
    {
        if (_rows.Count == 0)
        {
            return null;
        }

        try
        {
            var key = KeyOf(xri);
            var row = _rows.TryGetValue(HashOf(key), out var extent) ? ParseRow(Read(extent)) : null;
            return row?.Key == key ? XriOutcome.Parse(row.Outcome, xri) : null;
        }
        catch (Exception e) when (e is FormatException or IOException)
        {
            return null;
        }
    }

    private string Read(Extent extent)
    {
        lock (_file)
        {
            _file.Position = extent.Start;
            var bytes = Files.ReadAtMost(_file, extent.Length);
            return Decode(bytes, bytes.Length);
        }
    }

    private void Store(XriReference xri, XriOutcome outcome, Action<string>? warn)
    {
        var time = DateTimeOffset.UtcNow.ToString(TimeFormat, CultureInfo.InvariantCulture);
        var row = $"{time}\t{KeyOf(xri)}\t{outcome.ToLine(_isBrief)}";
        try
        {
            Append($"{ChecksumOf(row)}\t{row}");
        }
        catch (IOException e)
        {
            warn?.Invoke(
                $"Some rows could not be added to the checkpoint {DisplayText.Quote(_path)}. The job goes on, "
                    + $"but would ask for them again if it were stopped. {DisplayText.Escape(e.Message)}"
            );
        }
    }

    /// <summary>Writes after the last whole line, and so over whatever a failed write has left.</summary>
    private void Append(string line)
    {
        var bytes = Encoding.UTF8.GetBytes(line + "\n");
        lock (_file)
        {
            if (_isClosed)
            {
                return;
            }

            try
            {
                _file.Position = _end;
                _file.Write(bytes, 0, bytes.Length);
                _end += bytes.Length;
            }
            catch (ArgumentOutOfRangeException e)
            {
                // That is what .NET throws when a file reaches the largest size that it may have.
                throw new IOException("The file is too large.", e);
            }
        }
    }

    private readonly record struct Extent(long Start, int Length);

    private sealed record Row(DateTimeOffset Time, string Key, string Outcome);
}
