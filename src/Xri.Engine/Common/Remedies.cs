namespace Xri.Engine;

/// <summary>What gets a caller past text that cannot be read as it stands.</summary>
public static class SyntaxRemedies
{
    /// <summary>Read the text in the version that the subject names: <c>V1</c> or <c>V2</c>.</summary>
    public static XriRemedy ChangeSyntax { get; } = new(nameof(ChangeSyntax));

    /// <summary>Say which version the text is in, since it could be either.</summary>
    public static XriRemedy ChooseSyntax { get; } = new(nameof(ChooseSyntax));

    /// <summary>Make an XRI of the URL, with <c>XriReference.FromHttp</c>.</summary>
    public static XriRemedy ConvertHttpUrl { get; } = new(nameof(ConvertHttpUrl));

    /// <summary>Take the XRI out of the URL, with <c>Hxri.Parse</c>.</summary>
    public static XriRemedy ReadHxri { get; } = new(nameof(ReadHxri));

    /// <summary>Make the XRI absolute, with <c>XriReference.Join</c>.</summary>
    public static XriRemedy JoinToBase { get; } = new(nameof(JoinToBase));

    /// <summary><see cref="ChangeSyntax"/>, for one version.</summary>
    public static XriRemedy ReadAs(XriSyntax syntax) => ChangeSyntax.For(syntax.ToString());
}

/// <summary>The remedies for files and workbooks that were hard to read or write.</summary>
public static class TableRemedies
{
    /// <summary>Set <see cref="XriTableOptions.Encoding"/>.</summary>
    public static XriRemedy NameEncoding { get; } = new(nameof(NameEncoding));

    /// <summary>Set <see cref="XriTableOptions.Delimiter"/> to the subject.</summary>
    public static XriRemedy NameDelimiter { get; } = new(nameof(NameDelimiter));

    /// <summary>Set <see cref="XriTableOptions.Delimiter"/> to <see cref="XriTableOptions.NoDelimiter"/>.</summary>
    public static XriRemedy KeepLinesWhole { get; } = new(nameof(KeepLinesWhole));

    /// <summary>Either of those two: split the lines at the subject, or confirm that they are whole.</summary>
    public static XriRemedy SettleDelimiter { get; } = new(nameof(SettleDelimiter));

    /// <summary>Set <see cref="XriTableOptions.Column"/>.</summary>
    public static XriRemedy ChooseColumn { get; } = new(nameof(ChooseColumn));

    /// <summary>Set <see cref="XriTableOptions.NoHeader"/>, or confirm the header by naming a column of it.</summary>
    public static XriRemedy SettleHeader { get; } = new(nameof(SettleHeader));

    /// <summary>Set <see cref="XriTableOptions.Worksheet"/>.</summary>
    public static XriRemedy ChooseWorksheet { get; } = new(nameof(ChooseWorksheet));

    /// <summary>Parse the JSON, and judge its values as records.</summary>
    public static XriRemedy ParseJson { get; } = new(nameof(ParseJson));

    /// <summary>Search the file's text for XRIs, instead of reading it as a table.</summary>
    public static XriRemedy SearchText { get; } = new(nameof(SearchText));

    /// <summary>Save the data again as CSV, from where it came.</summary>
    public static XriRemedy SaveAsCsv { get; } = new(nameof(SaveAsCsv));
}

/// <summary>What a caller could change when an inventory is not read or written as intended.</summary>
public static class InventoryRemedies
{
    /// <summary>Set <see cref="XriInventoryOptions.BaseXri"/>, so that relative rows are joined to it.</summary>
    public static XriRemedy ProvideBase { get; } = new("ProvideInventoryBase");

    /// <summary>Set <see cref="XriInventoryOptions.Syntax"/>, so that no version has to be guessed.</summary>
    public static XriRemedy ChooseVersion { get; } = new("ChooseInventoryVersion");

    /// <summary>Set <see cref="XriInventoryOptions.Syntax"/> to the subject: <c>V1</c> or <c>V2</c>.</summary>
    public static XriRemedy ForceVersion { get; } = new("ForceInventoryVersion");

    /// <summary>Set <see cref="XriInventoryOptions.Form"/> to URI form, in which an HXRI stands for its XRI.</summary>
    public static XriRemedy ReadAsUris { get; } = new(nameof(ReadAsUris));

    /// <summary>Name the XRI column, which is the subject, so that the file is not read as an export.</summary>
    public static XriRemedy ReadAsPlainTable { get; } = new(nameof(ReadAsPlainTable));

    /// <summary>Say which column of the rows in memory holds the XRIs.</summary>
    public static XriRemedy NameXriColumn { get; } = new(nameof(NameXriColumn));

    /// <summary>Replace the destination although some of the input could not be read.</summary>
    public static XriRemedy ReplaceAnyway { get; } = new(nameof(ReplaceAnyway));

    /// <summary>Clear <see cref="XriInventoryWriterOptions.KeepOtherWorkbooks"/>, and lose every sheet.</summary>
    public static XriRemedy ReplaceWorkbook { get; } = new(nameof(ReplaceWorkbook));
}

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

/// <summary>The remedies for failures of roots.</summary>
public static class RootRemedies
{
    /// <summary>Give or register a root for the community that is the subject.</summary>
    public static XriRemedy ProvideRoot { get; } = new(nameof(ProvideRoot));

    /// <summary>Say which community a descriptor is the root of.</summary>
    public static XriRemedy NameCommunity { get; } = new(nameof(NameCommunity));

    /// <summary>Make sure that the community arrives as it was typed.</summary>
    public static XriRemedy CheckCommunity { get; } = new(nameof(CheckCommunity));
}

/// <summary>The remedies for failures of resolution.</summary>
public static class ResolutionRemedies
{
    /// <summary>Join the relative XRI to a base, and resolve the result.</summary>
    public static XriRemedy ResolveAgainstBase { get; } = new(nameof(ResolveAgainstBase));

    /// <summary>Parse the text as XRI 2.0, which it may have been meant as.</summary>
    public static XriRemedy ResolveAsV2 { get; } = new(nameof(ResolveAsV2));

    /// <summary>Use the version that the root serves, or a root that serves the XRI's version.</summary>
    public static XriRemedy MatchRootVersion { get; } = new(nameof(MatchRootVersion));
}

/// <summary>What a caller could change about a zone or its export.</summary>
public static class ZoneRemedies
{
    /// <summary>Read the zone, or the row, as XRI 2.0.</summary>
    public static XriRemedy ReadZoneAsV2 { get; } = new(nameof(ReadZoneAsV2));

    /// <summary>Ignore those of the subject's columns that are the user's own.</summary>
    public static XriRemedy IgnoreColumn { get; } = new(nameof(IgnoreColumn));

    /// <summary>Serve the zone with <see cref="XriAuthorityServer"/> instead of exporting it.</summary>
    public static XriRemedy ServeEmbedded { get; } = new(nameof(ServeEmbedded));
}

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
