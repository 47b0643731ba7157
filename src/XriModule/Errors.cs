namespace XriModule;

/// <summary>Turns the engine's failures into error records, so that each id has its category in one place.</summary>
internal static class Errors
{
    public static ErrorRecord ToRecord(this XriException failure, object? target) =>
        new(failure, failure.ErrorId, CategoryOf(failure.Code), target);

    private static ErrorCategory CategoryOf(XriErrorCode code) =>
        code switch
        {
            XriErrorCode.InvalidXri => ErrorCategory.SyntaxError,

            XriErrorCode.EmptyInput
            or XriErrorCode.InvalidInput
            or XriErrorCode.RelativeXri
            or XriErrorCode.InvalidUri
            or XriErrorCode.InvalidRoot
            or XriErrorCode.SelfReference
            or XriErrorCode.AnnotationXri
            or XriErrorCode.EmptySubSegment
            or XriErrorCode.InvalidCertificate
            or XriErrorCode.AmbiguousColumn => ErrorCategory.InvalidArgument,

            XriErrorCode.UnknownRoot
            or XriErrorCode.NameNotFound
            or XriErrorCode.NoNextAuthority
            or XriErrorCode.NoDescriptor
            or XriErrorCode.ServiceNotFound
            or XriErrorCode.FileNotFound
            or XriErrorCode.WorksheetNotFound
            or XriErrorCode.ColumnNotFound => ErrorCategory.ObjectNotFound,

            XriErrorCode.TooManySubSegments
            or XriErrorCode.TooManyRedirects
            or XriErrorCode.ResponseTooLarge
            or XriErrorCode.WorkbookTooLarge
            or XriErrorCode.DescriptorTooLarge => ErrorCategory.LimitsExceeded,

            XriErrorCode.TlsFailure
            or XriErrorCode.UnsupportedScheme
            or XriErrorCode.HttpsRequired
            or XriErrorCode.PrivateNetwork
            or XriErrorCode.DtdProhibited => ErrorCategory.SecurityError,

            XriErrorCode.ConnectionFailed or XriErrorCode.IncompleteResponse => ErrorCategory.ConnectionError,
            XriErrorCode.HttpError or XriErrorCode.RedirectLoop or XriErrorCode.XrdStatus =>
                ErrorCategory.ProtocolError,
            XriErrorCode.Timeout => ErrorCategory.OperationTimeout,
            XriErrorCode.AccessDenied => ErrorCategory.PermissionDenied,
            XriErrorCode.FileExists => ErrorCategory.ResourceExists,
            XriErrorCode.FileError => ErrorCategory.OpenError,
            XriErrorCode.FileChanged => ErrorCategory.WriteError,
            XriErrorCode.CannotListen or XriErrorCode.WorkerUnavailable => ErrorCategory.ResourceUnavailable,
            XriErrorCode.ImportFailed => ErrorCategory.InvalidOperation,
            _ => ErrorCategory.InvalidData,
        };
}
