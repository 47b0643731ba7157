using Xri.Engine.Forms;
using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>The verdict on one text: why it is not an XRI, or what about it could mislead a reader.</summary>
public sealed class XriValidation
{
    private readonly XriReference? _xri;
    private readonly XriAdviser? _adviser;

    /// <summary>The verdict on a valid XRI. The adviser words the cures in its warnings.</summary>
    public XriValidation(XriReference xri, XriAdviser? adviser)
    {
        ArgumentNullException.ThrowIfNull(xri);
        _xri = xri;
        _adviser = adviser;
        Input = xri.Xri;
        Syntax = xri.Syntax;
    }

    /// <summary>The verdict on text that was refused when it was read in a version.</summary>
    public XriValidation(string input, XriSyntax syntax, XriException error)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(error);
        Input = input;
        Syntax = Grammar.For(input, syntax).Syntax;
        Error = error.Message;
        ErrorKind = (error as XriSyntaxException)?.Kind.ToString() ?? error.ErrorId;
        Position = (error as XriSyntaxException)?.Position;
    }

    /// <summary>The text that was judged.</summary>
    public string Input { get; }

    /// <summary>The XRI, or null if the input is not one.</summary>
    public string? Xri => _xri?.Xri;

    /// <summary>The version that the text was read in.</summary>
    public XriSyntax Syntax { get; }

    public bool IsValid => _xri is not null;

    /// <summary>Why the input is not an XRI, or null.</summary>
    public string? Error { get; }

    /// <summary>The name of an <see cref="XriSyntaxErrorKind"/> or an <see cref="XriErrorCode"/>.</summary>
    public string? ErrorKind { get; }

    /// <inheritdoc cref="XriSyntaxError.Position"/>
    public int? Position { get; }

    /// <summary>What is valid but could deceive: invisible characters, look-alikes and mixed scripts.</summary>
    public XriCollection<string> Warnings =>
        _xri is null ? XriCollection<string>.None : MisleadingText.Find(_xri, _adviser).ToCollection();

    /// <summary>Judges text. The adviser words the cures in the error and the warnings.</summary>
    public static XriValidation Of(string text, XriSyntax syntax = XriSyntax.V1, XriAdviser? adviser = null)
    {
        if (XriReference.TryParse(text, syntax, out var xri, out var error))
        {
            return new XriValidation(xri, adviser);
        }

        return new XriValidation(text, syntax, new XriSyntaxException(error).WithAdvice(adviser));
    }

    public override string ToString() => IsValid.ToString();
}
