using Xri.Engine.Inventory.Updating;

namespace Xri.Engine;

/// <summary>An XRI in a file, and what takes its place.</summary>
public sealed class XriFileChange
{
    internal XriFileChange(string sourceFile, long line, string oldXri, string newXri)
    {
        SourceFile = sourceFile;
        Line = line;
        OldXri = oldXri;
        NewXri = newXri;
    }

    public string SourceFile { get; }

    /// <inheritdoc cref="XriInventoryItem.Line"/>
    public long Line { get; }

    /// <summary>The XRI as it was read, without the file's escapes.</summary>
    public string OldXri { get; }

    public string NewXri { get; }

    public override string ToString() => $"{OldXri} -> {NewXri}";
}

/// <summary>The changes that are due to one file. They are kept on disk, so that any number of them fits.</summary>
public sealed class XriFileUpdate : IDisposable
{
    private readonly FileRewrite _rewrite;
    private readonly FileStamp _stamp;
    private readonly Action<string> _onWritten;
    private bool _isCommitted;

    internal XriFileUpdate(FileRewrite rewrite, FileStamp stamp, Action<string> onWritten)
    {
        _rewrite = rewrite;
        _stamp = stamp;
        _onWritten = onWritten;
    }

    public long Count => _rewrite.Changes.Count;

    private string Source => _rewrite.Path;

    /// <summary>The changes in the order of the file, whether or not they have been committed.</summary>
    public IEnumerable<XriFileChange> GetChanges() => _rewrite.Changes.Read(Source);

    /// <summary>Replaces the file in one step, unless nothing changes. It keeps its permissions.</summary>
    /// <param name="destination">A file to write in its place, even if nothing changes.</param>
    /// <exception cref="XriException">Someone has changed the file meanwhile, or it cannot be written.</exception>
    /// <exception cref="InvalidOperationException">It has been committed before.</exception>
    public void Commit(string? destination = null)
    {
        if (_isCommitted)
        {
            throw new InvalidOperationException("An update can be committed only once.");
        }

        _isCommitted = true;
        var path = Files.GetFullPath(destination ?? Source);
        RequireSameFormat(path);
        if (Count > 0 || FileStamp.Of(path).Target != _stamp.Target)
        {
            Files.Guard(path, () => Write(path));
            _onWritten(FileStamp.Of(path).Target ?? path);
        }
    }

    public void Dispose() => _rewrite.Dispose();

    // Replacing a file needs only its folder's permission, which would get around a file that is read-only.
    private static void RequireWritable(string path)
    {
        if (new FileInfo(path) is { Exists: true, Length: > 0 })
        {
            File.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
        }
    }

    private void Write(string path)
    {
        RequireUnchanged();
        RequireWritable(path);
        using var file = new AtomicFile(path, original: Source);
        _rewrite.Save(file.Stream);
        file.Commit(beforeReplacing: RequireUnchanged);
    }

    private void RequireSameFormat(string path)
    {
        var involvesWorkbook = TableRecognition.IsNamedAsWorkbook(Source) || TableRecognition.IsNamedAsWorkbook(path);
        if (involvesWorkbook && Files.ExtensionOf(path) != Files.ExtensionOf(Source))
        {
            throw new XriException(
                XriErrorCode.UnsupportedFile,
                $"{DisplayText.Quote(Source)} keeps its format, so {DisplayText.Quote(path)} needs the same extension."
            );
        }
    }

    private void RequireUnchanged()
    {
        if (FileStamp.Of(Files.GetFullPath(Source)) != _stamp)
        {
            throw new XriException(
                XriErrorCode.FileChanged,
                $"Someone changed {DisplayText.Quote(Source)} meanwhile, so nothing is written. Try again."
            );
        }
    }
}
