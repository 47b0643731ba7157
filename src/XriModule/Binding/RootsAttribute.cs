using System.Collections;

namespace XriModule;

/// <summary>Takes a hashtable of roots, a server or export, or what Get-XriRoot gives.</summary>
internal sealed class RootsAttribute : TransformationAttribute
{
    protected override object Convert(object value) => PSObjects.Flatten(value).SelectMany(RootsOf).ToArray();

    private static IEnumerable<XriRoot> RootsOf(object? value) =>
        PSObjects.Unwrap(value) switch
        {
            XriRoot root => [root],
            IDictionary table => table
                .Keys.Cast<object>()
                .Select(community => RootOf(community.ToString()!, table[community])),
            _ when PSObjects.TryGet(value, "Root", out var table) && PSObjects.Unwrap(table) is IDictionary => RootsOf(
                table
            ),
            _ when PSObjects.GetText(value, "Community") is { } community
                    && PSObjects.TryGet(value, "Uri", out var uris) =>
            [
                RootOf(community, PSObjects.GetText(value, "BaseXri").NullIfBlank() ?? uris),
            ],
            _ => throw new XriException(
                XriErrorCode.InvalidRoot,
                "A root needs its community. Pass a hashtable such as @{ '=' = 'https://xri.example.com/' }, or a server's Root."
            ),
        };

    private static XriRoot RootOf(string community, object? value) =>
        community.Trim() == "*" ? XriRoot.FromBaseXri(new XriInput(value).GetText())
        : PSObjects.AsDescriptor(value) is { } descriptor ? XriRoot.FromDescriptor(descriptor, community)
        : XriRoot.FromUris(community, PSObjects.Flatten(value).Select(uri => PSObjects.ToText(uri) ?? ""));
}
