namespace XriModule;

[Cmdlet(VerbsCommon.Get, "XriDescriptor", DefaultParameterSetName = nameof(Xri))]
[OutputType(typeof(XriDescriptor))]
public sealed class GetXriDescriptorCommand : BulkNetworkCmdlet
{
    private static readonly string[] s_extensions = [".xml", ".xrds", ".xrd"];

    private readonly PipedXml _piped;

    public GetXriDescriptorCommand()
    {
        _piped = new PipedXml(EnqueueXml, EnqueueItem);
    }

    [Parameter(
        Mandatory = true,
        ParameterSetName = nameof(Xri),
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true
    )]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter(ParameterSetName = nameof(Xri))]
    public SwitchParameter All { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Uri))]
    public string[] Uri { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[]? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Xml))]
    [AllowEmptyString]
    [XmlText]
    public string? Xml { get; set; }

    [Parameter]
    public SwitchParameter Last { get; set; }

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        if (All && Last)
        {
            var conflict = new XriException(XriErrorCode.InvalidInput, "Use either -All or -Last, not both.");
            ThrowTerminatingError(ToRecord(conflict, target: null));
        }
    }

    protected override void ProcessRecord()
    {
        foreach (var input in Xri)
        {
            _piped.Add(input);
        }

        foreach (var uri in Uri)
        {
            WarnIfPiped(uri, nameof(Uri));
            Enqueue(uri, (warn, stop) => Resolver.GetDescriptorsAsync(uri, warn, stop), Write);
        }

        ForEachFile(Path, LiteralPath, file => Write(XriDescriptor.Load(file, Warn)));
        if (Xml is not null)
        {
            ReportFailure(Xml, () => Write(Parse(Xml, Warn)));
        }
    }

    protected override void EndProcessing()
    {
        _piped.Flush();
        base.EndProcessing();
    }

    private static IReadOnlyList<XriDescriptor> Parse(string xml, Action<string> warn)
    {
        // Get-Content ignores the encoding that a file declares, and puts this in place of what it cannot read.
        if (xml.Contains('\uFFFD'))
        {
            warn("The XML text has characters that were lost in decoding. To read a file in any encoding, use -Path.");
        }

        return XriDescriptor.Parse(xml, warn);
    }

    private static void RefuseAddress(string text)
    {
        if (HttpUrls.IsHttp(text))
        {
            var message = $"{DisplayText.Quote(text)} is a URL, not an XRI. To fetch it, use -Uri.";
            throw new XriException(XriErrorCode.InvalidXri, message);
        }

        var isFileName = s_extensions.Any(extension => text.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
        if (isFileName && XriReference.ParseOrNull(text, XriSyntax.Auto) is not { IsAbsolute: true })
        {
            var message = $"{DisplayText.Quote(text)} is not an absolute XRI. To read a file, use -Path.";
            throw new XriException(XriErrorCode.RelativeXri, message);
        }
    }

    private void EnqueueXml(string xml) => Enqueue(xml, (warn, _) => Task.FromResult(Parse(xml, warn)), Write);

    private void EnqueueItem(XriInput input) =>
        Enqueue(input.Value, (warn, stop) => GetAsync(input, warn, stop), Write);

    // -Xri takes every piped object, and so also files and XML.
    private async Task<IReadOnlyList<XriDescriptor>> GetAsync(
        XriInput input,
        Action<string> warn,
        CancellationToken stop
    )
    {
        if (PSObjects.Unwrap(input.Value) is FileSystemInfo file)
        {
            return XriDescriptor.Load(file.FullName, warn);
        }

        if (XmlObjects.ToText(input.Value) is { } xml)
        {
            return XriDescriptor.Parse(xml, warn);
        }

        if (PSObjects.Unwrap(input.Value) is string text)
        {
            RefuseAddress(text);
        }

        var chain = await Resolver.GetChainAsync(ReadTarget(input), warn, stop).ConfigureAwait(false);
        return All ? chain : [chain[^1]];
    }

    private void Write(IReadOnlyList<XriDescriptor> descriptors) =>
        WriteObject(Last ? [descriptors[^1]] : descriptors, enumerateCollection: true);
}
