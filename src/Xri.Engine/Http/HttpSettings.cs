using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace Xri.Engine;

/// <summary>How requests are sent. It is not a record, so that printing it cannot show a secret.</summary>
internal sealed class HttpSettings
{
    public required TimeSpan Timeout { get; init; }

    public required int MaximumRetryCount { get; init; }

    public required int ThrottleLimit { get; init; }

    public required XriClock Clock { get; init; }

    public required Connector Connector { get; init; }

    public required string UserAgent { get; init; }

    public XriCache? Cache { get; init; }

    /// <summary>Whether the cache is only told of writes, and neither answers nor stores anything.</summary>
    public bool BypassCache { get; init; }

    public NetworkCredential? Credential { get; init; }

    public string? Token { get; init; }

    public X509Certificate2? Certificate { get; init; }

    public IReadOnlyList<X509Certificate2> TrustedCertificates { get; init; } = [];

    public Uri? Proxy { get; init; }

    public NetworkCredential? ProxyCredential { get; init; }

    public bool UseSystemProxy { get; init; }

    public HttpMessageHandler? Handler { get; init; }

    public RemoteCertificateValidationCallback? ValidateCertificate { get; init; }

    public Action<string>? Trace { get; init; }

    /// <summary>Whether there is anything to prove who the caller is.</summary>
    public bool HasLogin => Credential is not null || Token is not null || Certificate is not null;

    /// <summary>Whether it makes a difference that a request is <see cref="HttpCall.IsTrusted"/>.</summary>
    public bool DependsOnTrust => HasLogin || TrustedCertificates.Count > 0;
}
