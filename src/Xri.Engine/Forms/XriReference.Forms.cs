using System.Diagnostics.CodeAnalysis;
using Xri.Engine.Forms;
using Xri.Engine.Syntax;

namespace Xri.Engine;

public sealed partial class XriReference : IEquatable<XriReference>, IComparable<XriReference>, IComparable
{
    /// <summary>The tidy spelling to show and store. Equivalent XRIs can still differ in it; see Key.</summary>
    public string Canonical => Known.Canonical ??= WritePlainCanonical() ?? WriteCanonical();

    /// <summary>Equal for two XRIs exactly when they are equivalent, however the strings are compared.</summary>
    public string Key => Known.Key ??= WriteKey();

    /// <summary>The authority of <see cref="Canonical"/>, without annotations, or null if this is relative.</summary>
    internal string? CanonicalAuthority
    {
        get
        {
            var canonical = WithoutAnnotations().Canonical;
            using var tokens = new TokenList(canonical, Grammar);
            var outline = tokens.OutlineAt(0);
            var start = tokens.KindAt(outline.Root) == TokenKind.HostIntroducer ? outline.Root + 1 : outline.Root;
            return outline.IsAbsolute ? tokens.TextOf(new TokenRange(start, outline.Path)) : null;
        }
    }

    // Tidying can complete a cross-reference. In XRI 1.0, "?(%61:b)" is data but "?(a:b)" holds a URI. For the same
    // reason XRI 2.0 can read "(xri://=(%61:b))" only as an IRI, but its tidy spelling as an XRI.
    private bool MayHideCrossReference
    {
        get
        {
            if (Grammar.RereadsCrossReferences)
            {
                return Xri.Contains("(xri:", StringComparison.OrdinalIgnoreCase);
            }

            return Xri.Contains('%')
                && (Xri.Contains("?(", StringComparison.Ordinal) || Xri.Contains("#(", StringComparison.Ordinal));
        }
    }

    public static bool operator ==(XriReference? left, XriReference? right) => Equals(left, right);

    public static bool operator !=(XriReference? left, XriReference? right) => !Equals(left, right);

    public static bool operator <(XriReference? left, XriReference? right) => Compare(left, right) < 0;

    public static bool operator <=(XriReference? left, XriReference? right) => Compare(left, right) <= 0;

    public static bool operator >(XriReference? left, XriReference? right) => Compare(left, right) > 0;

    public static bool operator >=(XriReference? left, XriReference? right) => Compare(left, right) >= 0;

    /// <summary>Reads text that is in one of the normal forms.</summary>
    /// <exception cref="XriSyntaxException">The result is not an XRI.</exception>
    public static XriReference FromUri(string uri, XriForm form = XriForm.Uri, XriSyntax syntax = XriSyntax.V1)
    {
        if (!TryFromUri(uri, form, syntax, out var xri, out var error))
        {
            throw new XriSyntaxException(error);
        }

        return xri;
    }

