namespace Xri.Engine;

/// <summary>
/// Where the descriptors of one chain come from: the authorities, or a proxy resolver's record of what they said.
/// A source only fetches. <see cref="ChainBuilder"/> verifies, so that no source can skip a check.
/// </summary>
internal interface IChainSource
{
    /// <summary>The link of the XRI's root or host.</summary>
    Task<Link> StartAsync(XriReference xri, ResolutionContext context);

    /// <summary>The answer for the sub-segment that follows the trail's last link.</summary>
    Task<DescriptorAnswer> AskAsync(Trail trail, NameQuery query);

    /// <summary>The XRD at the end of a Redirect.</summary>
    Task<DescriptorAnswer> FetchAsync(string url, XriReference name, ResolutionContext context);

    /// <summary>The Refs or Redirects to choose from before going on from an XRD.</summary>
    IReadOnlyList<Signpost> SignpostsOf(XriDescriptor xrd, XriReference xri, bool hasNamesBelow);
}
