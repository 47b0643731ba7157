namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfHosting =>
        [
            new(ServerRemedies.ChooseAnotherPort, "Port", "Choose another -Port, or leave it out to get a free one."),
            new(ServerRemedies.ChooseAnotherAddress, "Address", "Give -Address one of this computer's addresses."),
            new(ServerRemedies.AllowHost, "HostName", "If it should, add the name to -HostName."),
            new(
                ServerRemedies.ProvidePrivateKey,
                "Certificate",
                "Give -Certificate a .pfx file, or a certificate from the store that has its key."
            ),
        ];
}
