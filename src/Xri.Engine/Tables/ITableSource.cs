namespace Xri.Engine;

/// <summary>A text file or a sheet, whose layout has been worked out.</summary>
internal interface ITableSource : IDisposable
{
    TableLayout Layout { get; }

    /// <summary>The kind of file, in a few words.</summary>
    string Format { get; }

    /// <summary>How much has been read, from 0 to 1.</summary>
    double Progress { get; }

    /// <summary>Every row that is not blank, with the header and what is above it. They can be read once.</summary>
    IEnumerable<Row> ReadRows();
}
