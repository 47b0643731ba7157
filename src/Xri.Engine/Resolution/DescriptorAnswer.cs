namespace Xri.Engine;

/// <summary>A descriptor, and how it arrived.</summary>
/// <param name="Descriptor">The descriptor that was asked for. Its document may hold others.</param>
/// <param name="Replies">The HTTP redirects on the way, and last the reply that held it.</param>
internal sealed record DescriptorAnswer(XriDescriptor Descriptor, IReadOnlyList<HttpReply> Replies)
{
    public HttpReply Reply => Replies[^1];

    public DescriptorDocument Document => Reply.Content!.Document;
}
