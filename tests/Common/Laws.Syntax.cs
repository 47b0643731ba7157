using Xri.Engine.Forms;
using Xri.Engine.Syntax;

namespace Xri.Tests;

internal static partial class Laws
{
    private static readonly XriForm[] s_forms = [XriForm.Iri, XriForm.AnyUri, XriForm.Uri];

    [FuzzTarget]
    public static void SyntaxV1(byte[] bytes) => OfText(Decode(bytes), XriSyntax.V1);

    [FuzzTarget]
    public static void SyntaxV2(byte[] bytes) => OfText(Decode(bytes), XriSyntax.V2);

    [FuzzTarget]
    public static void FromUri(byte[] bytes) => OfUri(Decode(bytes));

    [FuzzTarget]
    public static void Rewrite(byte[] bytes) => OfRewriting(Decode(bytes));

    public static void OfRewriting(string text)
    {
        foreach (var syntax in new[] { XriSyntax.V1, XriSyntax.V2 })
        {
            if (XriReference.ParseOrNull(text, syntax) is { } xri)
            {
                OfConversion(xri);
                OfRenaming(xri);
            }
        }
    }

    public static void OfText(string text, XriSyntax syntax)
    {
        var grammar = Grammar.Of(syntax);
        var isValid = XriReference.TryParse(text, syntax, out var xri, out var error);
        Require(
            isValid == Lexer.Scan(text, grammar, [], Tolerance.None, out _) || text.Length > XriLimits.Length,
            "the fast path and the lexer agree",
            text
        );
        if (isValid)
        {
            OfXri(xri!);
            return;
        }

        Require(
            error.Position >= 1 && error.Position <= text.Length + 1 && error.Message.Length > 0,
            "an error has a place",
            text
        );
        if (XriReference.TryRepair(text, syntax, out var repaired, out error))
        {
            OfXri(repaired);
        }
        else
        {
            Require(error.Message.Length > 0, "a failed repair says why", text);
        }
    }

    public static void OfXri(XriReference xri)
    {
        var (parts, text) = (xri.Parts, xri.Xri);
        var rebuilt =
            parts.Scheme
            + (parts.UriAuthority is null ? "" : xri.Grammar.HostIntroducer)
            + parts.AuthorityText
            + parts.PathText
            + parts.QueryText
            + parts.FragmentText;
        Require(rebuilt == text && parts.IsAbsolute == xri.IsAbsolute, "parsing keeps the text", text, rebuilt);
        Require(
            xri.Key.All(c => c is > ' ' and < '\x7F' and not (>= 'A' and <= 'Z')),
            "a key is lower-case ASCII",
            text,
            xri.Key
        );

        var canonical = XriReference.Parse(xri.Canonical, xri.Syntax);
        Require(
            canonical.Canonical == xri.Canonical,
            "canonicalising is idempotent",
            text,
            xri.Canonical,
            canonical.Canonical
        );
        Require(canonical.Key == xri.Key, "canonicalising keeps equivalence", text, xri.Key, canonical.Key);
        OfFastForms(xri);
        OfAnnotations(xri);

        foreach (var form in s_forms)
        {
            var uri = xri.ToUri(form);
            Require(
                uri == UriEncoder.EncodeByTokens(text, xri.Grammar, form),
                "the fast and general conversions agree",
                text,
                uri
            );
            Require(form != XriForm.Uri || uri.All(c => c is > ' ' and < '\x7F'), "a URI is ASCII", text, uri);
            var back = XriReference.FromUri(uri, form, xri.Syntax);
            Require(back == xri, $"a round trip through {form} is equivalent", text, uri, back.Xri);
            Require(
                XriReference.FromUri(back.ToUri(form), form, xri.Syntax).Xri == back.Xri,
                $"a second round trip through {form} is identical",
                text,
                back.Xri
            );
        }

        var baseXri = XriReference.Parse("@a/b/c?d", xri.Syntax);
        var joined = baseXri.Join(xri);
        Require(
            joined.IsAbsolute && (xri.IsAbsolute || joined.Authority == "@a"),
            "a relative reference cannot change the authority",
            text,
            joined.Xri
        );
        Require(
            !UriParts.Of(joined).Path.Split('/').Any(segment => segment is "." or ".."),
            "local access cannot climb",
            text
        );
    }

