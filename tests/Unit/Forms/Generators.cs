using CsCheck;

namespace Xri.Tests;

/// <summary>Random XRIs, and text that is nearly one.</summary>
internal static class Generators
{
    // The pieces of each text are divided by bars.
    private static readonly Gen<string> s_name = Join(
        OneOf("a|B|I|7|-|~|é|e\u0301|ß|İ|ς|Ａ|．|：|ﬁ|\u212A|\u0338|\u0345|\u1FEF|崎|𐐀|\u00A0|\u202E|")
            .Or("%41|%2f|%2E|%25|%c3%a9|%CC%81|%E2%80%8B|;|'"),
        most: 3
    );

    public static Gen<string> Noise { get; } =
        Join(
            s_name.Or("xri:|xri://|//|=|@|+|$|*|!|.|..|:|/|/|?|#|(|(|)|)|(!n)|http://H/|[::1]| |%|%FC|xn--bcher-kva"),
            most: 10
        );

    /// <summary>What the fast path to the canonical form takes, and what it must only just refuse.</summary>
    public static Gen<string> NearlyPlain { get; } =
        Gen.Select(
            OneOf("=|@|xri:=|XRI:@|xri://=|Xri://@|xri://h.example|xri://H|xri://xn--bcher-kva|+A"),
            Join(
                OneOf("a|B|/|/|/|/c|.|:|*|!|?|#|é|\u00AD|%20|%2f|%2F|%2E|%41|%C3%A9|(|)|/(+a|/(@B|/(+.a)|/(+*a)|/(=)")
                    .Or(
                        "/(+a/B)|/(a:b)|/(A:b)|/(http://h/(+a))|/(xri:+a)|/(a@b)|/(!a)|/($t*ces*X)|/(+a?(+b))|/(a:%41)"
                    ),
                most: 4
            ),
            (root, rest) => root + rest
        );

    /// <summary>The same values on every run.</summary>
    public static List<T> Draw<T>(Gen<T> generator, int count)
    {
        var random = new PCG(1, 20031231);
        return [.. Enumerable.Range(0, count).Select(i => generator.Generate(random, null, out _))];
    }

    public static Gen<string> Xris(XriSyntax syntax, int depth)
    {
        var isV1 = syntax == XriSyntax.V1;
        var foreign = Gen.OneOfConst("(HTTP://Example.com/A%2f?b#c)", "(mailto:a@example.com)", "(urn:x:%FC)");
        var xref = depth == 0 ? foreign : Gen.OneOf(foreign, Xris(syntax, depth - 1).Select(inner => $"({inner})"));
        var value = Gen.Frequency((5, s_name), (1, xref));
        var tail = Gen.Select(isV1 ? Gen.OneOfConst(".", ":") : Gen.OneOfConst("*", "!"), value, (delimiter, v) =>
                delimiter + v
            )
            .Array[0, 2]
            .Select(s => string.Concat(s));
        var segment = Gen.Frequency(
            (5, Gen.Select(value, tail, (first, rest) => first + rest)),
            (1, Gen.OneOfConst(".", ".."))
        );
        var path = segment.Array[0, 3].Select(segments => string.Concat(segments.Select(s => "/" + s)));
        var authority = Gen.OneOf(
            Gen.Select(
                isV1
                    ? Gen.OneOfConst("xri:=", "XRI:@", "+", "$", "*", "!")
                    : Gen.OneOfConst("xri://=", "XRI://@", "+", "$"),
                segment,
                (root, s) => root + s
            ),
            Gen.Select(xref, tail, (root, rest) => root + rest),
            Gen.OneOfConst(
                "xri://Example.COM",
                "xri://Me%41@BÜCHER.example:",
                "xri://faß.example:80",
                "xri://[::A]",
                "xri://192.0.2.1",
                ".",
                ".."
            )
        );
        var suffix = Gen.OneOf(
            Gen.OneOfConst("", "", "?", "?A=%c3%a9/(b)", "#F%41"),
            isV1 ? xref.Select(x => $"?{x}q#{x}") : s_name.Select(name => $"?{name}#{name}")
        );
        return Gen.Select(authority, path, suffix, (a, p, s) => a + p + s);
    }

    public static Gen<string> OneOf(string pieces) => Gen.OneOfConst(pieces.Split('|'));

    public static Gen<string> Join(Gen<string> piece, int most, int least = 0) =>
        piece.Array[least, most].Select(pieces => string.Concat(pieces));

    private static Gen<string> Or(this Gen<string> first, string pieces) => Gen.OneOf(first, OneOf(pieces));
}
