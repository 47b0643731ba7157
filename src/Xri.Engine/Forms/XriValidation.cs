namespace Xri.Engine;

/// <summary>The verdict on one text: why it is no XRI, or what about it could mislead a reader.</summary>
public sealed class XriValidation
{
    private readonly XriReference? _xri;

    internal XriValidation(XriReference xri) => (_xri, Input, Syntax) = (xri, xri.Xri, xri.Syntax);

    internal XriValidation(string input, XriSyntax syntax, XriException error)
    {
        (Input, Syntax, Error) = (input, syntax, error.Message);
        ErrorKind = (error as XriSyntaxException)?.Kind.ToString() ?? error.ErrorId;
        Position = (error as XriSyntaxException)?.Position;
    }

    public string Input { get; }

    /// <summary>The XRI, or null if the input is none.</summary>
    public string? Xri => _xri?.Xri;

    public XriSyntax Syntax { get; }

    public bool IsValid => _xri is not null;

    public string? Error { get; }

    /// <summary>The name of an <see cref="XriSyntaxErrorKind"/> or an <see cref="XriErrorCode"/>.</summary>
    public string? ErrorKind { get; }

    /// <inheritdoc cref="XriSyntaxError.Position"/>
    public int? Position { get; }

    public XriCollection<string> Warnings => (_xri is null ? [] : MisleadingText.Find(_xri)).ToCollection();

    public override string ToString() => IsValid.ToString();
}
