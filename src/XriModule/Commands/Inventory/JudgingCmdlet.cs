using System.Collections.Concurrent;
using XriModule.Commands;
using XriModule.Commands.Inventory;

namespace XriModule;

/// <summary>A cmdlet that judges rows as an inventory's.</summary>
public abstract class JudgingCmdlet : XriCmdlet
{
    // Files are read on another thread, which may not write to the pipeline's streams.
    private readonly ConcurrentQueue<Action> _messages = new();

    [Parameter]
    public XriSyntax Syntax
    {
        get => ChosenSyntax ?? XriSyntax.Auto;
        set => ChosenSyntax = value;
    }

    /// <summary>Null unless -Syntax was given.</summary>
    private protected XriSyntax? ChosenSyntax { get; private set; }

    private protected PipelineLink Link { get; } = new();

    private protected override void Release() => Link.Dispose();

    /// <summary>What -Syntax and the preference say. Call <see cref="WriteMessages"/> after using the engine.</summary>
    private protected XriInventoryOptions CreateOptions() =>
        new()
        {
            Syntax = Syntax,
            DefaultSyntax = ChosenSyntax ?? PreferredSyntax ?? XriSyntax.Auto,
            Warn = warning => _messages.Enqueue(() => Warn(warning)),
            Hint = hint => _messages.Enqueue(() => Hint(hint)),
            Trace = line => _messages.Enqueue(() => WriteVerbose(line)),
            Adviser = Adviser,
        };

    private protected void WriteMessages()
    {
        while (_messages.TryDequeue(out var write))
        {
            write();
        }
    }

    /// <summary>The items of one file, read ahead of the pipeline, with a progress bar.</summary>
    private protected IEnumerable<XriInventoryItem> Stream(
        string file,
        Func<CancellationToken, IEnumerable<XriInventoryItem>> read,
        Func<double> fractionRead
    )
    {
        var progress = new ThrottledProgress(this, $"Reading {DisplayText.Escape(Path.GetFileName(file))}");
        using var batches = new ReadAhead<XriInventoryItem>(
            read,
            ColumnProperties.SizeOf,
            TaskCreationOptions.None,
            StopToken
        );
        var rows = 0L;
        while (Take(batches, file, rows) is { } batch)
        {
            foreach (var item in batch)
            {
                yield return item;
            }

            rows += batch.Count;
            if (progress.IsDue)
            {
                progress.Show($"{DisplayText.Number(rows)} rows", fractionRead());
            }
        }

        progress.Complete();
    }

    private List<XriInventoryItem>? Take(ReadAhead<XriInventoryItem> batches, string file, long rowsSoFar)
    {
        try
        {
            return batches.Take();
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
        catch (XriException failure) when (rowsSoFar > 0)
        {
            // Half a file must not pass for the whole, least of all to an export that is about to replace it.
            PipelineLink.ReportFailure(file);
            ThrowTerminatingError(ToRecord(failure, file));
            return null;
        }
        finally
        {
            WriteMessages();
        }
    }
}
