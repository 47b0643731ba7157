using System.Collections;

namespace XriModule.Binding;

/// <summary>
/// Reads roots from a hashtable, a server, an export or the output of Get-XriRoot, and from what is left of any of
/// these after remoting, Clixml, JSON or CSV.
/// </summary>
internal static class RootObjects
{
    private static readonly string[] s_listSeparator = ["; "];

    public static IEnumerable<XriRoot> Read(object? value, Action<string>? warn)
    {
        if (PSObjects.Unwrap(value) is XriRoot root)
        {
            return [root];
        }

        if (IsRoot(value))
        {
            return [Restore(PSObjects.GetText(value, nameof(XriRoot.Community)) ?? "", value, warn)];
        }

        var table = PSObjects.TryGet(value, "Root", out var held) ? held : value;
        return CommunitiesIn(table).Select(community => ReadEntry(community, Get(table, community), warn));
    }

    private static bool IsRoot(object? value) =>
        Has(nameof(XriRoot.Community), value)
        && (Has(nameof(XriRoot.Uri), value) || Has(nameof(XriRoot.BaseXri), value));

    private static bool Has(string name, object? value) => PSObjects.TryGet(value, name, out _);

    private static object? Get(object? value, string name) =>
        PSObjects.TryGet(value, name, out var found) ? found : null;

    private static IEnumerable<string> CommunitiesIn(object? table)
    {
        if (PSObjects.Unwrap(table) is IDictionary entries)
        {
            return entries.Keys.Cast<object>().Select(key => key.ToString()!);
        }

        // JSON turns a hashtable into an object.
        var properties = (PSObjects.Unwrap(table) as PSObject)?.Properties;
        var names = properties?.Select(property => property.Name).Where(name => !char.IsLetter(name[0])).ToList();
        if (names is { Count: > 0 })
        {
            return names;
        }

        throw new XriException(
            XriErrorCode.InvalidRoot,
            "A root needs its community. Pass a hashtable such as @{ '=' = 'https://xri.example.com/' }, "
                + "a server, an export, or the output of Get-XriRoot."
        );
    }

    private static XriRoot ReadEntry(string community, object? value, Action<string>? warn)
    {
        if (IsRoot(value))
        {
            return Restore(community, value, warn);
        }

        if (community.Trim() == "*")
        {
            return XriRoot.FromBaseXri(new XriInput(value).GetText());
        }

        if (PSObjects.AsDescriptor(value) is { } descriptor)
        {
            return XriRoot.FromDescriptor(descriptor, community);
        }

        return XriRoot.FromUris(community, UrisIn(value));
    }

    private static XriRoot Restore(string community, object? copy, Action<string>? warn)
    {
        if (PSObjects.GetText(copy, nameof(XriRoot.BaseXri)).NullIfBlank() is { } baseXri)
        {
            return XriRoot.FromBaseXri(baseXri, community);
        }

        var uris = UrisIn(Get(copy, nameof(XriRoot.Uri)));
        var described = DescriptorIn(copy) is { } descriptor ? XriRoot.FromDescriptor(descriptor, community) : null;
        if (described is not null && described.Uri.SequenceEqual(uris))
        {
            return described;
        }

        var root = XriRoot.FromUris(community, uris);
        if (described is not null || PSObjects.GetText(copy, nameof(XriRoot.Descriptor)).HasText())
        {
            var reason = described is null ? "this copy does not hold its XML" : "its Uri has been changed";
            warn?.Invoke($"The root of {DisplayText.Quote(community)} loses its descriptor, because {reason}.");
        }

        return root;
    }

    private static XriDescriptor? DescriptorIn(object? copy)
    {
        if (PSObjects.GetText(copy, nameof(XriRoot.DescriptorXml)).NullIfBlank() is { } xml)
        {
            return XriDescriptor.Parse(xml)[0];
        }

        return PSObjects.AsDescriptor(Get(copy, nameof(XriRoot.Descriptor)));
    }

    // In CSV a list is one cell. No URL has a space in it.
    private static List<string> UrisIn(object? value) =>
        [
            .. PSObjects
                .Flatten(value)
                .Select(item => PSObjects.ToText(item) ?? "")
                .SelectMany(text => text.Split(s_listSeparator, StringSplitOptions.RemoveEmptyEntries)),
        ];
}

/// <summary>Takes roots in any of the shapes that <see cref="RootObjects"/> reads.</summary>
internal sealed class RootsAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        PSObjects.Flatten(value).SelectMany(item => RootObjects.Read(item, warn: null)).ToArray();
}
