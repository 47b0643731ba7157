using System.Text;
using Xri.Engine.Tables;

namespace Xri.Engine.Inventory.Updating;

/// <summary>The rewriting of one file: what becomes of each XRI, and what the user is told.</summary>
internal abstract class FileRewrite(XriFileUpdater updater, string path) : IDisposable
{
    private const int MostExplained = 10;
    private const int XrisBetweenProgress = 1024;

    private readonly LineList _unexplained = new();
    private long _read;
    private long _broken;

    public string Path { get; } = path;

    public ChangeLog Changes { get; } = new();

    protected XriFileUpdater Updater { get; } = updater;

    protected XriInventoryOptions Options => Updater.Options;

    /// <summary>The file, as a message names it.</summary>
    protected string Subject => DisplayText.Quote(Path);

    protected virtual string LineNoun => "line";

    protected virtual double Progress => 1;

    /// <summary>Reads the whole file, and prepares its changes.</summary>
    public void Run(bool isNamed, CancellationToken cancellationToken)
    {
        RewriteAll(cancellationToken);
        if (_unexplained.Count > 0)
        {
            Options.Warn?.Invoke(
                $"In {Subject}, the XRIs on {_unexplained.Describe(LineNoun)} are broken too, and stay."
            );
        }

        if (_read == 0 && isNamed)
        {
            Options.Warn?.Invoke(
                Options.Adviser.Explain($"No XRI was found in {Subject}.", TableRemedies.ChooseColumn)
            );
        }
    }

    /// <summary>Writes the file as it is to be.</summary>
    public virtual void Save(Stream destination)
    {
        using var unchanged = Files.OpenRead(Path);
        unchanged.CopyTo(destination);
    }

    public virtual void Dispose() => Changes.Dispose();

    protected abstract void RewriteAll(CancellationToken cancellationToken);

    /// <summary>What is to stand in the place of some text, or null if it stays.</summary>
    protected XriReference? Rewrite(long line, string text, Verdict verdict)
    {
        if (++_read % XrisBetweenProgress == 0)
        {
            Updater.OnProgress?.Invoke(Progress);
        }

        if (verdict.Xri is not { } xri)
        {
            ReportBroken(line, text, verdict);
            return null;
        }

        if (Updater.Under?.Contains(xri) == false)
        {
            return null;
        }

        try
        {
            var rewritten = Updater.Rewriter.Rewrite(xri, Options.Warn);
            var stays = ReferenceEquals(rewritten, xri) && !verdict.IsRepaired;
            return stays || rewritten.Xri == text ? null : rewritten;
        }
        catch (XriException failure)
        {
            Fail(line, text, failure);
            return null;
        }
    }

    protected void Fail(long line, string text, string cause) =>
        Fail(line, text, new XriException(XriErrorCode.InvalidInput, cause));

    protected void Fail(long line, string text, XriException cause)
    {
        var failure = new XriException(cause, $"{Stays(line, text)} {cause.Message}");
        if (Updater.OnFailure is not { } report)
        {
            throw failure;
        }

        report(failure, text);
    }

    protected string Stays(long line, string text) =>
        $"{DisplayText.Quote(text)} on {LineNoun} {line} of {Subject} is left as it is.";

    private void ReportBroken(long line, string text, Verdict verdict)
    {
        if (++_broken > MostExplained)
        {
            _unexplained.Add(line);
            return;
        }

        Options.Warn?.Invoke($"{Stays(line, text)} {Options.Adviser.Explain(verdict.Error!, verdict.Remedy)}");
    }
}

/// <summary>A workbook that has no XRIs.</summary>
internal sealed class NoRewrite(XriFileUpdater updater, string path) : FileRewrite(updater, path)
{
    protected override void RewriteAll(CancellationToken cancellationToken) { }
}

/// <summary>A file's changes, in a scratch file.</summary>
internal sealed class ChangeLog : IDisposable
{
    private BinaryWriter? _writer;

    public long Count { get; private set; }

    public void Add(long line, string oldXri, string newXri)
    {
        _writer ??= new BinaryWriter(Files.CreateScratch(), Encoding.UTF8);
        _writer.Write(line);
        _writer.Write(oldXri);
        _writer.Write(newXri);
        Count++;
    }

    public IEnumerable<XriFileChange> Read(string path)
    {
        if (_writer?.BaseStream is not { } stream)
        {
            yield break;
        }

        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        var position = 0L;
        for (var i = 0L; i < Count; i++)
        {
            // Another enumeration may have moved on meanwhile.
            stream.Position = position;
            var change = new XriFileChange(path, reader.ReadInt64(), reader.ReadString(), reader.ReadString());
            position = stream.Position;
            yield return change;
        }
    }

    public void Dispose() => _writer?.Dispose();
}
