namespace Xri.Tests;

public class CacheVariantsTests
{
    [Fact]
    public void A_variant_does_not_depend_on_the_calls_before_it()
    {
        var settings = new XriResolverOptions { Credential = new("user", "secret") };
        IReadOnlyList<KeyValuePair<string, string>>[] headers =
        [
            [],
            [new("Accept", "a/b")],
            [new("Accept", "a/c")],
        ];
        var random = new Random(17);
        var shared = new CacheVariants(settings);
        var call = new HttpCall(HttpAddress.Parse("http://127.0.0.1/"));
        for (var round = 0; round < 500; round++)
        {
            call = random.Next(6) switch
            {
                0 => call with { Headers = headers[random.Next(headers.Length)] },
                1 => call with { PublicOnly = !call.PublicOnly },
                2 => call with { IsTrusted = !call.IsTrusted },
                3 => call with { Interpret = call.Interpret is null ? _ => null : null },
                4 => call with { ErrorBody = (ErrorBody)random.Next(3) },
                _ => call,
            };

            Assert.Equal(new CacheVariants(settings).Of(call), shared.Of(call));
        }
    }
}
