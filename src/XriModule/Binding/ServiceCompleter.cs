namespace XriModule;

internal sealed class ServiceCompleter : Completer
{
    protected override IEnumerable<string> Values => [XriLocalAccess.X2R, XriService.AuthorityResolution];
}
