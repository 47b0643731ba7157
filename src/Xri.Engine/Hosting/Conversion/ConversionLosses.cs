using Xri.Engine.Descriptors;
using Xri.Engine.Hosting.Zones;

namespace Xri.Engine.Hosting.Conversion;

/// <summary>Finds what a descriptor says and a zone has no column for.</summary>
internal static class ConversionLosses
{
    private const int MostQuestions = 500;

    public static IEnumerable<string> In(XriDescriptor descriptor)
    {
        (bool IsPresent, string Part)[] parts =
        [
            (descriptor.CanonicalEquivId is not null, "its CanonicalEquivID"),
            (descriptor.LocalId.Count > 0, "a LocalID outside a service"),
            (descriptor.ProviderId is not null, "its ProviderID"),
            (descriptor.Type.Count > 0, "a Type outside a service"),
            (descriptor.Ref.Count > 0 && descriptor.Redirect.Count > 0, "Refs beside Redirects"),
            (descriptor.Redirects.Any(redirect => redirect.Append != Append.None), "what a Redirect appends"),
        ];
        return Present(parts).Concat(descriptor.Extension.Select(Describe)).Concat(descriptor.Service.SelectMany(In));
    }

    /// <summary>
    /// A zone has no match and select attributes. Most make no difference, so this puts questions to both
    /// descriptors, and describes the first that they answer differently.
    /// </summary>
    public static string? FindChangeOfSelection(XriDescriptor live, IEnumerable<ZoneStatement> statements)
    {
        var applied = LenientColumns.Apply(statements, new ZoneReport(new XriTableOptions()));
        var endpoints = applied.Select(statement => statement.Endpoint).OfType<Endpoint>().Distinct().ToList();
        var zoned = LiveContent.Serve(new DescriptorContent("") { Endpoints = endpoints }, live.Syntax);
        var questions =
            from type in Choices(endpoint => endpoint.Service)
            from path in Choices(endpoint => endpoint.Path)
            from mediaType in Choices(endpoint => endpoint.MediaType)
            select new Question(type, path, mediaType);
        var changed = questions
            .Take(MostQuestions)
            .FirstOrDefault(asked => !asked.Ask(live).SequenceEqual(asked.Ask(zoned)));
        return changed is null ? null : $"which endpoint is selected for {changed}";

        List<string?> Choices(Func<Endpoint, string?> part) => [.. endpoints.Select(part).Prepend(null).Distinct()];
    }

    private static IEnumerable<string> In(XriService service)
    {
        var localIds = service.LocalId.Append(service.Delegate).OfType<string>().Distinct();
        (bool IsPresent, string Part)[] parts =
        [
            (service.Uri.Count == 0, "a service with a Ref, a Redirect or nothing in place of a URI"),
            (service.Type.Count > 1, "that one service has several types (each gets a service of its own)"),
            (localIds.Count() > 1, "a service's second LocalID"),
            (service.ProviderId is not null, "a service's ProviderID"),
        ];
        var extensions = service.Extension.Where(extension => extension.Name != OpenId1.Delegate.LocalName);
        return Present(parts).Concat(extensions.Select(Describe));
    }

    private static IEnumerable<string> Present(IEnumerable<(bool IsPresent, string Part)> parts) =>
        parts.Where(part => part.IsPresent).Select(part => part.Part);

    private static string Describe(XriExtension extension) => $"the extension {DisplayText.Quote(extension.Name)}";

    private sealed record Question(string? Type, string? Path, string? MediaType)
    {
        /// <summary>The URIs that a resolver would take. In XRI 2.0 they are the best service's alone.</summary>
        public IEnumerable<string> Ask(XriDescriptor descriptor)
        {
            var services = descriptor.SelectServices(Type, Path, MediaType);
            return services
                .Take(descriptor.Syntax == XriSyntax.V2 ? 1 : services.Count)
                .SelectMany(service => service.Uri)
                .Distinct();
        }

        public override string ToString()
        {
            string?[] inputs = [Type, Path, MediaType];
            var given = inputs.OfType<string>().Select(DisplayText.Quote);
            return string.Join(" with ", given.DefaultIfEmpty("a plain request"));
        }
    }
}
