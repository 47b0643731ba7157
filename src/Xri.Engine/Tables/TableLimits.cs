namespace Xri.Engine.Tables;

/// <summary>The sizes past which a table is refused, or a part of it is cut.</summary>
internal static class TableLimits
{
    /// <summary>The characters in one row.</summary>
    public const int RowLength = 2 * 1024 * 1024;

    /// <summary>The bytes that an .xlsx or gzip file unpacks to.</summary>
    public const long UnpackedBytes = 2L * 1024 * 1024 * 1024;

    /// <summary>The bytes of XML in one row of a sheet, or in one of its texts.</summary>
    public const int RowXmlBytes = 16 * 1024 * 1024;

    /// <summary>The bytes in an .xls file, or in a part of an .xlsx file that is held in memory.</summary>
    public const int HeldBytes = 128 * 1024 * 1024;

    /// <summary>The cells that are read from a sheet, counting the gaps in its rows.</summary>
    public const int SheetCells = 256 * 1024 * 1024;

    // These three are Excel's own.
    public const int SheetRows = 1_048_576;
    public const int SheetColumns = 16_384;
    public const int CellLength = 32_767;
}
