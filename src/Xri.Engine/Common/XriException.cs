namespace Xri.Engine;

/// <summary>A failure with a stable <see cref="Code"/>, and a printable message that names the cause.</summary>
public class XriException : Exception
{
    private string? _advisedMessage;

    public XriException(XriErrorCode code, string message, Exception? innerException = null)
        : base(DisplayText.EscapeLines(message), innerException)
    {
        Code = code;
    }

    /// <summary>The same failure, told with more context.</summary>
    internal XriException(XriException cause, string message)
        : this(cause.Code, message, cause.InnerException)
    {
        SubSegment = cause.SubSegment;
        Uri = cause.Uri;
        StatusCode = cause.StatusCode;
        XrdStatus = cause.XrdStatus;
        Remedy = cause.Remedy;
        UnresolvedXri = cause.UnresolvedXri;
    }

    public XriErrorCode Code { get; }

    public override string Message => _advisedMessage ?? base.Message;

    /// <summary>What the caller could change to get past this failure, if anything.</summary>
    public XriRemedy? Remedy { get; init; }

    /// <summary>The sub-segment that could not be resolved, if the failure belongs to one.</summary>
    public string? SubSegment { get; internal init; }

    /// <summary>The address whose request failed, if one did.</summary>
    public string? Uri { get; internal init; }

    /// <summary>The HTTP status of the reply, if there was one.</summary>
    public int? StatusCode { get; internal init; }

    /// <summary>The XRI 2.0 status code, if the failure has one.</summary>
    public XrdStatusCode? XrdStatus { get; internal init; }

    /// <summary>The XRI that could not be resolved, or null if the failure came before or after resolution.</summary>
    public string? UnresolvedXri { get; internal init; }

    /// <summary>The name of <see cref="Code"/>, or of the XRI 2.0 status when that is all there is to say.</summary>
    public string ErrorId =>
        Code == XriErrorCode.XrdStatus && XrdStatus is { } status && status.IsKnown()
            ? status.ToString()
            : Code.ToString();

    /// <summary>The same failure, with the caller's cure for <see cref="Remedy"/> at the end of its message.</summary>
    public XriException WithAdvice(XriAdviser? adviser)
    {
        // A copy, because callers who share a request also share its failure.
        var advised = (XriException)MemberwiseClone();
        advised._advisedMessage = DisplayText.EscapeLines(adviser.Explain(base.Message, Remedy));
        return advised;
    }
}
