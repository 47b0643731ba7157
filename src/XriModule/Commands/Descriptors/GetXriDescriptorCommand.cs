using System.Text.RegularExpressions;
using XriModule.Binding;
using XriModule.Commands.Descriptors;

namespace XriModule;

[Cmdlet(VerbsCommon.Get, "XriDescriptor", DefaultParameterSetName = nameof(Xri))]
[OutputType(typeof(XriDescriptor))]
public sealed class GetXriDescriptorCommand : BulkNetworkCmdlet
{
    private static readonly string[] s_extensions = [".xml", ".xrds", ".xrd", ".jrd", ".json"];

    private readonly PipedDocuments _piped;

    public GetXriDescriptorCommand()
    {
        _piped = new PipedDocuments(EnqueueText, EnqueueItem);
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

    [Parameter(Mandatory = true, ParameterSetName = nameof(Uri), ValueFromPipelineByPropertyName = true)]
    public string[] Uri { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Account), ValueFromPipelineByPropertyName = true)]
    public string[] Account { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[]? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Xml))]
    [AllowEmptyString]
    [Alias("Json")]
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
            Enqueue(uri, (warn, stop) => FetchAsync(uri, nameof(Uri), warn, stop), Write);
        }

        foreach (var account in Account)
        {
            Enqueue(account, (warn, stop) => LookUpAsync(account, nameof(Account), warn, stop), Write);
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

    private static IReadOnlyList<XriDescriptor> Parse(string text, Action<string> warn)
    {
        // Get-Content ignores the encoding that a file declares, and puts this in place of what it cannot read.
        if (text.Contains('\uFFFD'))
        {
            warn("The text has characters that were lost in decoding. To read a file in any encoding, use -Path.");
        }

        return XriDescriptor.Parse(text, warn);
    }

    /// <summary>Whether text is an address such as ann@example.com, and not an XRI such as =ann@example.</summary>
    private static bool IsAccount(string text) =>
        text.HasPrefix("acct:") || Regex.IsMatch(text, @"^[^=@+$*!(/:][^@/:]*@[^@/]+$");

    private static void RefuseLocation(string text)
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

    private void EnqueueText(string text) => Enqueue(text, (warn, _) => Task.FromResult(Parse(text, warn)), Write);

    private void EnqueueItem(XriInput input) =>
        Enqueue(input.Value, (warn, stop) => GetAsync(input, warn, stop), Write);

    // -Xri takes every piped object, and so also files, XML, URLs and addresses.
    private Task<IReadOnlyList<XriDescriptor>> GetAsync(XriInput input, Action<string> warn, CancellationToken stop)
    {
        if (PSObjects.Unwrap(input.Value) is FileSystemInfo file)
        {
            return Task.FromResult(XriDescriptor.Load(file.FullName, warn));
        }

        if (XmlObjects.ToText(input.Value) is { } xml)
        {
            return Task.FromResult(XriDescriptor.Parse(xml, warn));
        }

        if (input.Has(nameof(Xri)))
        {
            return ResolveAsync(input, warn, stop);
        }

        var text = input.IsText ? input.GetText().Trim() : "";
        if (IsAccount(text) || input.Has(nameof(Account)))
        {
            return LookUpAsync(input.GetText(nameof(Account)), nameof(Xri), warn, stop);
        }

        if ((HttpUrls.IsHttp(text) && MyInvocation.ExpectingInput) || input.Has(nameof(Uri)))
        {
            return FetchAsync(input.GetText(nameof(Uri)).Trim(), nameof(Xri), warn, stop);
        }

        if (input.Has("links"))
        {
            const string Advice = "Pipe the JSON as text, or give its URL to -Uri.";
            throw new XriException(XriErrorCode.InvalidInput, $"The object is JSON that was parsed already. {Advice}");
        }

        RefuseLocation(text);
        return ResolveAsync(input, warn, stop);
    }

    private async Task<IReadOnlyList<XriDescriptor>> ResolveAsync(
        XriInput input,
        Action<string> warn,
        CancellationToken stop
    )
    {
        var chain = await Resolver.GetChainAsync(ReadTarget(input), warn, stop).ConfigureAwait(false);
        return All ? chain : [chain[^1]];
    }

    private Task<IReadOnlyList<XriDescriptor>> FetchAsync(
        string url,
        string parameter,
        Action<string> warn,
        CancellationToken stop
    )
    {
        WarnIfPiped(url, parameter);
        return Resolver.GetDescriptorsAsync(url, warn, stop);
    }

    private Task<IReadOnlyList<XriDescriptor>> LookUpAsync(
        string account,
        string parameter,
        Action<string> warn,
        CancellationToken stop
    )
    {
        WarnIfPiped("https://" + account[(account.LastIndexOf('@') + 1)..], parameter);
        return Resolver.GetAccountAsync(account, warn, stop);
    }

    private void Write(IReadOnlyList<XriDescriptor> descriptors) =>
        WriteObject(Last ? [descriptors[^1]] : descriptors, enumerateCollection: true);
}
