namespace XriModule;

[Cmdlet(VerbsCommon.Clear, "XriCache", SupportsShouldProcess = true, ConfirmImpact = ConfirmImpact.Low)]
[OutputType(typeof(void))]
public sealed class ClearXriCacheCommand : CacheCmdlet
{
    private protected override void Process(XriReference? xri)
    {
        if (ShouldProcess(xri?.Xri ?? "All entries", "Remove from the XRI cache"))
        {
            XriCache.Shared.Clear(xri);
        }
    }
}
