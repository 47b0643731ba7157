using XriModule.Binding;

namespace XriModule;

/// <summary>A cmdlet that works on the cache's entries for some XRIs, or on all of them.</summary>
public abstract class CacheCmdlet : ParsingCmdlet
{
    [Parameter(Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [XriInput]
    public XriInput[]? Xri { get; set; }

    protected override void ProcessRecord()
    {
        if (Xri is null)
        {
            Process(xri: null);
            return;
        }

        ForEach(Xri, input =>
        {
            if (PSObjects.Unwrap(input.Value) is XriCacheEntry { Xri: null } entry)
            {
                ProcessUrl(entry.Uri);
            }
            else
            {
                Process(Read(input));
            }
        });
    }

    /// <summary>Works on the entries for an XRI, or with null on all of them.</summary>
    private protected abstract void Process(XriReference? xri);

    /// <summary>Works on the entries for a URL, which is all that an entry without an XRI has.</summary>
    private protected abstract void ProcessUrl(string url);
}

[Cmdlet(VerbsCommon.Get, "XriCache")]
[OutputType(typeof(XriCacheEntry))]
public sealed class GetXriCacheCommand : CacheCmdlet
{
    private protected override void Process(XriReference? xri) =>
        WriteObject(XriCache.Shared.List(xri), enumerateCollection: true);

    private protected override void ProcessUrl(string url) =>
        WriteObject(XriCache.Shared.List().Where(entry => entry.Uri == url), enumerateCollection: true);
}

[Cmdlet(VerbsCommon.Clear, "XriCache", SupportsShouldProcess = true, ConfirmImpact = ConfirmImpact.Low)]
[OutputType(typeof(void))]
public sealed class ClearXriCacheCommand : CacheCmdlet
{
    private const string Action = "Remove from the XRI cache";

    private protected override void Process(XriReference? xri)
    {
        if (ShouldProcess(xri?.Xri ?? "All entries", Action))
        {
            XriCache.Shared.Clear(xri);
        }
    }

    private protected override void ProcessUrl(string url)
    {
        if (ShouldProcess(url, Action))
        {
            XriCache.Shared.Invalidate(url);
        }
    }
}
