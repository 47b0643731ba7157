using System.Text;

namespace Xri.Engine;

/// <summary>How to read a list or table of XRIs. Whatever is left unset is worked out from the file.</summary>
public record XriTableOptions
{
    /// <summary>The value of <see cref="Delimiter"/> that reads every line as one cell.</summary>
    public const char NoDelimiter = '\0';

    /// <summary>The encoding of a text file. A byte-order mark overrides it.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>What divides the columns of a text file.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The name of the sheet to read from a workbook, or its number from 1.</summary>
    public string? Worksheet { get; init; }

    /// <summary>The name of the column that holds the XRIs, or its number from 1.</summary>
    public string? Column { get; init; }

    /// <summary>Takes the first row as data, whatever it looks like.</summary>
    public bool NoHeader { get; init; }

    /// <summary>Hears of each guess that could be wrong, and of each line that is skipped.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Hears, in place of <see cref="Warn"/>, of rows that could be meant in the other version.</summary>
    public Action<string>? Hint
    {
        get => field ?? Warn;
        init;
    }

    /// <summary>Words the cure that ends a warning, or a broken row's error.</summary>
    public XriAdviser? Adviser { get; init; }
}
