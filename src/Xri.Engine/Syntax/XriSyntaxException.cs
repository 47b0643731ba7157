namespace Xri.Engine;

/// <summary>An <see cref="XriSyntaxError"/>, for callers that want an exception.</summary>
public sealed class XriSyntaxException : XriException
{
    public XriSyntaxException(XriSyntaxError error)
        : base(XriErrorCode.InvalidXri, error.Message)
    {
        Kind = error.Kind;
        Position = error.Position;
        Remedy = error.Remedy;
    }

    public XriSyntaxErrorKind Kind { get; }

    /// <inheritdoc cref="XriSyntaxError.Position"/>
    public int Position { get; }
}
