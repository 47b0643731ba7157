using System.Xml;

namespace Xri.Engine;

/// <summary>The ways in which a workbook is refused.</summary>
internal static class WorkbookFailures
{
    private const int Mebibyte = 1024 * 1024;

    public static bool IsDamage(Exception e) => e is InvalidDataException or XmlException;

    public static XriException Damaged(TableRequest request, Exception cause) =>
        request.Unsupported($"is damaged, or is not an Excel workbook: {cause.Message}", cause: cause);

    public static XriException TooLarge(TableRequest request, string predicate, long bytes) =>
        TooLarge(request, $"{predicate} the limit of {DisplayText.Number(bytes / Mebibyte)} MiB");

    public static XriException TooLarge(TableRequest request, string predicate) =>
        new(XriErrorCode.WorkbookTooLarge, $"{request.File} {predicate}. Save the sheet as CSV, and read that.");
}
