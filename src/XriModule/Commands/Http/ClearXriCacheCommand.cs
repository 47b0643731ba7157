namespace XriModule;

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
