namespace XriModule;

[Cmdlet(VerbsCommon.Get, "XriDescriptor", DefaultParameterSetName = nameof(Xri))]
[OutputType(typeof(XriDescriptor))]
public sealed class GetXriDescriptorCommand : BulkNetworkCmdlet
{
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

    protected override void ProcessRecord()
    {
        foreach (var input in Xri)
        {
            Enqueue(input.Value, warn => GetAsync(input, warn), WriteAll);
        }

        foreach (var uri in Uri)
        {
            Enqueue(uri, warn => Resolver.GetDescriptorsAsync(uri, warn), WriteAll);
        }

        ForEachFile(Path, LiteralPath, file => WriteAll(XriDescriptor.Load(file, Warn)));
        if (Xml is not null)
        {
            ReportFailure(Xml, () => WriteAll(XriDescriptor.Parse(Xml, Warn)));
        }
    }

    private async Task<IReadOnlyList<XriDescriptor>> GetAsync(XriInput input, Action<string> warn)
    {
        // -Xri takes every piped object, and so also files and XML. No XRI begins with '<'.
        switch (PSObjects.Unwrap(input.Value))
        {
            case FileSystemInfo file:
                return XriDescriptor.Load(file.FullName, warn);
            case System.Xml.XmlNode node:
                return XriDescriptor.Parse(node.OuterXml, warn);
            case string text when text.TrimStart().StartsWith('<'):
                return XriDescriptor.Parse(text, warn);
            case string text when HttpUrls.IsHttp(text):
                throw new XriException(
                    XriErrorCode.InvalidXri,
                    $"{DisplayText.Quote(text)} is a URL, not an XRI. To fetch it, use -Uri."
                );
            case string text
                when text.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) && !SpreadsheetCells.LooksLikeXri(text):
                throw new XriException(
                    XriErrorCode.RelativeXri,
                    $"{DisplayText.Quote(text)} is not an absolute XRI. To read a file, use -Path."
                );
        }

        var chain = await Resolver.GetChainAsync(Read(input), warn).ConfigureAwait(false);
        return All ? chain : [chain[^1]];
    }

    private void WriteAll(IReadOnlyList<XriDescriptor> descriptors) =>
        WriteObject(descriptors, enumerateCollection: true);
}
