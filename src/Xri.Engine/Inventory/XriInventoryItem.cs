namespace Xri.Engine;

/// <summary>One row of an inventory, valid or not.</summary>
public sealed class XriInventoryItem
{
    private readonly Verdict _verdict;
    private readonly Place? _first;
    private readonly IReadOnlyList<KeyValuePair<string, string>> _columns;

    internal XriInventoryItem(
        Place place,
        string input,
        Verdict verdict,
        Place? first,
        IReadOnlyList<KeyValuePair<string, string>> columns
    ) =>
        (Line, SourceFile, Input, _verdict, _first, _columns) = (
            place.Line,
            place.File,
            input,
            verdict,
            first,
            columns
        );

    /// <summary>The line on which the row starts, counting from 1.</summary>
    public long Line { get; }

    /// <summary>The cell, trimmed and without a spreadsheet's guard.</summary>
    public string Input { get; }

    /// <summary>The XRI after any repair, conversion or join, or null if the row is broken.</summary>
    public string? Xri => Reference?.Xri;

    /// <summary>The version in which the row was read.</summary>
    public XriSyntax Syntax => _verdict.Syntax;

    public string? Canonical => Reference?.Canonical;

    public string? Key => Reference?.Key;

    public string? Uri => Reference?.ToUri();

    public bool IsValid => Reference is not null;

    public string? Error => _verdict.Error;

    /// <summary>A stable name for the cause of <see cref="Error"/>.</summary>
    public string? ErrorKind => _verdict.ErrorKind;

    /// <summary>The line of the first equivalent row, or null if this is the first.</summary>
    public long? DuplicateOfLine => _first?.Line;

    /// <summary>The file of that line, when it is not this row's own.</summary>
    public string? DuplicateOfFile => _first?.File == SourceFile ? null : _first?.File;

    public string? SourceFile { get; }

    internal XriReference? Reference => _verdict.Xri;

    /// <summary>The row's other columns, in order. Their names differ from each other and from this type's members.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> GetColumns() => _columns;

    public override string ToString() => Xri ?? Input;
}

/// <summary>Where a row stands.</summary>
internal readonly record struct Place(string? File, long Line);

/// <summary>What a cell turned out to be: an XRI, or an error.</summary>
internal readonly record struct Verdict(
    XriSyntax Syntax,
    XriReference? Xri,
    string? ErrorKind = null,
    string? Error = null
);
