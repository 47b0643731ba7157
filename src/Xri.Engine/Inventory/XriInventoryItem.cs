using Xri.Engine.Inventory;

namespace Xri.Engine;

/// <summary>
/// One row of an inventory, valid or not. Items are equal when their XRIs are equivalent, whatever their other columns
/// hold. Broken rows are equal when their text is the same, and sort after the valid ones.
/// </summary>
public class XriInventoryItem : IEquatable<XriInventoryItem>, IComparable<XriInventoryItem>, IComparable
{
    private readonly XriReference? _reference;
    private readonly object? _tag;
    private IReadOnlyList<KeyValuePair<string, string>> _columns;

    internal XriInventoryItem(
        Place place,
        JudgedCell cell,
        IReadOnlyList<KeyValuePair<string, string>> columns,
        XriInventoryOptions options
    )
    {
        var verdict = cell.Verdict;
        Line = place.Line;
        SourceFile = place.File;
        Input = cell.Input;
        Syntax = verdict.Syntax;
        IsRepaired = verdict.IsRepaired;
        ErrorKind = verdict.ErrorKind;
        Error = verdict.Error is null ? null : options.Adviser.Explain(verdict.Error, verdict.Remedy);
        _reference = verdict.Xri;
        _columns = columns;
        _tag = options.Tag;
    }

    /// <summary>The line on which the row starts, or its number in a worksheet, counting from 1.</summary>
    public long Line { get; }

    /// <summary>The cell, trimmed and without a spreadsheet's guard.</summary>
    public string Input { get; }

    /// <summary>The XRI after any repair, conversion or join, or null if the row is broken.</summary>
    public string? Xri => _reference?.Xri;

    /// <summary>The version in which the row was read.</summary>
    public XriSyntax Syntax { get; }

    /// <inheritdoc cref="XriReference.Canonical"/>
    public string? Canonical => _reference?.Canonical;

    /// <inheritdoc cref="XriReference.Key"/>
    public string? Key => _reference?.Key;

    /// <summary>The XRI in URI normal form.</summary>
    public string? Uri => field ??= _reference?.ToUri();

    public bool IsValid => _reference is not null;

    /// <summary>Why the row is broken, or null if it is valid.</summary>
    public string? Error { get; }

    /// <summary>A stable name for the cause of <see cref="Error"/>.</summary>
    public string? ErrorKind { get; }

    /// <summary>The line of the first equivalent row, or null if this is the first.</summary>
    public long? DuplicateOfLine => First?.Line;

    /// <summary>The file of that line, when it is not this row's own.</summary>
    public string? DuplicateOfFile => First?.File == SourceFile ? null : First?.File;

    /// <summary>The file that <see cref="Line"/> refers to, or null for a row that came from memory.</summary>
    public string? SourceFile { get; }

    /// <summary>Whether it took a repair to make <see cref="Xri"/> of <see cref="Input"/>.</summary>
    public bool IsRepaired { get; }

    /// <summary>The authority in canonical form, such as <c>@example.lab</c>, or null if the row is broken.</summary>
    public string? Authority => field ??= _reference?.CanonicalAuthority;

    internal Place? First { get; init; }

    public static bool operator ==(XriInventoryItem? left, XriInventoryItem? right) => Equals(left, right);

    public static bool operator !=(XriInventoryItem? left, XriInventoryItem? right) => !Equals(left, right);

    public static bool operator <(XriInventoryItem? left, XriInventoryItem? right) => Compare(left, right) < 0;

    public static bool operator <=(XriInventoryItem? left, XriInventoryItem? right) => Compare(left, right) <= 0;

    public static bool operator >(XriInventoryItem? left, XriInventoryItem? right) => Compare(left, right) > 0;

    public static bool operator >=(XriInventoryItem? left, XriInventoryItem? right) => Compare(left, right) >= 0;

    /// <summary>
    /// The other columns, in order. Their names differ from each other and from this type's members, except that one
    /// may be called IsRepaired or Authority.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> GetColumns() => _columns;

    /// <summary>The parsed XRI, or null if the row is broken.</summary>
    public XriReference? GetReference() => _reference;

    /// <summary>The <see cref="XriInventoryOptions.Tag"/> with which the row was read.</summary>
    public object? GetTag() => _tag;

    /// <summary>The same row with other columns in place of its own. Names that collide are changed.</summary>
    public XriInventoryItem WithColumns(IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        if (columns.Select(AsTuple).SequenceEqual(_columns.Select(AsTuple)))
        {
            return this;
        }

        var copy = (XriInventoryItem)MemberwiseClone();
        copy._columns = new UserColumnNames().Rename(columns);
        return copy;
    }

    public bool Equals(XriInventoryItem? other) => CompareTo(other) == 0;

    public override bool Equals(object? obj) => Equals(obj as XriInventoryItem);

    public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(Key ?? Input);

    public int CompareTo(XriInventoryItem? other)
    {
        if (other is null)
        {
            return 1;
        }

        if (IsValid != other.IsValid)
        {
            return IsValid ? -1 : 1;
        }

        return string.CompareOrdinal(Key ?? Input, other.Key ?? other.Input);
    }

    int IComparable.CompareTo(object? obj)
    {
        if (obj is not (null or XriInventoryItem))
        {
            throw new ArgumentException("An inventory item compares only with another.", nameof(obj));
        }

        return CompareTo(obj as XriInventoryItem);
    }

    public override string ToString() => Xri ?? Input;

    // A KeyValuePair compares by reflection, and a tuple does not.
    private static (string, string) AsTuple(KeyValuePair<string, string> column) => (column.Key, column.Value);

    private static int Compare(XriInventoryItem? left, XriInventoryItem? right) =>
        Comparer<XriInventoryItem?>.Default.Compare(left, right);
}
