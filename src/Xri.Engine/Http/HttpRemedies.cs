namespace Xri.Engine;

/// <summary>The remedies for failures and warnings of requests.</summary>
public static class HttpRemedies
{
    /// <summary>Stop requiring https, or use an https address.</summary>
    public static XriRemedy AllowHttp { get; } = new(nameof(AllowHttp));

    /// <summary>Let a public server point to a private address.</summary>
    public static XriRemedy AllowPrivateNetwork { get; } = new(nameof(AllowPrivateNetwork));

    /// <summary>Give a credential, token or client certificate that the server accepts.</summary>
    public static XriRemedy ProvideCredential { get; } = new(nameof(ProvideCredential));

    /// <summary>Give a credential that the proxy accepts.</summary>
    public static XriRemedy ProvideProxyCredential { get; } = new(nameof(ProvideProxyCredential));

    /// <summary>Add the origin that is the subject to the trusted origins.</summary>
    public static XriRemedy TrustOrigin { get; } = new(nameof(TrustOrigin));

    /// <summary>Trust the private certificate authority that issued the server's certificate.</summary>
    public static XriRemedy TrustCertificate { get; } = new(nameof(TrustCertificate));

    /// <summary>Require https, so that no secret travels in the clear.</summary>
    public static XriRemedy RequireHttps { get; } = new(nameof(RequireHttps));

    /// <summary>Allow a request more time.</summary>
    public static XriRemedy RaiseTimeout { get; } = new(nameof(RaiseTimeout));

    /// <summary>Have the response's body written to a file.</summary>
    public static XriRemedy WriteToFile { get; } = new(nameof(WriteToFile));
}
