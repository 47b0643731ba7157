using Xri.Engine.Descriptors;
using Xri.Engine.Http.Caching;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Sources;

namespace Xri.Engine.Diagnostics.Audit;

/// <summary>Judges the HTTP of one mirror's answer.</summary>
internal sealed class ReplyCheck(Findings findings)
{
    public void Check(DescriptorAnswer answer)
    {
        CheckMediaType(answer.Reply, answer.Descriptor.Syntax);
        if (Freshness.HttpExpiryOf(answer.Reply) is null)
        {
            const string Message =
                "The reply has neither Cache-Control: max-age nor Expires, so resolvers cannot cache it.";
            findings.Warning(XriCheck.CacheHeaders, answer.Reply.Address.Text, Message);
        }

        foreach (var redirect in answer.Redirects)
        {
            CheckLifetime(redirect, answer.Reply);
        }

        foreach (var plain in answer.Replies.Where(reply => !reply.Address.IsHttps))
        {
            findings.PlainHttp(plain.Address.Text, "The descriptor travels");
        }
    }

    private static long SecondsToLive(HttpReply reply) =>
        (long)Math.Round((Freshness.ExpiryOf(reply) - reply.Received).TotalSeconds);

    private void CheckMediaType(HttpReply reply, XriSyntax syntax)
    {
        var expected = DescriptorFormats.MediaTypeOf(syntax);
        if (reply.MediaType == expected)
        {
            return;
        }

        var isFromTheExamples = syntax == XriSyntax.V1 && reply.MediaType == DescriptorFormats.V1ExampleMediaType;
        var severity = isFromTheExamples ? XriSeverity.Warning : XriSeverity.Error;
        var message = $"The Content-Type is {DisplayText.Quote(reply.MediaType ?? "")}, but must be {expected}.";
        findings.Add(severity, XriCheck.MediaType, reply.Address.Text, message);
    }

    private void CheckLifetime(HttpReply redirect, HttpReply answer)
    {
        var ofRedirect = SecondsToLive(redirect);
        var ofAnswer = SecondsToLive(answer);
        if (ofRedirect < ofAnswer / 2)
        {
            var message =
                $"The redirect can be cached for {ofRedirect} s, but the descriptor behind it for {ofAnswer} s.";
            findings.Warning(XriCheck.ShortLivedRedirect, redirect.Address.Text, message);
        }
    }
}
