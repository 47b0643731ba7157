using System.Collections;
using XriModule.Binding;
using XriModule.Commands.Http;
using XriModule.Commands.Resolution;

namespace XriModule;

[Cmdlet(VerbsLifecycle.Invoke, "XriRequest", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Body))]
[OutputType(typeof(XriResponse))]
[OutputType(ResponseReport.RowType)]
public sealed class InvokeXriRequestCommand : BulkNetworkCmdlet
{
    private const int ResponsesInHandPerSlot = 4;

    private readonly RequestRunner _runner;
    private XriRequest _request = new();
    private bool _hasUsedOutFile;

    public InvokeXriRequestCommand()
    {
        _runner = new RequestRunner(this);
        ThrottleLimit = 1;
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string Method { get; set; } = "GET";

    [Parameter(ParameterSetName = nameof(Body))]
    public object? Body { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(InFile))]
    public string? InFile { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ContentType { get; set; }

    [Parameter]
    public IDictionary? Headers { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ServiceCompleter))]
    public string? Service { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MediaType { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? RepresentationType { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? OutFile { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    [Parameter]
    public SwitchParameter SkipHttpErrorCheck { get; set; }

    [Parameter]
    public SwitchParameter AsReport { get; set; }

    private bool IsConcurrent => ThrottleLimit > 1;

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        StopOnFailure(Method, () =>
        {
            _request = CreateRequest();
            _request.Validate();
            CheckBulkOptions();
        });

        if (AsReport)
        {
            BeginReport();
        }
        else
        {
            // A response that waits for its turn holds its whole body, which a report's row does not.
            Output.FixWindow(ResponsesInHandPerSlot * ThrottleLimit);
        }
    }

    protected override void ProcessRecord()
    {
        if (AsReport)
        {
            EnqueueReport(Xri, GetStatusAsync, new ResponseReport());
        }
        else if (IsConcurrent)
        {
            Array.ForEach(Xri, EnqueueRequest);
        }
        else
        {
            ForEach(Xri, Send);
        }
    }

    private protected override XriResolverOptions Configure(XriResolverOptions options) =>
        base.Configure(options) with
        {
            Trace = IsConcurrent ? options.Trace : _runner.Trace,
        };

    private void CheckBulkOptions()
    {
        if (!AsReport && !IsConcurrent)
        {
            return;
        }

        var option = AsReport ? "-AsReport" : "-ThrottleLimit";
        if (!_request.IsSafe)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{option} is only for methods that change nothing, such as GET and HEAD. Leave it out to send "
                    + $"{Method.ToUpperInvariant()} requests one at a time."
            );
        }

        if (OutFile is not null)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{option} is for many XRIs, and -OutFile holds the content of one. Leave one of them out."
            );
        }
    }

    private XriRequest CreateRequest()
    {
        var headers = ReadHeaders();
        var contentType = headers.TryGetValue("Content-Type", out var inHeaders) ? inHeaders : ContentType;
        var (body, bodyType) = RequestBodies.Encode(Body, contentType);
        return new XriRequest
        {
            Method = Method,
            Service = Service,
            MediaType = MediaType,
            RepresentationType = RepresentationType,
            Headers = headers,
            Body = body,
            InFile = InFile is null ? null : this.ResolveLiteral(InFile),
            ContentType = bodyType,
            OutFile = OutFile is null ? null : this.ResolveLiteral(OutFile),
            SkipHttpErrorCheck = SkipHttpErrorCheck,
            Progress = _runner.Report,
        };
    }

    private Dictionary<string, string> ReadHeaders()
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in Headers?.Keys ?? Array.Empty<object>())
        {
            var values = PSObjects.Flatten(Headers![name]).Select(PSObjects.ToText);
            headers[name.ToString()!] = string.Join(", ", values);
        }

        return headers;
    }

    private void Send(XriInput input)
    {
        var xri = ReadTarget(input);
        if (_hasUsedOutFile)
        {
            throw new XriException(
                XriErrorCode.FileExists,
                $"-OutFile already holds an earlier XRI's content, so {DisplayText.Quote(xri.Xri)} was not requested. "
                    + "Call the cmdlet once for each file."
            );
        }

        if (!IsConfirmed(xri))
        {
            return;
        }

        try
        {
            Write(SendAndWait(xri));
        }
        catch (XriResponseException failure)
        {
            WriteFailure(failure, input);
        }
    }

    private XriResponse SendAndWait(XriReference xri) =>
        _runner.Run(xri, (warn, stop) => Resolver.SendAsync(xri, _request, warn, stop));

    private void EnqueueRequest(XriInput input) =>
        Output.Add(
            warn => Resolver.SendAsync(ReadTarget(input), _request, warn, StopToken),
            WriteObject,
            failure => WriteFailure(failure, input)
        );

    /// <summary>Keeps only what a row shows, so that no body stays in memory, not even an error's.</summary>
    private async Task<ResponseStatus> GetStatusAsync(XriReference xri, Action<string> warn, CancellationToken stop)
    {
        try
        {
            var response = IsConcurrent
                ? await Resolver.SendAsync(xri, _request, warn, stop).ConfigureAwait(false)
                : SendAndWait(xri);
            return new ResponseStatus(response.StatusCode, response.Uri);
        }
        catch (XriResponseException failure)
        {
            var message = failure.WithAdvice(Adviser).Message;
            return new ResponseStatus(failure.Response.StatusCode, failure.Response.Uri, failure.ErrorId, message);
        }
    }

    private bool IsConfirmed(XriReference xri)
    {
        var method = Method.ToUpperInvariant();
        if (OutFile is not null)
        {
            return ShouldProcess(xri.Xri, $"{method} to the file {_request.OutFile}");
        }

        return _request.IsSafe || ShouldProcess(xri.Xri, method);
    }

    private void Write(XriResponse response)
    {
        _hasUsedOutFile = OutFile is not null;
        if (OutFile is null || PassThru)
        {
            WriteObject(response);
        }
    }

    private void WriteFailure(XriException failure, XriInput input)
    {
        var error = ToRecord(failure, input.Value);
        if (failure is XriResponseException { Response: var response })
        {
            error.ErrorDetails = ErrorBodies.ToDetails(response, error.Exception.Message);
        }

        WriteError(error);
    }
}

internal sealed record ResponseStatus(int? Code, string? Uri, string? ErrorId = null, string? Error = null);

/// <summary>The columns of Invoke-XriRequest -AsReport.</summary>
internal sealed class ResponseReport : IReport<ResponseStatus>
{
    public const string RowType = "XriModule.ResponseReport";

    public string TypeName => RowType;

    public void Fill(ReportRow row, ResponseStatus result)
    {
        row.Set("ResponseStatus", result.Code);
        row.Set("ResponseUri", result.Uri);
        row.Set("ResponseErrorId", result.ErrorId);
        row.Set("ResponseError", result.Error);
    }

    // The status and the URL of a failure to resolve are an authority's, and say nothing of the endpoint.
    public void Fill(ReportRow row, XriException failure)
    {
        var isEndpoint = failure.UnresolvedXri is null;
        Fill(row, new ResponseStatus(Code: null, isEndpoint ? failure.Uri : null, failure.ErrorId, failure.Message));
    }
}
