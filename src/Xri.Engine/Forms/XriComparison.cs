using Xri.Engine.Forms;

namespace Xri.Engine;

/// <summary>Whether two XRIs are equivalent, and why or why not.</summary>
public sealed class XriComparison
{
    private readonly XriReference _reference;
    private readonly XriReference _difference;
    private readonly string? _sameAuthorityBecause;

    /// <summary>
    /// Compares two XRIs by their text alone. One whose version was only a guess takes the version of the other.
    /// </summary>
    public XriComparison(XriReference reference, XriReference difference)
        : this(reference, difference, sameAuthorityBecause: null) { }

    /// <summary>If a reason is given, resolution has shown that the two authorities are the same.</summary>
    internal XriComparison(XriReference reference, XriReference difference, string? sameAuthorityBecause)
    {
        ArgumentNullException.ThrowIfNull(reference);
        ArgumentNullException.ThrowIfNull(difference);
        _reference = reference.InVersionOf(difference);
        _difference = difference.InVersionOf(reference);
        _sameAuthorityBecause = sameAuthorityBecause;
        IsEquivalent = sameAuthorityBecause is null ? _reference == _difference : FindDifference() is null;
    }

    public string ReferenceXri => _reference.Xri;

    public string DifferenceXri => _difference.Xri;

    public bool IsEquivalent { get; }

    /// <summary>The rules that make the two spellings the same. Empty if they are not.</summary>
    public XriCollection<string> Rules => (IsEquivalent ? FindRules() : []).ToCollection();

    /// <summary>The first part in which the two differ, or null.</summary>
    public string? Difference =>
        IsEquivalent ? null : FindDifference() ?? "They differ in a cross-reference of the query or fragment.";

    public override string ToString() => IsEquivalent.ToString();

    private string? FindDifference()
    {
        if (_reference.Syntax != _difference.Syntax)
        {
            return $"The syntax differs: {_reference.Syntax} and {_difference.Syntax}.";
        }

        var left = KeyWriter.WriteParts(_reference);
        var right = KeyWriter.WriteParts(_difference);
        for (var i = _sameAuthorityBecause is null ? 0 : 1; i < left.Length; i++)
        {
            if (left[i].Key != right[i].Key)
            {
                return $"The {left[i].Name} differs: {Show(left[i].Text)} and {Show(right[i].Text)}.";
            }
        }

        return null;

        static string Show(string text) => text.Length == 0 ? "none" : DisplayText.Quote(text);
    }

    private IEnumerable<string> FindRules()
    {
        if (_sameAuthorityBecause is not null)
        {
            return [_sameAuthorityBecause];
        }

        if (_reference.Xri == _difference.Xri)
        {
            return ["Identical text (2.4.2)"];
        }

        var rules = KeyWriter.FindRules(_reference).Union(KeyWriter.FindRules(_difference));
        return rules.DefaultIfEmpty(EquivalenceRule.Scheme).OrderBy(rule => rule).Select(rule => rule.Describe());
    }
}
