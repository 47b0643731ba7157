using System.Collections;
using System.Collections.Specialized;

namespace XriModule;

/// <summary>One row of a report: a copy of the input's own columns, and then what became of it.</summary>
internal sealed class ReportRow
{
    private const string Xri = nameof(XriReference.Xri);
    private const string Syntax = nameof(XriReference.Syntax);

    private readonly OrderedDictionary _cells = new(StringComparer.OrdinalIgnoreCase);
    private readonly bool _isInventoryItem;

    /// <summary>Copies the input at once, because a script may reuse the object before the row is written.</summary>
    public ReportRow(XriInput input, XriSyntax defaultSyntax)
    {
        _isInventoryItem = PSObjects.Unwrap(input.Value) is XriInventoryItem;
        if (input.IsText)
        {
            Set(Xri, input.GetText());
        }
        else
        {
            CopyColumns(input.Value!);
        }

        if (!_cells.Contains(Syntax))
        {
            Set(Syntax, defaultSyntax);
        }
    }

    /// <summary>A column that the row has already keeps its place, so a row that is retried does not grow.</summary>
    public void Set(string column, object? value) => _cells[column] = value;

    /// <summary>Text that could be either version stays open, so that a retry tries both as well.</summary>
    public void ReadAs(XriReference xri) =>
        Set(Syntax, xri.GetAlternateReading() is null ? xri.Syntax : XriSyntax.Auto);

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

    public PSObject ToObject(string typeName)
    {
        var row = new PSObject();
        row.TypeNames.Insert(0, typeName);
        foreach (DictionaryEntry cell in _cells)
        {
            row.Properties.Add(new PSNoteProperty((string)cell.Key, cell.Value), preValidated: true);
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

    private void CopyColumns(object value)
    {
        if (PSObjects.Unwrap(value) is IDictionary entries)
        {
            foreach (DictionaryEntry entry in entries)
            {
                Set(entry.Key.ToString().NullIfBlank() ?? "(blank)", entry.Value);
            }

            return;
        }

        var item = PSObject.AsPSObject(value);
        var isResult = IsResult(item);

        // PowerShell lists the added columns first, but a report reads better with them after the object's own.
        foreach (var property in item.Properties.OrderBy(property => property is PSNoteProperty))
        {
            if (!isResult || property is PSNoteProperty || property.Name is Xri or Syntax)
            {
                Set(property.Name, ValueOf(property));
            }
        }
    }
}
