using System.Globalization;
using Xri.Engine.Tables;

namespace Xri.Engine.Inventory;

/// <summary>
/// The columns of a table that have the names of an export's. Users give their own columns such names too, so the
/// values show whose they are.
/// </summary>
internal sealed class ExportColumns
{
    // With this many filled columns that look exported, another that does not was edited.
    private const int EnoughColumns = 4;

    // A spreadsheet saves True and False in its own language.
    private static readonly HashSet<string> s_booleans = new(
        (
            "TRUE FALSE WAHR FALSCH VRAI FAUX VERDADERO VERDADEIRO VERO FALSO WAAR ONWAAR SANT FALSKT SAND FALSK SANN "
            + "USANN TOSI EPÄTOSI PRAWDA FAŁSZ PRAVDA NEPRAVDA IGAZ HAMIS DOĞRU YANLIŞ ИСТИНА ЛОЖЬ"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private readonly TableLayout _layout;
    private readonly bool _isGuarded;
    private readonly Dictionary<string, int> _indexes;

    /// <param name="layout">The header, from which any of the export's columns may be missing.</param>
    /// <param name="firstRows">Some rows from below it.</param>
    /// <param name="isGuarded">Whether cells carry the apostrophes that keep a spreadsheet from running them.</param>
    public ExportColumns(TableLayout layout, IReadOnlyList<Row> firstRows, bool isGuarded)
    {
        _layout = layout;
        _isGuarded = isGuarded;
        var names = InventoryColumns.OwnAmong(layout.Header);
        _indexes = names.ToDictionary(name => name, layout.IndexOf);
        var fitting = names.FindAll(name => MostValuesFit(name, firstRows));
        var filled = fitting.Count(name => firstRows.Any(row => ValueOf(row, name).HasText()));
        var areMostThere = fitting.Count * 2 > InventoryColumns.Own.Count;
        HaveExportedValues = fitting.Count == names.Count || areMostThere || filled >= EnoughColumns;
        foreach (var name in FindCopiedProperties(firstRows))
        {
            _indexes.Add(name, layout.IndexOf(name));
        }
    }

    /// <summary>Whether an export could have written the first rows, if some were edited since.</summary>
    public bool HaveExportedValues { get; }

    public bool Has(string name) => _indexes.ContainsKey(name);

    public bool Has(int column) => _indexes.ContainsValue(column);

    /// <summary>The value in one of these columns, which is empty if the column is missing.</summary>
    public string ValueOf(Row row, string name) => _indexes.TryGetValue(name, out var i) ? Unguard(row[i]) : "";

    public string Unguard(string cell) => _isGuarded ? SpreadsheetCells.Unguard(cell) : cell;

    public long? NumberOf(Row row, string name)
    {
        const NumberStyles Style = NumberStyles.AllowDecimalPoint;
        return long.TryParse(ValueOf(row, name).Trim(), Style, CultureInfo.InvariantCulture, out var n) ? n : null;
    }

    /// <summary>A line that was appended to the file has all its text in the first column.</summary>
    public bool IsAppended(Row row) =>
        !ValueOf(row, "Input").HasText() && !ValueOf(row, "Xri").HasText() && NumberOf(row, "Line") is null;

    /// <summary>The columns in which a row has what no export writes there, or null if there are none.</summary>
    public List<string>? FindUsersValues(Row row)
    {
        List<string>? names = null;
        foreach (var column in _indexes)
        {
            var cell = row[column.Value];
            if (cell.Length > 0 && IsUsersValue(row, column.Key, Unguard(cell)))
            {
                names ??= [];
                names.Add(column.Key);
            }
        }

        return names;
    }

    private static bool IsErrorKind(string value) =>
        value.ToEnum<XriSyntaxErrorKind>() is not null
        || value.ToEnum<RowFault>() is not null
        || CellJudge.OwnErrorKinds.Contains(value);

    private bool IsUsersValue(Row row, string name, string cell)
    {
        var value = cell.Trim();
        var fits = name switch
        {
            _ when value.Length == 0 => true,
            "Line" => NumberOf(row, name) is not null || IsAppended(row),
            "Syntax" => value.ToEnum<XriSyntax>() is not null,
            "Canonical" or "Uri" => SpreadsheetCells.LooksLikeXri(value),
            "Key" => SpreadsheetCells.LooksLikeXri(value) || value.HasPrefix("v2:"),
            "IsValid" => s_booleans.Contains(value) && !IsMarkedBrokenWithoutCause(row),
            "Error" => ValueOf(row, "ErrorKind").HasText() || (value.EndsWith('.') && !IsMarkedValid(row)),
            "ErrorKind" => IsErrorKind(value) || (ValueOf(row, "Input").HasText() && !ValueOf(row, "Xri").HasText()),
            "DuplicateOfLine" => NumberOf(row, name) is not null,
            _ => true,
        };

        // Exports that were joined into one file repeat their header.
        return !fits && value != name && !SpreadsheetCells.IsError(value);
    }

    private bool IsMarkedValid(Row row) => ValueOf(row, "IsValid").EqualsIgnoreCase(bool.TrueString);

    /// <summary>A broken row whose Xri was filled in afterwards still has its Input or its error.</summary>
    private bool IsMarkedBrokenWithoutCause(Row row) =>
        ValueOf(row, "IsValid").EqualsIgnoreCase(bool.FalseString)
        && ValueOf(row, "Xri").HasText()
        && !(ValueOf(row, "Input") + ValueOf(row, "Error") + ValueOf(row, "ErrorKind")).HasText();

    private bool MostValuesFit(string name, IReadOnlyList<Row> rows)
    {
        // An export has an Input beside every Xri.
        var filled = rows.Where(row => ValueOf(row, name == "Input" ? "Xri" : name).HasText()).ToList();
        var misfits = filled.Count(row =>
            name == "Input" ? HasUnrelatedInput(row) : IsUsersValue(row, name, ValueOf(row, name))
        );
        return misfits * 2 <= filled.Count;
    }

    private bool HasUnrelatedInput(Row row)
    {
        var input = SpreadsheetCells.Clean(ValueOf(row, "Input"));
        return !SpreadsheetCells.HoldsXri(input)
            && ParseOrNull(row, "Xri") is { } xri
            && !Derivations.LeadsTo(input, xri, XriForm.Xri, out _);
    }

    private XriReference? ParseOrNull(Row row, string name) =>
        XriReference.ParseOrNull(ValueOf(row, name), ValueOf(row, "Syntax").ToEnum<XriSyntax>() ?? XriSyntax.Auto);

    /// <summary>
    /// An export has no column for an item's last two properties, but a copy of all its properties has. In a copy they
    /// follow the other properties, and the user's columns, which may have those names too, come first.
    /// </summary>
    private List<string> FindCopiedProperties(IReadOnlyList<Row> rows)
    {
        const string IsRepaired = nameof(XriInventoryItem.IsRepaired);
        const string Authority = nameof(XriInventoryItem.Authority);
        string[] both = [IsRepaired, Authority];
        var end = _indexes.Values.DefaultIfEmpty().Max();
        var missing = both.Where(name => !_layout.Header.Take(end).Any(name.EqualsIgnoreCase)).ToList();
        var follow = _layout.Header.Skip(end + 1).Take(missing.Count).SequenceEqual(missing);
        var isCopy = follow && Has("DuplicateOfFile") && !_layout.IsWorkbook && rows.All(HasItemsValues);
        return isCopy ? missing : [];

        // An export would have put an apostrophe before the authority.
        bool HasItemsValues(Row row) =>
            missing.TrueForAll(name =>
            {
                var cell = row[_layout.IndexOf(name)];
                return name == IsRepaired
                    ? s_booleans.Contains(cell)
                    : cell == (ParseOrNull(row, "Canonical")?.CanonicalAuthority ?? "");
            });
    }
}