    private static void OfFastForms(XriReference xri)
    {
        var (text, grammar) = (xri.Xri, xri.Grammar);
        Require(KeyWriter.Write(xri.Canonical, grammar) == xri.Key, "a key follows from the canonical form", text);
        if (PlainForms.Canonical(text, grammar) is { } plain)
        {
            Require(plain == CanonicalWriter.Write(text, grammar), "the fast and general canonical forms agree", text);
            Require(xri.Key == KeyWriter.Write(text, grammar), "the fast and general keys agree", text, xri.Key);
        }
    }

    private static void OfAnnotations(XriReference xri)
    {
        var bare = XriReference.Parse(xri.WithoutAnnotations().Xri, xri.Syntax);
        Require(bare == xri, "annotations do not count", xri.Xri, bare.Xri);
    }

    private static void OfConversion(XriReference xri)
    {
        if (SyntaxConverter.ConvertPlain(xri) is { } plain)
        {
            var general = SyntaxConverter.TryConvertByParts(xri, out _);
            Require(plain.Xri == general?.Xri, "the fast and general conversions of version agree", xri.Xri);
        }

        if (SyntaxConverter.TryConvert(xri, out var obstacle) is not { } converted)
        {
            Require(obstacle?.Length > 0, "a failed conversion says why", xri.Xri);
            return;
        }

        var back = SyntaxConverter.TryConvert(converted, out _);
        if (OpenMdx.IsIdentifier(xri.Parts))
        {
            Require(back?.ToSyntax(converted.Syntax) == converted, "openMDX's spellings correspond", xri.Xri);
            return;
        }

        Require(back == xri, "conversion there and back is equivalent", xri.Xri, converted.Xri);
        Require(
            xri.ToCanonical().ToSyntax(converted.Syntax) == converted,
            "conversion keeps equivalence",
            xri.Xri,
            converted.Xri
        );
    }

    private static void OfRenaming(XriReference xri)
    {
        if (!xri.IsAbsolute || xri.Parts.IsUserRelative || xri.Xri.Length > XriLimits.Length / 8)
        {
            return;
        }

        var parts = xri.ToCanonical().Parts;
        var replacement = XriReference.Parse("@new/path", xri.Syntax);
        var resource = XriReference.Parse(parts.Origin + parts.PathText, xri.Syntax);
        foreach (var prefix in new[] { XriReference.Parse(parts.Origin, xri.Syntax), resource })
        {
            Require(new XriPrefixSet([prefix]).Contains(xri), "an XRI is under its own start", xri.Xri, prefix.Xri);
            Refusable(() =>
            {
                var renamed = new XriRewriter([new(prefix, replacement)]).Rewrite(xri);
                Require(new XriPrefixSet([replacement]).Contains(renamed), "renaming moves it", xri.Xri, renamed.Xri);
            });
        }
    }

    public static void OfUri(string uri)
    {
        foreach (var syntax in new[] { XriSyntax.V1, XriSyntax.V2 })
        {
            foreach (var form in s_forms)
            {
                if (XriReference.TryFromUri(uri, form, syntax, out var xri, out var error))
                {
                    OfXri(XriReference.Parse(xri.Xri, syntax));
                }
                else
                {
                    Require(error.Message.Length > 0, "a failed conversion says why", uri);
                }
            }

            Refusable(() => OfXri(XriReference.FromHttp(uri, syntax)));
        }

        Refusable(() => OfXri(Hxri.Parse(uri)));
    }
}
