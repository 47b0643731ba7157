namespace XriModule.Binding;

internal sealed class MethodCompleter : Completer
{
    protected override IEnumerable<string> Values => ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
}
