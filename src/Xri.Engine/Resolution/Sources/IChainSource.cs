using Xri.Engine.Descriptors;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Chains;

namespace Xri.Engine.Resolution.Sources;

/// <summary>
/// Where the descriptors of one chain come from: the authorities, or a proxy resolver's record of what they said.
/// A source only fetches. <see cref="ChainBuilder"/> verifies, so that no source can skip a check.
/// </summary>
internal interface IChainSource
{
    /// <summary>The authority of the XRI's root or host.</summary>
    Task<ResolvedAuthority> StartAsync(XriReference xri, ResolutionContext context);

    /// <summary>The answer for the sub-segment that follows the chain's last authority.</summary>
    Task<DescriptorAnswer> AskAsync(Chain chain, NameQuery query);

    /// <summary>The XRD at the end of a Redirect.</summary>
    Task<DescriptorAnswer> FetchAsync(string url, XriReference name, ResolutionContext context);

    /// <summary>The Refs or Redirects to choose from before going on from an XRD.</summary>
    IReadOnlyList<RedirectOrRef> RedirectsOrRefsOf(XriDescriptor xrd, XriReference xri, bool hasNamesBelow);
}

/// <summary>A descriptor, and how it arrived.</summary>
/// <param name="Descriptor">The descriptor that was asked for. Its document may hold others.</param>
/// <param name="Reply">The reply that held it.</param>
/// <param name="Redirects">The HTTP redirects on the way there.</param>
internal sealed record DescriptorAnswer(XriDescriptor Descriptor, HttpReply Reply, IReadOnlyList<HttpReply> Redirects)
{
    public IEnumerable<HttpReply> Replies => Redirects.Append(Reply);

    public DescriptorDocument Document => Reply.Document!;
}

/// <summary>What the mirrors of one authority said about one sub-segment, in their order.</summary>
/// <param name="Answers">The answers, which nothing has compared with the query yet.</param>
/// <param name="Failures">Why the other mirrors gave none.</param>
/// <param name="Unasked">How many mirrors lie past the limit.</param>
internal sealed record Survey(
    IReadOnlyList<DescriptorAnswer> Answers,
    IReadOnlyList<XriException> Failures,
    int Unasked
);
