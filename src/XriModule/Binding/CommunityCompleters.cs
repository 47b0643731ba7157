namespace XriModule.Binding;

internal class RegisteredCommunityCompleter : Completer
{
    protected override IEnumerable<string> Values
    {
        get
        {
            try
            {
                return XriRootStore.Default.Load().Select(root => root.Community);
            }
            catch (XriException)
            {
                // Completion has nowhere to report a damaged file. The cmdlet will.
                return [];
            }
        }
    }
}

internal sealed class AnyCommunityCompleter : RegisteredCommunityCompleter
{
    protected override IEnumerable<string> Values => ["=", "@", "+", "$", "!", "*", .. base.Values];
}
