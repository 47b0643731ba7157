using System.Text;

namespace Xri.Tests;

/// <summary>Runs the server's fuzz targets on requests that are put together at random from telling pieces.</summary>
public class ServerPropertyTests
{
    [Fact]
    public void Any_bytes_are_read_the_same_in_any_packets() =>
        Check(
            Laws.HttpRequest,
            ["", "GET /a HTTP/1.1\r\n", "GET http://a HTTP/1.0\r\nConnection: keep-alive\r\n"],
            "\r\n|\r\n|\r\n\r\n|\n|\r|\0| |\t|:|é|Host: a\r\n|Content-Length: |0|7|GET|/|http://[|HTTP/1.1|Accept: a"
        );

    [Fact]
    public void Any_target_gets_a_sound_answer() =>
        Check(
            Laws.ServedTarget,
            ["equals/", "equals/*a", "at/.", "proxy/", "proxy/=a*b", "proxy/=c", "proxy/%3Da*b", "proxy/xri://"],
            "*|!|*a|b|1|.|(|)|(+x)|/|?|#|&|;|=|@|%|%25|%2F|%0A|%00|%3F|%23|%EF%BF%BE|%ED%A0%80|é|<|\"|(http://h)|"
                + "?_xrd_r=application/xrds+xml|?_xrd_r=application/xrd+xml|?_xrd_r=text/uri-list|"
                + ";sep=1|;uric=1|&_xrd_t="
        );

    private static void Check(Action<byte[]> law, string[] openings, string pieces)
    {
        var random = new Random(1);
        var choices = pieces.Split('|');
        for (var i = 0; i < 2000; i++)
        {
            var text = random.GetItems(openings, 1)[0] + string.Concat(random.GetItems(choices, random.Next(9)));
            var failure = Record.Exception(() => law(Encoding.UTF8.GetBytes(text)));
            Assert.True(failure is null, $"{DisplayText.Quote(text)}: {failure}");
        }
    }
}
