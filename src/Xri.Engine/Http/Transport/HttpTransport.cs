using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Transport;

/// <summary>Makes one exchange, within its time limit.</summary>
internal sealed class HttpTransport(IHttpSettings settings) : IDisposable
{
    private readonly HttpClients _clients = new(settings);
    private readonly string? _token = settings.BearerToken;
    private HeaderFields _lastHeaders = HeaderFields.None;

    public async Task<HttpReply> SendAsync(HttpCall call, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(settings.Timeout);
        using var request = CreateRequest(call);
        int? status = null;
        try
        {
            var requested = settings.Clock.UtcNow;
            using var response = await _clients.SendAsync(request, call, deadline.Token).ConfigureAwait(false);
            status = (int)response.StatusCode;
#if NET
            _clients.NoteIfClosing(call.Address, response);
#endif
            call.Body?.MarkSent();
            var headers = ReplyHeaders.Of(response, _lastHeaders);
            _lastHeaders = headers;
            var reply = new HttpReply
            {
                Address = call.Address,
                Status = status.Value,
                Reason = response.ReasonPhrase ?? "",
                Headers = headers,
                Body = [],
                Requested = requested,
                Received = settings.Clock.UtcNow,
                IsFromPublicPeer = _clients.IsPublic(request.RequestUri!),
                CertificateExpires = _clients.CertificateExpiryOf(call.Address),
                ClientCertificate = ClientCertificateOf(call),
            };

            // Nothing reads the body of a redirect, so nothing waits for one. Its framing is still checked.
            var reader = new BodyReader(call, response, headers);
            if (reply.RedirectLocation is not null)
            {
                return reply with
                {
                    Headers = reader.Headers,
                    HasRivalLocations = ReplyHeaders.HasRivalLocations(response),
                };
            }

            var body = await reader.ReadAsync(deadline.Token).ConfigureAwait(false);
            cancellationToken.ThrowIfCancellationRequested();
            return reply with { Headers = reader.Headers, Body = body };
        }
        catch (Exception e) when (TransportFailures.IsExpected(e, hasResponse: status is not null))
        {
            if (!_clients.AlwaysReadsBody && !TransportFailures.IsFromConnecting(e))
            {
                call.Body?.MarkSent();
            }

            cancellationToken.ThrowIfCancellationRequested();
            if (deadline.IsCancellationRequested)
            {
                throw TransportFailures.TimedOut(call, settings.Timeout, e, status);
            }

            throw TransportFailures.Describe(call, e, status, ClientCertificateOf(call));
        }
    }

    public void Dispose() => _clients.Dispose();

    // The framing is the body's own. Expect would let the platform repeat a write, as having no body would.
    private static bool IsOursToSet(string header) =>
        header.EqualsIgnoreCase("Content-Length")
        || header.EqualsIgnoreCase("Transfer-Encoding")
        || header.EqualsIgnoreCase("Expect");

    private static void Add(HttpRequestMessage request, string header, string value)
    {
        var isAboutContent = !request.Headers.TryAddWithoutValidation(header, value);
        if (isAboutContent && request.Content is { } content)
        {
            content.Headers.Remove(header);
            content.Headers.TryAddWithoutValidation(header, value);
        }
    }

    private string? ClientCertificateOf(HttpCall call) =>
        call.IsTrusted && call.Address.IsHttps ? settings.Certificate?.Subject : null;

    private HttpRequestMessage CreateRequest(HttpCall call)
    {
        var method = call.Method == "GET" ? HttpMethod.Get : new HttpMethod(call.Method);
        var request = new HttpRequestMessage(method, call.Address.ToUri()) { Content = call.Body?.ToContent() };
        foreach (var header in call.Headers.Without(IsOursToSet))
        {
            Add(request, header.Key, header.Value);
        }

        AddDefault("User-Agent", settings.UserAgent);
        if (call["Range"] is null)
        {
            // A part of a compressed body could not be decompressed.
            AddDefault("Accept-Encoding", ContentCodings.Accepted);
        }

        if (call.MayLogIn && _token is not null)
        {
            AddDefault("Authorization", $"Bearer {_token}");
        }

        return request;

        void AddDefault(string header, string value)
        {
            if (call[header] is null)
            {
                Add(request, header, value);
            }
        }
    }
}
