namespace XriModule;

[Cmdlet(VerbsCommon.Get, "XriCache")]
[OutputType(typeof(XriCacheEntry))]
public sealed class GetXriCacheCommand : CacheCmdlet
{
    private protected override void Process(XriReference? xri) =>
        WriteObject(XriCache.Shared.List(xri), enumerateCollection: true);

    private protected override void ProcessUrl(string url) =>
        WriteObject(XriCache.Shared.List().Where(entry => entry.Uri == url), enumerateCollection: true);
}
