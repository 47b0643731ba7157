using System.Net;
using System.Text;

namespace Xri.Tests;

/// <summary>Equivalent XRIs resolve through the same authority, and so do an XRI and its canonical form.</summary>
public class EquivalenceLawTests
{
    // Each row lists spellings that are meant to be equivalent. Pairs that turn out not to be are left out.
    private static readonly string[][] s_names =
    [
        ["a", "A", "%41", "\uFF21"],
        ["caf\u00E9", "CAFE\u0301", "caf%c3%a9"],
        ["stra\u00DFe", "STRASSE"],
        ["a%2Fb", "A%2fb"],
        ["%2E", "%2e"],
        ["(+a)", "(xri:+A)", "(+a.(!n))", "(+.a)", "(xri://+A)", "(+*a)"],
        ["(+a/b)", "(+A/./b)", "(+a/x/../b)", "(+a/b.(!n))"],
        ["(http://example.com/a)", "(HTTP://EXAMPLE.com/a)"],
    ];

    private static readonly string[][] s_openings =
    [
        ["=", "xri:=", "XRI:=", "xri://=", "=(!n).", "=.", "=*"],
        ["(+root).", "(xri:+ROOT).", "(+root.(!n)).", "(+root)*", "xri://(+Root)*"],
        ["*", "xri:*", "*./", "*x/../", "*x/(!n)/../"],
        ["//b\u00FCcher.example/", "xri://B\u00DCCHER.example:/", "xri://xn--bcher-kva.example/"],
    ];

    private static readonly string[] s_tails = ["", "/", "/p/../q", "?q", "#f"];

    [Theory]
    [InlineData(XriSyntax.V1, ".", ":", ".(!note).")]
    [InlineData(XriSyntax.V2, "*", "!", "*")]
    public async Task It_holds_for_generated_spellings(XriSyntax syntax, string plain, string persistent, string other)
    {
        string[][] delimiters =
        [
            [plain, other],
            [persistent],
        ];
        using var resolver = NewResolver(syntax);
        var random = new Random(18);
        var resolved = 0;
        for (var round = 0; round < 3000; round++)
        {
            var shape = new List<string[]> { Pick(s_openings), Pick(s_names) };
            for (var more = random.Next(3); more > 0; more--)
            {
                shape.AddRange([Pick(delimiters), Pick(s_names)]);
            }

            shape.Add([Pick(s_tails)]);
            var left = XriReference.ParseOrNull(string.Concat(shape.Select(Pick)), syntax);
            var right = XriReference.ParseOrNull(string.Concat(shape.Select(Pick)), syntax);
            if (left is not { IsAbsolute: true } || left != right)
            {
                continue;
            }

            var reached = await ReachAsync(resolver, left);
            Assert.Equal((left.Xri, right.Xri, reached), (left.Xri, right.Xri, await ReachAsync(resolver, right)));
            var canonical = XriReference.Parse(left.Canonical, syntax);
            Assert.Equal((left.Xri, reached), (left.Xri, await ReachAsync(resolver, canonical)));
            resolved += reached.StartsWith("http:", StringComparison.Ordinal) ? 1 : 0;
        }

        Assert.InRange(resolved, 100, 3000);

        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
    }

    private static XriResolver NewResolver(XriSyntax syntax) =>
        new(
            new XriResolverOptions
            {
                Handler = new ModelAuthority(syntax),
                Cache = null,
                Roots =
                [
                    XriRoot.FromUris("=", ["http://authority.test/equals"]),
                    XriRoot.FromUris("(+root)", ["http://authority.test/root"]),
                    XriRoot.FromBaseXri("=base/folder/"),
                ],
            }
        );

    /// <summary>The origin of the endpoint, which is different for each authority, or the id of the error.</summary>
    private static async Task<string> ReachAsync(XriResolver resolver, XriReference xri)
    {
        try
        {
            return new Uri((await resolver.ResolveAsync(xri)).Uri).GetLeftPart(UriPartial.Authority);
        }
        catch (XriException failure)
        {
            return failure.ErrorId;
        }
    }

    /// <summary>Knows every name, in memory. It tells names apart by equivalence, and refuses annotations.</summary>
    private sealed class ModelAuthority(XriSyntax syntax) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            var url = request.RequestUri.OriginalString;
            var slash = url.LastIndexOf('/');
            var name = XriReference.FromUri("@" + url[(slash + 1)..], XriForm.Uri, syntax);
            var id = Texts.Digest(url[..slash] + name.Key)[..16];
            var next = $"http://authority.test/{id}";
            var endpoint = $"http://{id}.test/";
            var content =
                syntax == XriSyntax.V1
                    ? new StringContent(
                        Xml.V1(Xml.Next(next) + Xml.Access(endpoint)),
                        Encoding.UTF8,
                        "application/xri+xml"
                    )
                    : new StringContent(
                        Xml.Xrd(Xml.Authority(next) + Xml.Service(endpoint)),
                        Encoding.UTF8,
                        "application/xrds+xml"
                    );
            var status = url.Contains("(!") ? HttpStatusCode.BadRequest : HttpStatusCode.OK;
            return Task.FromResult(new HttpResponseMessage(status) { Content = content });
        }
    }
}
