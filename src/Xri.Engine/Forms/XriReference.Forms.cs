using System.Diagnostics.CodeAnalysis;

namespace Xri.Engine;

public sealed partial class XriReference : IEquatable<XriReference>, IComparable<XriReference>, IComparable
{
    private string? _canonical;
    private string? _key;

    /// <summary>The tidy spelling to show and store. Equivalent XRIs can still differ in it; compare <see cref="Key"/>.</summary>
    public string Canonical => _canonical ??= WriteCanonical();

    /// <summary>Equal for two XRIs exactly when they are equivalent, however the strings are compared.</summary>
    public string Key =>
        _key ??= KeyWriter.WritePlain(Xri, Grammar)
            ?? KeyWriter.Write(MayHideCrossReference ? ToCanonical().Parts : Parts);

    // Tidying can complete a cross-reference. In XRI 1.0, "?(%61:b)" is data but "?(a:b)" holds a URI. For the same reason
    // XRI 2.0 can read "(xri://=(%61:b))" only as an IRI, but its tidy spelling as an XRI.
    private bool MayHideCrossReference =>
        Grammar.IsV1
            ? Xri.Contains('%')
                && (Xri.Contains("?(", StringComparison.Ordinal) || Xri.Contains("#(", StringComparison.Ordinal))
            : Xri.Contains("(xri:", StringComparison.OrdinalIgnoreCase);

    public static bool operator ==(XriReference? left, XriReference? right) => Equals(left, right);

    public static bool operator !=(XriReference? left, XriReference? right) => !Equals(left, right);

    public static bool operator <(XriReference? left, XriReference? right) => Compare(left, right) < 0;

    public static bool operator <=(XriReference? left, XriReference? right) => Compare(left, right) <= 0;

    public static bool operator >(XriReference? left, XriReference? right) => Compare(left, right) > 0;

    public static bool operator >=(XriReference? left, XriReference? right) => Compare(left, right) >= 0;

    /// <summary>Reads text that is in one of the normal forms.</summary>
    /// <exception cref="XriSyntaxException">The result is not an XRI.</exception>
    public static XriReference FromUri(string uri, XriForm form = XriForm.Uri, XriSyntax syntax = XriSyntax.V1) =>
        TryFromUri(uri, form, syntax, out var xri, out var error) ? xri : throw new XriSyntaxException(error);

    public static bool TryFromUri(
        string uri,
        XriForm form,
        XriSyntax syntax,
        [NotNullWhen(true)] out XriReference? xri,
        out XriSyntaxError error
    )
    {
        ArgumentNullException.ThrowIfNull(uri);
        return form == XriForm.Xri
            ? TryParse(uri, syntax, out xri, out error)
            : UriDecoder.TryDecode(uri, form, syntax, out xri, out error);
    }

    /// <summary>Parses text after trimming it and escaping what must be escaped. Valid text is left alone.</summary>
    public static bool TryRepair(
        string text,
        XriSyntax syntax,
        [NotNullWhen(true)] out XriReference? xri,
        out XriSyntaxError error
    )
    {
        ArgumentNullException.ThrowIfNull(text);
        var trimmed = text.Trim();
        return Escaper.TryEscape(trimmed, Grammar.For(trimmed, syntax), Tolerance.All, out xri, out error);
    }

    /// <inheritdoc cref="TryRepair"/>
    /// <exception cref="XriSyntaxException">No escaping makes the text an XRI.</exception>
    public static XriReference Repair(string text, XriSyntax syntax = XriSyntax.V1) =>
        TryRepair(text, syntax, out var xri, out var error) ? xri : throw new XriSyntaxException(error);

    /// <summary>Makes an XRI of an HTTP URL (appendix C). <paramref name="warn"/> hears if it would resolve to a different URL.</summary>
    /// <exception cref="XriException">The text is no HTTP URL, or the result is no XRI.</exception>
    public static XriReference FromHttp(
        string url,
        XriSyntax syntax = XriSyntax.V1,
        bool repair = false,
        Action<string>? warn = null
    )
    {
        ArgumentNullException.ThrowIfNull(url);
        var grammar = Grammar.Of(syntax);
        var text = HttpUrls.ToXriText(url.Trim(), grammar);
        var xri = repair ? Repair(text, grammar.Syntax) : Parse(text, grammar.Syntax);
        if (HttpUrls.DescribeDrift(url.Trim(), xri) is { } drift)
        {
            warn?.Invoke(drift);
        }

        return xri;
    }

    /// <summary>Converts to a normal form. Text that needs no change is returned as it is, without allocation.</summary>
    public string ToUri(XriForm form = XriForm.Uri) => UriEncoder.Encode(Xri, Grammar, form);

    public XriReference ToCanonical() =>
        Canonical == Xri ? this : new XriReference(Canonical, Grammar) { _canonical = Canonical };

    /// <summary>This XRI without its annotations, at any depth, and otherwise as it was written.</summary>
    public XriReference WithoutAnnotations() => Annotations.Remove(this);

    /// <summary>Resolves a reference against this XRI, which must be absolute.</summary>
    /// <exception cref="XriException">This XRI is relative, or the result is not an XRI.</exception>
    public XriReference Join(XriReference reference)
    {
        ArgumentNullException.ThrowIfNull(reference);
        RequireAbsolute("the base");
        var relative = reference.IsAbsolute || reference.Syntax == Syntax ? reference : Parse(reference.Xri, Syntax);
        return Parse(RelativeReferences.Resolve(Parts, relative.Parts), relative.Syntax);
    }

    /// <summary>As <see cref="Join(XriReference)"/>, for text that may also be a URI of another scheme, which stays as it is.</summary>
    internal string Join(string reference, XriSyntax syntax)
    {
        RequireAbsolute("the base");
        var isForeign =
            !reference.HasPrefix("xri:")
            && Delimiters.HasScheme(reference)
            && !reference.Any(c => char.IsWhiteSpace(c) || char.IsControl(c));
        return isForeign
            ? reference
            : Join(
                Parse(reference, syntax == XriSyntax.Auto ? SyntaxDetector.Detect(reference) ?? Syntax : syntax)
            ).Xri;
    }

    public bool Equals(XriReference? other) => other is not null && Key == other.Key;

    public override bool Equals(object? obj) => Equals(obj as XriReference);

    public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(Key);

    public int CompareTo(XriReference? other) => Compare(this, other);

    int IComparable.CompareTo(object? obj) =>
        obj is null or XriReference
            ? Compare(this, obj as XriReference)
            : throw new ArgumentException("Only an XRI compares with an XRI.", nameof(obj));

    internal XriReference RequireAbsolute(string role) =>
        IsAbsolute
            ? this
            : throw new XriException(
                XriErrorCode.RelativeXri,
                $"{DisplayText.Quote(Xri)} is a relative XRI, but {role} must be absolute. Begin it with one of = @ + $, or join it to a base with Join-Xri."
            );

    private static int Compare(XriReference? left, XriReference? right) => string.CompareOrdinal(left?.Key, right?.Key);

    private string WriteCanonical()
    {
        var canonical = CanonicalWriter.Write(Parts);
        if (!MayHideCrossReference || canonical == Xri)
        {
            return canonical;
        }

        return Lexer.Scan(canonical, Grammar, tokens: null, Tolerance.None, out _)
            ? new XriReference(canonical, Grammar).Canonical
            : Xri;
    }
}
