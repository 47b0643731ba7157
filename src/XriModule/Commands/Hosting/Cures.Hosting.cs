namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfHosting =>
        [
            new(ServerRemedies.ChooseAnotherPort, "Port", "Choose another -Port, or leave it out to get a free one."),
            new(ServerRemedies.ChooseAnotherAddress, "Address", "Give -Address one of this computer's addresses."),
            new(ServerRemedies.ProvideZoneFile, "Watch", "Give the zone's file as -Path, or leave out -Watch."),
            new(ServerRemedies.ProvideV2Names, "ServeProxy", "Use -Syntax V2, or name other communities with -Root."),
            new(ServerRemedies.ProvideProxyRoot, "ServeProxy", "Pass -Root if the proxy should resolve it."),
            new(ServerRemedies.UseCertifiedHost, "HostName", "Give -HostName or -BaseUri a host that it is for."),
            new(ServerRemedies.PublishPrivateDelegate, "ServeProxy", "If that is meant, give -AllowPrivateNetwork."),
            new(ServerRemedies.AllowHost, "HostName", "If it should, add the name to -HostName."),
            new(
                ServerRemedies.ProvidePrivateKey,
                "Certificate",
                "Give -Certificate a .pfx file, or a certificate from the store that has its key."
            ),
        ];
}
