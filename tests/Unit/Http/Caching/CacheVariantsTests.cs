using System.Net;
using Xri.Engine.Http;
using Xri.Engine.Http.Caching;
using Xri.Engine.Http.Messages;

namespace Xri.Tests;

public class CacheVariantsTests
{
    [Fact]
    public void Each_setting_is_part_of_the_variant_unless_it_cannot_change_an_answer()
    {
        string[] irrelevant =
        [
            "Timeout",
            "MaximumRetryCount",
            "ThrottleLimit",
            "OriginLimit",
            "Cache",
            "BypassCache",
            "Clock",
            "Trace",
        ];
        string[] forTestsOnly = ["Connector", "ValidateCertificate"];
        var login = new NetworkCredential("user", "secret");
        using var handler = new HttpClientHandler();
        var usual = new XriResolverOptions { Certificate = TestCertificates.Root };
        var changed = new Dictionary<string, XriResolverOptions>
        {
            ["UserAgent"] = usual with { UserAgent = "other" },
            ["Credential"] = usual with { Credential = login },
            ["BearerToken"] = usual with { Token = login.SecurePassword },
            ["Certificate"] = usual with { Certificate = TestCertificates.IssuingCa },
            ["TrustedCertificates"] = usual with { TrustedCertificates = [TestCertificates.Root] },
            ["TrustedOrigins"] = usual with { TrustedOrigins = ["https://proxy.test"] },
            ["Proxy"] = usual with { Proxy = new Uri("http://proxy.test") },
            ["ProxyCredential"] = usual with { ProxyCredential = login },
            ["UseSystemProxy"] = usual with { UseSystemProxy = false },
            ["Handler"] = usual with { Handler = handler },
        };
        var call = new HttpCall(HttpAddress.Parse("http://127.0.0.1/")) { IsTrusted = true };

        var settings = typeof(IHttpSettings).GetProperties().Select(property => property.Name);
        Assert.Equal(settings.Except([.. irrelevant, .. forTestsOnly]).Order(), changed.Keys.Order());
        Assert.Distinct(changed.Values.Append(usual).Select(options => new CacheVariants(options).Of(call)));
    }

    [Fact]
    public void A_variant_does_not_depend_on_the_calls_before_it()
    {
        var settings = new XriResolverOptions { Credential = new("user", "secret") };
        HeaderFields[] headers = [new([]), new([new("Accept", "a/b")]), new([new("Accept", "a/c")])];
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
                3 => call with { Interpret = call.Interpret is null ? reply => reply : null },
                4 => call with { ErrorBody = (ErrorBody)random.Next(3) },
                _ => call,
            };

            Assert.Equal(new CacheVariants(settings).Of(call), shared.Of(call));
        }
    }
}
