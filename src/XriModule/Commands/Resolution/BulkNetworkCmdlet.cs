using XriModule.Commands.Inventory;
using XriModule.Commands.Resolution;

namespace XriModule;

/// <summary>A network cmdlet that works on many XRIs at once.</summary>
public abstract class BulkNetworkCmdlet : NetworkCmdlet
{
    private DirectOutput? _direct;

    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; } = new XriResolverOptions().ThrottleLimit;

    private protected PipelineLink Link { get; } = new();

    protected override void BeginProcessing()
    {
        base.BeginProcessing();

        // One at a time, each result is written while its input is still current, as -PipelineVariable needs.
        Output.ReadsAhead = ThrottleLimit > 1;
    }

    protected override void EndProcessing()
    {
        base.EndProcessing();
        _direct?.Flush();
    }

    private protected override void Release()
    {
        base.Release();
        Link.Dispose();
    }

    /// <summary>Lets a report take items from an import, and give rows to an export, without properties.</summary>
    private protected void BeginReport()
    {
        Link.BeginInput(MyInvocation, "Xri");
        Link.BeginOutput(MyInvocation);
    }

    private protected override XriResolverOptions Configure(XriResolverOptions options) =>
        options with
        {
            ThrottleLimit = ThrottleLimit,
        };

    /// <summary>Starts the work for each XRI. A failure is written as an error.</summary>
    private protected void Enqueue<T>(XriInput[] inputs, Work<T> work, Action<T> write)
    {
        foreach (var input in inputs)
        {
            Enqueue(input.Value, (warn, stop) => work(ReadTarget(input), warn, stop), write);
        }
    }

    /// <summary>Starts the work for each XRI, and writes one row for each, whether it succeeds or fails.</summary>
    private protected void EnqueueReport<T>(XriInput[] inputs, Work<T> work, IReport<T> report)
    {
        foreach (var input in inputs)
        {
            var row = new ReportRow(input, DefaultSyntax, Link.HasDirectInput);
            Output.Add(Start, WriteResult, WriteFailure);

            Task<T> Start(Action<string> warn)
            {
                if (row.FindOwnFailure() is { } broken)
                {
                    return Task.FromException<T>(broken);
                }

                var xri = ReadTarget(input);
                row.ReadAs(xri);
                return work(xri, warn, StopToken);
            }

            void WriteResult(T result)
            {
                report.Fill(row, result);
                WriteRow(row, report.TypeName);
            }

            void WriteFailure(XriException failure)
            {
                report.Fill(row, failure.WithAdvice(Adviser));
                WriteRow(row, report.TypeName);
            }
        }
    }

    private void WriteRow(ReportRow row, string typeName)
    {
        if (Link.IsDirect)
        {
            _direct ??= new DirectOutput(this);
            _direct.Write(row.ToPipedRow());
            return;
        }

        WriteObject(row.ToObject(typeName));
    }

    private protected delegate Task<T> Work<T>(XriReference xri, Action<string> warn, CancellationToken stop);
}
