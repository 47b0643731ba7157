using System.Collections;

namespace XriModule;

[Cmdlet(VerbsLifecycle.Invoke, "XriRequest", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Body))]
[OutputType(typeof(XriResponse))]
public sealed class InvokeXriRequestCommand : NetworkCmdlet
{
    private XriRequest _request = new();
    private bool _hasUsedOutFile;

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

    protected override void BeginProcessing() => StopOnFailure(Method, () =>
        {
            base.BeginProcessing();
            var (body, bodyType) = RequestBodies.Encode(Body, ContentType);
            _request = new XriRequest
            {
                Method = Method,
                Service = Service,
                MediaType = MediaType,
                RepresentationType = RepresentationType,
                Headers = Headers
                    ?.Keys.Cast<object>()
                    .ToDictionary(
                        name => name.ToString()!,
                        name => string.Join(", ", PSObjects.Flatten(Headers[name]).Select(PSObjects.ToText))
                    ),
                Body = body,
                InFile = InFile is null ? null : this.ResolveLiteral(InFile),
                ContentType = bodyType,
                OutFile = OutFile is null ? null : this.ResolveLiteral(OutFile),
            };
            _request.Validate();
        });

    protected override void ProcessRecord() => ForEach(Xri, input =>
        {
            var xri = Read(input);
            if (_hasUsedOutFile)
            {
                throw new XriException(
                    XriErrorCode.FileExists,
                    $"-OutFile already holds an earlier XRI's content, so {DisplayText.Quote(xri.Xri)} was not requested. Call the cmdlet once for each file."
                );
            }

            var action = Method.ToUpperInvariant() + (OutFile is null ? "" : $" to the file {_request.OutFile}");
            if ((HttpCall.IsSafeMethod(Method) && OutFile is null) || ShouldProcess(xri.Xri, action))
            {
                // One at a time, since the order of requests that change things matters.
                Enqueue(input.Value, warn => Resolver.SendAsync(xri, _request, warn), Write);
                Output.WriteUntil(0);
            }
        });

    private void Write(XriResponse response)
    {
        _hasUsedOutFile = OutFile is not null;
        if (OutFile is null || PassThru)
        {
            WriteObject(response);
        }
    }
}
