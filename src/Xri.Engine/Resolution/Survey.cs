namespace Xri.Engine;

/// <summary>What the mirrors of one authority said about one sub-segment, in their order.</summary>
/// <param name="Answers">The answers, which nothing has compared with the query yet.</param>
/// <param name="Failures">Why the other mirrors gave none.</param>
/// <param name="Unasked">How many mirrors lie past the limit.</param>
internal sealed record Survey(
    IReadOnlyList<DescriptorAnswer> Answers,
    IReadOnlyList<XriException> Failures,
    int Unasked
);
