namespace Xri.Engine;

/// <summary>Judges what one mirror answered to one query.</summary>
internal sealed class ReplyCheck(XriReference xri, List<XriFinding> findings, TimeSpan expiryWarning)
{
    /// <summary>The replies are the redirects on the way, and then the answer.</summary>
    public void CheckHttp(IReadOnlyList<HttpReply> replies)
    {
        var answer = replies[^1];
        var expected = DescriptorFormats.MediaTypeOf(xri.Syntax);
        if (answer.MediaType != expected)
        {
            var isFromTheExamples =
                xri.Syntax == XriSyntax.V1 && answer.MediaType == DescriptorFormats.V1ExampleMediaType;
            Add(
                isFromTheExamples ? XriSeverity.Warning : XriSeverity.Error,
                XriCheck.MediaType,
                answer,
                $"The Content-Type is {DisplayText.Quote(answer.MediaType ?? "")}, but must be {expected}."
            );
        }

        if (Freshness.HttpExpiryOf(answer) is null)
        {
            Add(
                XriSeverity.Warning,
                XriCheck.CacheHeaders,
                answer,
                "The reply has neither Cache-Control: max-age nor Expires, so resolvers cannot cache it."
            );
        }

        foreach (
            var redirect in replies.Take(replies.Count - 1).Where(redirect => Lifetime(redirect) < Lifetime(answer) / 2)
        )
        {
            Add(
                XriSeverity.Warning,
                XriCheck.ShortLivedRedirect,
                redirect,
                $"The redirect can be cached for {Lifetime(redirect)} s, but the descriptor behind it for {Lifetime(answer)} s."
            );
        }

        foreach (var plain in replies.Where(reply => !reply.Address.IsHttps))
        {
            AddPlainHttp(plain.Address.Text, "The descriptor travels");
        }
    }

    public void CheckDescriptor(DescriptorDocument document, HttpReply reply, NameQuery query)
    {
        var descriptor = document.All[0];
        var wrapper =
            document.Root != descriptor.Element && !DescriptorDocument.IsXrds(document.Root)
                ? ["The descriptor is not the document's root element."]
                : Array.Empty<string>();
        foreach (var problem in wrapper.Concat(SchemaCheck.Find(descriptor)).Concat(document.Warnings).Take(20))
        {
            Add(XriSeverity.Error, XriCheck.Schema, reply, problem);
        }

        if (!query.IsAnsweredBy(descriptor))
        {
            Add(
                XriSeverity.Error,
                XriCheck.WrongResolved,
                reply,
                $"Asked for {DisplayText.Quote(query.Text)}, it describes {DisplayText.Quote(descriptor.Resolved[0])}."
            );
        }

        if (descriptor.Expires is { } expires && expires > reply.Received && expires - reply.Received < expiryWarning)
        {
            Add(
                XriSeverity.Warning,
                XriCheck.NearExpiry,
                reply,
                $"The descriptor expires soon, at {DisplayText.Time(expires)}."
            );
        }

        foreach (var uri in descriptor.NextAuthority?.Uri.Where(uri => !HttpUrls.IsHttp(uri)) ?? [])
        {
            Add(
                XriSeverity.Error,
                XriCheck.Schema,
                reply,
                $"The next authority {DisplayText.Quote(uri)} is not an http or https URI."
            );
        }

        foreach (
            var uri in descriptor
                .LocalAccess.SelectMany(access => access.Uri)
                .Concat(descriptor.Service.SelectMany(service => service.Uri))
                .Except(descriptor.NextAuthority?.Uri ?? XriCollection<string>.None)
                .Where(uri => uri.HasPrefix("http:"))
        )
        {
            AddPlainHttp(uri, "Requests to this endpoint travel");
        }
    }

    private static long Lifetime(HttpReply reply) =>
        (long)Math.Round((Freshness.ExpiryOf(reply) - reply.Received).TotalSeconds);

    private void AddPlainHttp(string url, string subject)
    {
        var isLocal = Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.IsLoopback;
        findings.Add(
            new XriFinding(
                xri,
                isLocal ? XriSeverity.Information : XriSeverity.Warning,
                XriCheck.PlainHttp,
                url,
                isLocal
                    ? $"{subject} over plain http, which is harmless on loopback."
                    : $"{subject} over plain http, where anyone on the way can change things."
            )
        );
    }

    private void Add(XriSeverity severity, XriCheck check, HttpReply reply, string message) =>
        findings.Add(new XriFinding(xri, severity, check, reply.Address.Text, message));
}
