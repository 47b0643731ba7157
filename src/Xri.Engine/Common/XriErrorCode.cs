namespace Xri.Engine;

/// <summary>Why an operation failed. The names are the cmdlets' error ids.</summary>
public enum XriErrorCode
{
    // Input
    InvalidXri,
    EmptyInput,
    InvalidInput,
    RelativeXri,
    InvalidUri,

    // What cannot be resolved
    SelfReference,
    AnnotationXri,
    EmptySubSegment,
    TooManySubSegments,
    UnknownRoot,
    InvalidRoot,

    // The network
    ConnectionFailed,
    TlsFailure,
    Timeout,
    IncompleteResponse,
    ResponseTooLarge,
    HttpError,
    AccessDenied,
    RedirectLoop,
    TooManyRedirects,
    UnsupportedScheme,
    HttpsRequired,
    PrivateNetwork,

    // What an authority says
    NameNotFound,
    NoNextAuthority,
    NoDescriptor,
    ServiceNotFound,
    XrdStatus,

    // Descriptors
    EmptyDescriptor,
    MalformedXml,
    DtdProhibited,
    NotADescriptor,
    InvalidDescriptor,
    DescriptorTooLarge,
    DescriptorExpired,

    // Files
    FileNotFound,
    FileExists,
    FileError,
    UnsupportedFile,
    InvalidEncoding,
    ColumnNotFound,
    AmbiguousColumn,
    DamagedRootsFile,

    // Hosting
    InvalidZone,
    NameNotExportable,
    CannotListen,

    // Programs are compiled against the numbers, so later members go at the end.
    ImportFailed,
    WorksheetNotFound,
    WorkbookTooLarge,
    InvalidCertificate,
    InconvertibleXri,
    FileChanged,
    MalformedJson,
    InvalidCheckpoint,
    WorkerUnavailable,
}
