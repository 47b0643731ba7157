namespace Xri.Engine;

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
