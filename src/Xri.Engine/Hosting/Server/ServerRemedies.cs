namespace Xri.Engine;

/// <summary>The remedies for failures of the embedded server.</summary>
public static class ServerRemedies
{
    /// <summary>Listen on another port, or let the system pick one.</summary>
    public static XriRemedy ChooseAnotherPort { get; } = new(nameof(ChooseAnotherPort));

    /// <summary>Listen on an address that this computer has.</summary>
    public static XriRemedy ChooseAnotherAddress { get; } = new(nameof(ChooseAnotherAddress));

    /// <summary>Give the server's certificate together with its private key.</summary>
    public static XriRemedy ProvidePrivateKey { get; } = new(nameof(ProvidePrivateKey));

    /// <summary>Give the server a host that its certificate is for.</summary>
    public static XriRemedy UseCertifiedHost { get; } = new(nameof(UseCertifiedHost));

    /// <summary>Load the zone from its files in place of passing its records.</summary>
    public static XriRemedy ProvideZoneFile { get; } = new(nameof(ProvideZoneFile));

    /// <summary>Read the zone as XRI 2.0, or give the proxy resolver other roots.</summary>
    public static XriRemedy ProvideV2Names { get; } = new(nameof(ProvideV2Names));

    /// <summary>Give the proxy resolver a root for the community that a client asked for.</summary>
    public static XriRemedy ProvideProxyRoot { get; } = new(nameof(ProvideProxyRoot));

    /// <summary>Allow the proxy resolver private networks, if it is meant to reach a delegate there.</summary>
    public static XriRemedy PublishPrivateDelegate { get; } = new(nameof(PublishPrivateDelegate));

    /// <summary>Add the host that a client asked for to the names that the server answers to.</summary>
    public static XriRemedy AllowHost { get; } = new(nameof(AllowHost));
}
