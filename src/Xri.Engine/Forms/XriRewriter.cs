using Xri.Engine.Forms;
using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>
/// Renames XRIs, converts them to a version and makes them canonical, in that order. It is safe to share between
/// threads.
/// </summary>
public sealed class XriRewriter
{
    private readonly Renamer? _renamer;
    private int _guessWarnings;
    private int _modelNameWarnings;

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
    /// <param name="warn">Told of results that may be wrong, once for each cause.</param>
    /// <exception cref="XriException">The XRI cannot be renamed or converted.</exception>
    public XriReference Rewrite(XriReference xri, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(xri);
        var rewritten = _renamer?.Rename(xri) ?? xri;
        if (ToSyntax is { } syntax)
        {
            rewritten = Convert(rewritten, syntax, warn);
        }

        return Canonical ? MakeCanonical(rewritten, warn) : rewritten;
    }

    private static void WarnOnce(ref int count, Action<string>? warn, string warning)
    {
        if (Interlocked.Increment(ref count) == 1)
        {
            warn?.Invoke(warning);
        }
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
        if (_guessWarnings == 0 && SyntaxConverter.TryConvert(xri, out _) != v2)
        {
            var warning =
                $"{DisplayText.Quote(xri.Xri)} could be XRI 1.0 or 2.0, which read it as different names. "
                + "It and any others like it were read as 1.0.";
            WarnOnce(ref _guessWarnings, warn, warning);
        }

        return converted;
    }

    private XriReference MakeCanonical(XriReference xri, Action<string>? warn)
    {
        var canonical = xri.ToCanonical();
        if (!ReferenceEquals(canonical, xri) && _modelNameWarnings == 0 && OpenMdx.HasCapitalsInModelName(xri))
        {
            var warning =
                $"The canonical form of {DisplayText.Quote(xri.Xri)} has its model name in lower case, "
                + "which to openMDX names another object.";
            WarnOnce(ref _modelNameWarnings, warn, warning);
        }

        return canonical;
    }
}