    /// <summary>Reads text that is in one of the normal forms, or says why the result is not an XRI.</summary>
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
        return Escaper.TryEscape(text.Trim(), syntax, Tolerance.All, out xri, out error);
    }

    /// <inheritdoc cref="TryRepair"/>
    /// <exception cref="XriSyntaxException">No escaping makes the text an XRI.</exception>
    public static XriReference Repair(string text, XriSyntax syntax = XriSyntax.V1)
    {
        if (!TryRepair(text, syntax, out var xri, out var error))
        {
            throw new XriSyntaxException(error);
        }

        return xri;
    }

    /// <summary>
    /// Makes an XRI of an HTTP URL (appendix C). <paramref name="warn"/> is called if it would resolve to another URL.
    /// </summary>
    /// <exception cref="XriException">The text is not an HTTP URL, or the result is not an XRI.</exception>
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

    /// <summary>Converts to a normal form. Text that needs no change is returned without allocation.</summary>
    public string ToUri(XriForm form = XriForm.Uri) => UriEncoder.Encode(Xri, Grammar, form);

    /// <summary>The XRI whose text is <see cref="Canonical"/>.</summary>
    public XriReference ToCanonical()
    {
        var canonical = _derived?.Canonical ?? PlainForms.Canonical(Xri, Grammar) ?? WriteCanonical();
        return canonical == Xri ? this : new(canonical, Grammar);
    }

    /// <summary>The same name in a version: <c>xri:=example.home</c> is <c>xri://=example*home</c>.</summary>
    /// <exception cref="XriException">That version cannot express this XRI.</exception>
    public XriReference ToSyntax(XriSyntax syntax) =>
        syntax == Syntax || syntax == XriSyntax.Auto ? this : SyntaxConverter.Convert(this);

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

    /// <summary>Resolves text against this XRI. A URI of another scheme is allowed too, and stays as it is.</summary>
    /// <exception cref="XriException">This XRI is relative, or the text or the result is not an XRI.</exception>
    public string Join(string reference, XriSyntax syntax)
    {
        ArgumentNullException.ThrowIfNull(reference);
        RequireAbsolute("the base");
        var hasOtherScheme = !reference.HasPrefix("xri:") && Delimiters.HasScheme(reference);
        if (hasOtherScheme && !Texts.HasBlanks(reference))
        {
            return reference;
        }

        if (syntax == XriSyntax.Auto)
        {
            syntax = SyntaxDetector.Detect(reference) ?? Syntax;
        }

        return Join(Parse(reference, syntax)).Xri;
    }

    /// <summary>Gives this XRI back if it is absolute.</summary>
    /// <param name="role">What the error calls it, such as "the base".</param>
    /// <exception cref="XriException">It is relative.</exception>
    public XriReference RequireAbsolute(string role)
    {
        if (IsAbsolute)
        {
            return this;
        }

        throw new XriException(
            XriErrorCode.RelativeXri,
            $"{DisplayText.Quote(Xri)} is a relative XRI, but {role} must be absolute. Begin it with one of = @ + $."
        )
        {
            Remedy = SyntaxRemedies.JoinToBase,
        };
    }

    /// <summary>Whether the two are equivalent.</summary>
    public bool Equals(XriReference? other) => other is not null && Key == other.Key;

    /// <summary>As with <see cref="Uri"/>, the other may be text, which is read in this XRI's version.</summary>
    public override bool Equals(object? obj)
    {
        if (obj is not string text)
        {
            return Equals(obj as XriReference);
        }

        return Equals(ParseOrNull(text, Syntax)) || GetAlternateReading()?.Equals(text) == true;
    }

    public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(Key);

    /// <summary>Orders XRIs by their keys, so that equivalent ones come together.</summary>
    public int CompareTo(XriReference? other) => Compare(this, other);

    int IComparable.CompareTo(object? obj)
    {
        if (obj is not (null or XriReference))
        {
            throw new ArgumentException("An XRI can be compared only with another XRI.", nameof(obj));
        }

        return Compare(this, obj as XriReference);
    }

    private static int Compare(XriReference? left, XriReference? right) => string.CompareOrdinal(left?.Key, right?.Key);

    private string? WritePlainCanonical()
    {
        var canonical = PlainForms.Canonical(Xri, Grammar);
        Known.IsPlain = canonical is not null;
        return canonical;
    }

    private string WriteCanonical()
    {
        var canonical = CanonicalWriter.Write(Xri, Grammar);
        if (!MayHideCrossReference || canonical == Xri)
        {
            return canonical;
        }

        var isValid = Lexer.Scan(canonical, Grammar, tokens: null, Tolerance.None, out _);
        return isValid ? new XriReference(canonical, Grammar).Canonical : Xri;
    }

    private string WriteKey()
    {
        Known.Canonical ??= WritePlainCanonical();
        if (Known.IsPlain)
        {
            return PlainForms.Key(Canonical, Grammar);
        }

        return KeyWriter.Write(MayHideCrossReference ? Canonical : Xri, Grammar);
    }
}
