namespace XriModule;

/// <summary>A network cmdlet that works on many XRIs at once.</summary>
public abstract class BulkNetworkCmdlet : NetworkCmdlet
{
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; } = new XriResolverOptions().ThrottleLimit;

    protected override void BeginProcessing()
    {
        base.BeginProcessing();

        // One at a time, each result is written while its input is still current, as -PipelineVariable needs.
        Output.ReadsAhead = ThrottleLimit > 1;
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
            var row = new ReportRow(input, DefaultSyntax);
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
                WriteObject(row.ToObject(report.TypeName));
            }

            void WriteFailure(XriException failure)
            {
                report.Fill(row, failure.WithAdvice(Adviser));
                WriteObject(row.ToObject(report.TypeName));
            }
        }
    }

    private protected delegate Task<T> Work<T>(XriReference xri, Action<string> warn, CancellationToken stop);
}
