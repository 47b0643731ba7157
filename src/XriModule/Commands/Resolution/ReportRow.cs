using System.Collections;
using System.Reflection;
using XriModule.Binding;
using XriModule.Commands.Inventory;

namespace XriModule.Commands.Resolution;

/// <summary>The columns that -AsReport adds to an input's own. A result and a failure fill the same ones.</summary>
internal interface IReport<in T>
{
    /// <summary>The PowerShell type name of the rows, by which they find their view.</summary>
    string TypeName { get; }

    void Fill(ReportRow row, T result);

    void Fill(ReportRow row, XriException failure);
}

/// <summary>One row of a report: a copy of the input's own columns, and then what became of it.</summary>
internal sealed class ReportRow
{
    private const string Xri = nameof(XriReference.Xri);
    private const string Syntax = nameof(XriReference.Syntax);

    // The item's properties that an export has no column for.
    private static readonly string[] s_notExported =
    [
        nameof(XriInventoryItem.IsRepaired),
        nameof(XriInventoryItem.Authority),
    ];

    private static readonly PropertyInfo[] s_itemColumns =
    [
        .. typeof(XriInventoryItem).GetProperties().Where(property => !s_notExported.Contains(property.Name)),
    ];

    private readonly List<(string Column, object? Value)> _cells = new(capacity: 24);
    private readonly bool _isInventoryItem;

    /// <summary>Copies the input at once, because a script may reuse the object before the row is written.</summary>
    /// <param name="input">The input.</param>
    /// <param name="defaultSyntax">The version for a row that states none.</param>
    /// <param name="isDirect">Whether it comes straight from an import, which gives its columns no properties.</param>
    public ReportRow(XriInput input, XriSyntax defaultSyntax, bool isDirect)
    {
        _isInventoryItem = PSObjects.Unwrap(input.Value) is XriInventoryItem;
        switch (PSObjects.Unwrap(input.Value))
        {
            case XriInventoryItem item when isDirect:
                CopyItem(item);
                CopyColumns(item.GetColumns());
                break;
            case XriInventoryItem item:
                CopyItem(item);
                CopyAddedProperties(PSObject.AsPSObject(input.Value));
                break;
            case IDictionary entries:
                CopyEntries(entries);
                break;
            case var _ when input.IsText:
                Set(Xri, input.GetText());
                break;
            default:
                CopyProperties(PSObject.AsPSObject(input.Value));
                break;
        }

        if (IndexOf(Syntax) < 0)
        {
            Set(Syntax, defaultSyntax);
        }
    }

    /// <summary>Text that could be either version stays open, so that a retry or a worker tries both too.</summary>
    public static XriSyntax SyntaxToTry(XriReference xri) =>
        xri.GetAlternateReading() is null ? xri.Syntax : XriSyntax.Auto;

    /// <summary>A column that the row has already keeps its place, so a row that is retried does not grow.</summary>
    public void Set(string column, object? value)
    {
        var index = IndexOf(column);
        if (index < 0)
        {
            _cells.Add((column, value));
        }
        else
        {
            _cells[index] = (_cells[index].Column, value);
        }
    }

    /// <summary>Why an inventory found the row broken, or null if it did not, or the row has been mended.</summary>
    public XriException? FindOwnFailure()
    {
        if (
            TextOf(Xri) is not null
            || TextOf(nameof(XriInventoryItem.ErrorKind)) is not { } kind
            || TextOf(nameof(XriInventoryItem.Error)) is not { } error
        )
        {
            return null;
        }

        var code = kind.ToEnum<XriErrorCode>();
        var isAboutXri = code is XriErrorCode.EmptyInput or XriErrorCode.RelativeXri;
        return new XriException(isAboutXri ? code!.Value : XriErrorCode.InvalidXri, error);
    }

    public void ReadAs(XriReference xri) => Set(Syntax, SyntaxToTry(xri));

    public void ResolvedAs(XriReference xri)
    {
        Set(Syntax, xri.Syntax);
        if (_isInventoryItem)
        {
            Set(nameof(XriInventoryItem.Canonical), xri.Canonical);
            Set(nameof(XriInventoryItem.Key), xri.Key);
            Set(nameof(XriInventoryItem.Uri), xri.ToUri());
        }
    }

    public PipedRow ToPipedRow() => new(_cells);

    public PSObject ToObject(string typeName)
    {
        var row = new PSObject();
        row.TypeNames.Insert(0, typeName);
        foreach (var (column, value) in _cells)
        {
            row.Properties.Add(new PSNoteProperty(column, value), preValidated: true);
        }

        return row;
    }

    // The engine's other objects are results and not rows: they have lists and objects inside.
    private static bool IsResult(PSObject item) =>
        item.TypeNames.Any(name =>
            name.Contains("Xri.Engine.") && !name.EndsWith(nameof(XriInventoryItem), StringComparison.Ordinal)
        );

    private static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.Value;
        }
        catch (GetValueException)
        {
            // Export-Csv leaves such a cell empty too.
            return null;
        }
    }

    private int IndexOf(string column)
    {
        for (var i = 0; i < _cells.Count; i++)
        {
            if (_cells[i].Column.Length == column.Length && _cells[i].Column.EqualsIgnoreCase(column))
            {
                return i;
            }
        }

        return -1;
    }

    private string? TextOf(string column) =>
        IndexOf(column) is >= 0 and var index ? PSObjects.ToText(_cells[index].Value).NullIfBlank() : null;

    // Listing a .NET object's properties through PowerShell would cost more than resolving its XRI.
    private void CopyItem(XriInventoryItem item)
    {
        foreach (var property in s_itemColumns)
        {
            _cells.Add((property.Name, property.GetValue(item)));
        }
    }

    private void CopyColumns(IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        for (var i = 0; i < columns.Count; i++)
        {
            _cells.Add((columns[i].Key, ColumnProperties.ValueOf(columns, i)));
        }
    }

    private void CopyAddedProperties(PSObject wrapper)
    {
        foreach (var property in ((PSMemberSet)wrapper.Members[PSObject.ExtendedMemberSetName]).Properties)
        {
            Set(property.Name, ValueOf(property));
        }
    }

    private void CopyEntries(IDictionary entries)
    {
        foreach (DictionaryEntry entry in entries)
        {
            Set(entry.Key.ToString().NullIfBlank() ?? "(blank)", entry.Value);
        }
    }

    private void CopyProperties(PSObject item)
    {
        var isResult = IsResult(item);

        // PowerShell lists the added columns first, but a report reads better with them after the object's own.
        foreach (var property in item.Properties.OrderBy(property => property is PSNoteProperty))
        {
            if (!isResult || property is PSNoteProperty || property.Name is Xri or Syntax)
            {
                _cells.Add((property.Name, ValueOf(property)));
            }
        }
    }
}
