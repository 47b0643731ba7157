namespace Xri.Engine;

/// <summary>Whether two XRIs are equivalent, and why or why not.</summary>
public sealed class XriComparison
{
    private readonly XriReference _reference;
    private readonly XriReference _difference;
    private readonly string? _sameAuthorityBecause;

    /// <summary>Compares two XRIs by their text alone.</summary>
    public XriComparison(XriReference reference, XriReference difference)
        : this(reference, difference, sameAuthorityBecause: null) { }

    /// <summary>Compares two XRIs whose authorities resolution has shown to be the same, if a reason is given.</summary>
    internal XriComparison(XriReference reference, XriReference difference, string? sameAuthorityBecause)
    {
        ArgumentNullException.ThrowIfNull(reference);
        ArgumentNullException.ThrowIfNull(difference);
        (_reference, _difference, _sameAuthorityBecause) = (reference, difference, sameAuthorityBecause);
        IsEquivalent = sameAuthorityBecause is null ? reference == difference : FindDifference() is null;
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

        return KeyWriter
            .WriteParts(_reference.Parts)
            .Zip(KeyWriter.WriteParts(_difference.Parts), (left, right) => (left, right))
            .Skip(_sameAuthorityBecause is null ? 0 : 1)
            .Where(pair => pair.left.Key != pair.right.Key)
            .Select(pair => $"The {pair.left.Part} differs: {Show(pair.left.Text)} and {Show(pair.right.Text)}.")
            .FirstOrDefault();

        static string Show(string text) => text.Length == 0 ? "none" : DisplayText.Quote(text);
    }

    private IEnumerable<string> FindRules() =>
        _sameAuthorityBecause is not null ? [_sameAuthorityBecause]
        : _reference.Xri == _difference.Xri ? ["Identical text (2.4.2)"]
        : KeyWriter
            .FindRules(_reference.Parts)
            .Union(KeyWriter.FindRules(_difference.Parts))
            .DefaultIfEmpty(EquivalenceRule.Scheme)
            .OrderBy(rule => rule)
            .Select(rule => rule.Describe());
}
