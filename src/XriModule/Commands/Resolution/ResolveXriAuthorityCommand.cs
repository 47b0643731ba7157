namespace XriModule;

[Cmdlet(VerbsDiagnostic.Resolve, "XriAuthority")]
[OutputType(typeof(XriResolution))]
public sealed class ResolveXriAuthorityCommand : BulkNetworkCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ServiceCompleter))]
    public string? Service { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MediaType { get; set; }

    [Parameter]
    public SwitchParameter SkipCanonicalIdCheck { get; set; }

    protected override void ProcessRecord() =>
        Enqueue(Xri, (xri, warn) => Resolver.ResolveAsync(xri, Service, MediaType, warn), WriteObject);

    private protected override XriResolverOptions Configure(XriResolverOptions options) =>
        base.Configure(options) with
        {
            VerifyCanonicalId = !SkipCanonicalIdCheck,
        };
}
