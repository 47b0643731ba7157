using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Xri.Engine.Http.Caching;
using Xri.Engine.Http.Transport;

namespace Xri.Engine.Http;

/// <summary>
/// The resolver's options that say how requests are sent. One that could change an answer, or who may see it, belongs
/// in <see cref="CacheVariants"/>. A test fails until a new one is either there or listed as irrelevant.
/// </summary>
internal interface IHttpSettings
{
    TimeSpan Timeout { get; }

    int MaximumRetryCount { get; }

    int ThrottleLimit { get; }

    int? OriginLimit { get; }

    XriCache? Cache { get; }

    bool BypassCache { get; }

    string UserAgent { get; }

    NetworkCredential? Credential { get; }

    string? BearerToken { get; }

    X509Certificate2? Certificate { get; }

    IReadOnlyList<X509Certificate2> TrustedCertificates { get; }

    IReadOnlyList<string>? TrustedOrigins { get; }

    Uri? Proxy { get; }

    NetworkCredential? ProxyCredential { get; }

    bool UseSystemProxy { get; }

    HttpMessageHandler? Handler { get; }

    XriClock Clock { get; }

    Action<string>? Trace { get; }

    Connector Connector { get; }

    RemoteCertificateValidationCallback? ValidateCertificate { get; }
}
