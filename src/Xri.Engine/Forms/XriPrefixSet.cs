using Xri.Engine.Forms;

namespace Xri.Engine;

/// <summary>
/// The XRIs at or below some prefixes. A prefix matches by equivalence and by whole parts: <c>=example.sales</c>
/// matches <c>=Example.Sales.uk/a</c>, and not <c>=example.salesforce</c>. It is safe to share between threads.
/// </summary>
public sealed class XriPrefixSet
{
    private readonly PrefixTable _table;
    private readonly bool _hasV2;

    /// <exception cref="XriException">A prefix is relative, or has a query or fragment.</exception>
    public XriPrefixSet(IEnumerable<XriReference> prefixes)
    {
        ArgumentNullException.ThrowIfNull(prefixes);
        var given = prefixes.ToList();
        _table = new PrefixTable(given.SelectMany(Prefix.ReadingsOf));
        _hasV2 = given.Exists(prefix => prefix.Syntax == XriSyntax.V2);
    }

    /// <summary>Whether the XRI starts with a prefix. One that could be either version takes the prefix's.</summary>
    public bool Contains(XriReference xri)
    {
        ArgumentNullException.ThrowIfNull(xri);
        if (_table.FindLongest(xri) is not null)
        {
            return true;
        }

        return _hasV2 && xri.GetAlternateReading() is { } v2 && _table.FindLongest(v2) is not null;
    }
}
