namespace Xri.Engine;

/// <summary>
/// Renames XRIs, converts them to a version and makes them canonical, in that order. It is safe to share between
/// threads.
/// </summary>
public sealed class XriRewriter
{
    private readonly Renamer? _renamer;
    private int _warnings;

    /// <param name="renames">
    /// Old prefixes and their new ones. They match as in an <see cref="XriPrefixSet"/>, but also inside
    /// cross-references, and the longest wins.
    /// </param>
    /// <exception cref="XriException">An XRI cannot be a prefix, or one prefix has two new ones.</exception>
    public XriRewriter(IEnumerable<KeyValuePair<XriReference, XriReference>>? renames = null) =>
        _renamer = renames?.ToList() is [_, ..] list ? new Renamer(list) : null;

    /// <summary>The version to convert to, or null to keep each XRI's own.</summary>
    public XriSyntax? ToSyntax { get; init; }

    public bool Canonical { get; init; }

    /// <summary>The new XRI, or the same instance if nothing changes.</summary>
    /// <param name="xri">The XRI to rewrite.</param>
    /// <param name="warn">Told of the first XRI whose conversion depends on a guess at its version.</param>
    /// <exception cref="XriException">The XRI cannot be renamed or converted.</exception>
    public XriReference Rewrite(XriReference xri, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(xri);
        var rewritten = _renamer?.Rename(xri) ?? xri;
        if (ToSyntax is { } syntax)
        {
            rewritten = Convert(rewritten, syntax, warn);
        }

        return Canonical ? rewritten.ToCanonical() : rewritten;
    }

    /// <summary>Whether a written delimiter opens a name, as the <c>*</c> in <c>=a/b*c</c> does in XRI 2.0.</summary>
    private static bool HasDelimitedName(XriReference xri)
    {
        using var tokens = new TokenList(xri.Xri, xri.Grammar);
        return Enumerable
            .Range(0, tokens.Count)
            .Any(token => tokens.KindAt(token) == TokenKind.Delimiter && tokens.HasValue(token));
    }

    private XriReference Convert(XriReference xri, XriSyntax syntax, Action<string>? warn)
    {
        if (xri.GetAlternateReading() is not { } v2 || OpenMdx.IsIdentifier(xri))
        {
            return xri.ToSyntax(syntax);
        }

        if (HasDelimitedName(v2))
        {
            throw new XriException(
                XriErrorCode.InconvertibleXri,
                $"{DisplayText.Quote(xri.Xri)} could be XRI 1.0 or 2.0, and only in 2.0 are '*' and '!' delimiters."
            )
            {
                Remedy = SyntaxRemedies.ChooseSyntax,
            };
        }

        var converted = xri.ToSyntax(syntax);
        if (warn is not null && _warnings == 0 && IsAnotherName(xri, v2) && Interlocked.Increment(ref _warnings) == 1)
        {
            warn(
                $"{DisplayText.Quote(xri.Xri)} could be XRI 1.0 or 2.0, which read it as different names. "
                    + "It and any others like it were read as 1.0."
            );
        }

        return converted;
    }

    private static bool IsAnotherName(XriReference v1, XriReference v2) => SyntaxConverter.TryConvert(v1, out _) != v2;
}
