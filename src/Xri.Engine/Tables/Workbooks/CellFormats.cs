using System.Globalization;
using Xri.Engine.Gateway;

namespace Xri.Engine;

/// <summary>The number formats of an .xlsx, by which its numbers and dates are shown.</summary>
internal sealed class CellFormats(bool countsFrom1904)
{
    private readonly List<int> _formatOfStyle = [];
    private readonly Dictionary<int, string> _customCodes = [];
    private readonly NumberDisplay _display = new(countsFrom1904);

    public void Load(XmlPart styles)
    {
        // Other sections have elements of the same names.
        var section = "";
        while (styles.NextElement())
        {
            if (styles.Depth == 1)
            {
                section = styles.Name;
            }
            else if (section == "cellXfs" && styles.Name == "xf")
            {
                _formatOfStyle.Add(styles.Number("numFmtId") ?? 0);
            }
            else if (section == "numFmts" && styles.Number("numFmtId") is { } id)
            {
                _customCodes[id] = styles.Attribute("formatCode") ?? "General";
            }
        }
    }

    public string ShowNumber(string stored, int style)
    {
        var isNumber = double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber ? Show(number, style) : stored;
    }

    public string ShowDate(string stored, int style)
    {
        var isDate = DateTime.TryParse(
            stored,
            CultureInfo.InvariantCulture,
            DateTimeStyles.RoundtripKind,
            out var date
        );
        return isDate ? Show(date, style) : stored;
    }

    private string Show(object value, int style)
    {
        var id = style < _formatOfStyle.Count ? _formatOfStyle[style] : 0;
        _customCodes.TryGetValue(id, out var code);
        return _display.Show(value, id, code);
    }
}
