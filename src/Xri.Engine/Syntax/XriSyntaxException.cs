namespace Xri.Engine;

/// <summary>An <see cref="XriSyntaxError"/>, for callers that want an exception.</summary>
public sealed class XriSyntaxException(XriSyntaxError error) : XriException(XriErrorCode.InvalidXri, error.Message)
{
    public XriSyntaxErrorKind Kind { get; } = error.Kind;

    /// <inheritdoc cref="XriSyntaxError.Position"/>
    public int Position { get; } = error.Position;
}
