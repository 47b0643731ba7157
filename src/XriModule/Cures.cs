namespace XriModule;

/// <summary>How a PowerShell user applies one of the engine's remedies.</summary>
/// <param name="Remedy">What the engine suggests.</param>
/// <param name="Parameter">The parameter that a cmdlet must have to give this advice, or null if any may.</param>
/// <param name="Advice">A whole sentence, in which <c>{subject}</c> stands for the remedy's subject.</param>
internal sealed record Cure(XriRemedy Remedy, string? Parameter, string Advice);

/// <summary>The advice for each remedy. Of several, the best comes first.</summary>
internal static class Cures
{
    private static readonly Cure[] s_all =
    [
        new(SyntaxRemedies.ChangeSyntax, "Syntax", "Use -Syntax {subject}, or set $XriSyntaxPreference = 'Auto'."),
        new(SyntaxRemedies.ChangeSyntax, null, "Set $XriSyntaxPreference to '{subject}' or 'Auto'."),
        new(SyntaxRemedies.ChooseSyntax, "Syntax", "Say which it is with -Syntax V1 or -Syntax V2."),
        new(SyntaxRemedies.ConvertHttpUrl, "FromHttp", "Use -FromHttp to turn it into an XRI."),
        new(SyntaxRemedies.ConvertHttpUrl, null, "ConvertTo-Xri -FromHttp turns one into an XRI."),
        new(SyntaxRemedies.ReadHxri, null, "ConvertFrom-XriUri -Syntax V2 reads it."),
        new(SyntaxRemedies.JoinToBase, null, "You can also join it to a base with Join-Xri."),
        new(TableRemedies.NameEncoding, "Encoding", "If you know its encoding, name it with -Encoding."),
        new(TableRemedies.NameDelimiter, "Delimiter", "-Delimiter '{subject}' splits them at the other."),
        new(TableRemedies.KeepLinesWhole, "Delimiter", "-Delimiter None keeps the lines whole."),
        new(
            TableRemedies.SettleDelimiter,
            "Delimiter",
            "-Delimiter '{subject}' splits the lines, and -Delimiter None confirms that they are whole."
        ),
        new(TableRemedies.ChooseColumn, "Column", "Choose one with -Column, by name or number."),
        new(TableRemedies.ChooseColumn, null, "Give the right column the name Xri."),
        new(
            TableRemedies.SettleHeader,
            "NoHeader",
            "-NoHeader reads it as a row, and -Column with the name of the XRI column confirms it."
        ),
        new(TableRemedies.ChooseWorksheet, "Worksheet", "Choose a sheet with -Worksheet, by name or number."),
        new(
            TableRemedies.ParseJson,
            "Column",
            "Read it with (Get-Content -Raw <file> | ConvertFrom-Json) | ConvertTo-XriInventory."
        ),
        new(TableRemedies.ParseJson, null, "Read it with ConvertFrom-Json, and pipe in the objects."),
        new(TableRemedies.SearchText, "Column", "Find-Xri picks the XRIs out of any text."),
        new(
            TableRemedies.SaveAsCsv,
            null,
            "Format-Table, Format-List and the > operator write such text. Save the data with Export-Csv instead."
        ),
        new(InventoryRemedies.ProvideBase, "BaseXri", "If it is a relative one, pass -BaseXri."),
        new(InventoryRemedies.ChooseVersion, "Syntax", "Pass -Syntax V1 or -Syntax V2 to decide for every row."),
        new(InventoryRemedies.ForceVersion, "Syntax", "Use -Syntax {subject}."),
        new(InventoryRemedies.ReadAsUris, "Form", "Pass -Form Uri to read the XRI in it."),
        new(InventoryRemedies.ReadAsUris, null, "Import-XriInventory -Form Uri reads the XRI in it."),
        new(InventoryRemedies.ReadAsPlainTable, "Column", "If they are your own, pass -Column {subject}."),
        new(InventoryRemedies.NameXriColumn, null, "Pipe the rows through ConvertTo-XriInventory first."),
        new(InventoryRemedies.ReplaceAnyway, "Force", "Fix the import, or pass -Force to export without them."),
        new(InventoryRemedies.ReplaceWorkbook, "Force", "-Force replaces it, and all its sheets are lost."),
        new(HttpRemedies.AllowHttp, "RequireHttps", "Use an https address, or leave out -RequireHttps."),
        new(HttpRemedies.AllowPrivateNetwork, "AllowPrivateNetwork", "-AllowPrivateNetwork permits that."),
        new(
            HttpRemedies.ProvideCredential,
            "Credential",
            "Pass -Credential, -Token or -Certificate, and -TrustedOrigin if this origin is not a root's."
        ),
        new(HttpRemedies.ProvideProxyCredential, "ProxyCredential", "Pass the proxy's login as -ProxyCredential."),
        new(HttpRemedies.TrustOrigin, "TrustedOrigin", "If you trust it, name it in -TrustedOrigin."),
        new(
            HttpRemedies.TrustCertificate,
            "TrustedCertificate",
            "If a private CA issued the certificate, pass its root as -TrustedCertificate, "
                + "and -TrustedOrigin if this origin is not a root's."
        ),
        new(HttpRemedies.RequireHttps, "RequireHttps", "-RequireHttps prevents that."),
        new(HttpRemedies.RaiseTimeout, "TimeoutSec", "-TimeoutSec sets the limit."),
        new(HttpRemedies.WriteToFile, "OutFile", "Use -OutFile."),
        new(
            RootRemedies.ProvideRoot,
            "Root",
            "Pass -Root @{ '{subject}' = ... }, or store a root with Register-XriRoot."
        ),
        new(RootRemedies.ProvideRoot, null, "Store one with Register-XriRoot."),
        new(RootRemedies.NameCommunity, "Community", "Name it with -Community."),
        new(RootRemedies.CheckCommunity, "Community", "If you typed one, put it in single quotes."),
        new(ResolutionRemedies.ResolveAgainstBase, null, "Join it to a base first, with Join-Xri."),
        new(ResolutionRemedies.ResolveAsV2, "Syntax", "If it is XRI 2.0, use -Syntax V2."),
        new(ResolutionRemedies.MatchRootVersion, "Syntax", "Check -Syntax and the root."),
        new(ZoneRemedies.ReadZoneAsV2, "Syntax", "Use -Syntax V2, or give the row a Syntax column that says V2."),
        new(
            ZoneRemedies.IgnoreColumn,
            "IgnoreColumn",
            "Name the columns that are your own, as in -IgnoreColumn {subject}."
        ),
        new(ZoneRemedies.ServeEmbedded, null, "Remove these, or serve the zone with Start-XriAuthority."),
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

    /// <summary>The first advice for a remedy that the user of a cmdlet can follow.</summary>
    public static string? Find(XriRemedy remedy, Type cmdlet)
    {
        var cure = Array.Find(s_all, cure => cure.Remedy.Name == remedy.Name && IsOffered(cure));
        return cure?.Advice.Replace("{subject}", remedy.Subject);

        bool IsOffered(Cure cure) => cure.Parameter is null || cmdlet.GetProperty(cure.Parameter) is not null;
    }
}
