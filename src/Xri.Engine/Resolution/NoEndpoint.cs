namespace Xri.Engine;

/// <summary>Words the failure of a selection that found no endpoint.</summary>
internal static class NoEndpoint
{
    private const int MostOffersShown = 10;

    public static XriException In(XriDescriptor descriptor, ResolutionParameters parameters)
    {
        var isDefault = parameters.Service is null && parameters.MediaType is null;
        var wanted = isDefault ? "the default service" : Describe(parameters.Service, parameters.MediaType);
        var offers = descriptor
            .LocalAccess.Select(access => Describe(access.Service, access.Type))
            .Concat(descriptor.Service.Select(service => Describe(service.Type, service.MediaType)))
            .Distinct()
            .Take(MostOffersShown)
            .DefaultIfEmpty("nothing");
        var message = $"The authority has no endpoint for {wanted}. It offers: {string.Join(", ", offers)}.";
        return new XriException(XriErrorCode.ServiceNotFound, message)
        {
            Uri = descriptor.Source,
            XrdStatus = Protocol.Of(descriptor.Syntax).StatusForNoEndpoint,
        };
    }

    private static string Describe(object? type, object? mediaType) => DisplayText.Quote($"{type} {mediaType}".Trim());
}
