namespace Xri.Engine;

/// <summary>Makes one exchange, within its time and size limits, and names whatever goes wrong.</summary>
internal sealed class HttpTransport(HttpSettings settings) : IDisposable
{
    private readonly HttpClients _clients = new(settings);

    public async Task<HttpReply> SendAsync(HttpCall call, CancellationToken cancellationToken)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(settings.Timeout);
        using var request = CreateRequest(call);
        int? status = null;
        try
        {
            var requested = settings.Clock.UtcNow;
            using var response = await _clients.SendAsync(request, call, deadline.Token).ConfigureAwait(false);
            status = (int)response.StatusCode;
            return new HttpReply
            {
                Address = call.Address,
                Status = status.Value,
                Reason = response.ReasonPhrase ?? "",
                Headers = ReplyHeaders.Of(response),
                Requested = requested,
                Received = settings.Clock.UtcNow,
                IsFromPublicPeer = _clients.IsPublic(call.Address.Uri),

                // Nothing reads the body of a redirect or an error, so nothing waits for one.
                Body = response.IsSuccessStatusCode
                    ? await ReadBodyAsync(response, call, deadline.Token).ConfigureAwait(false)
                    : [],
            };
        }
        catch (Exception e) when (TransportFailures.IsExpected(e, hasResponse: status is not null))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (deadline.IsCancellationRequested)
            {
                throw TransportFailures.TimedOut(call, settings.Timeout, e, status);
            }

            throw TransportFailures.Describe(call, e, status);
        }
    }

    public void Dispose() => _clients.Dispose();

    // Asking the request's own collection would parse, and so rewrite or drop, what the caller put there.
    private static void AddIfAbsent(HttpRequestMessage request, HttpCall call, string header, string value)
    {
        if (call[header] is null)
        {
            request.Headers.TryAddWithoutValidation(header, value);
        }
    }

    private HttpRequestMessage CreateRequest(HttpCall call)
    {
        var request = new HttpRequestMessage(new HttpMethod(call.Method), call.Address.Uri)
        {
            Content = call.Content?.Invoke(),
        };
        foreach (var header in call.Headers)
        {
            var isAboutContent = !request.Headers.TryAddWithoutValidation(header.Key, header.Value);
            if (isAboutContent && request.Content is { } content)
            {
                content.Headers.Remove(header.Key);
                content.Headers.TryAddWithoutValidation(header.Key, header.Value);
            }
        }

        AddIfAbsent(request, call, "User-Agent", settings.UserAgent);
        if (call.IsTrusted && settings.Token is { } token)
        {
            AddIfAbsent(request, call, "Authorization", $"Bearer {token}");
        }

        return request;
    }

    private static async Task<byte[]> ReadBodyAsync(
        HttpResponseMessage response,
        HttpCall call,
        CancellationToken cancellationToken
    )
    {
        // .NET Framework's response stream ignores cancellation, but not being disposed.
        using var abort = cancellationToken.Register(response.Dispose);
        using var body = await response.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
        using var file = call.OutFile is { } path ? Files.Guard(path, () => new AtomicFile(path)) : null;
        using var memory = new MemoryStream();
        var buffer = new byte[file is null ? 4096 : 81920];
        while (
            await body.ReadAsync(buffer, 0, buffer.Length, cancellationToken).ConfigureAwait(false) is > 0 and var read
        )
        {
            if (file is not null)
            {
                Files.Guard(call.OutFile!, () => file.Stream.Write(buffer, 0, read));
                continue;
            }

            memory.Write(buffer, 0, read);
            if (memory.Length > call.BodyLimit)
            {
                var (code, cure) = call.Interpret is null
                    ? (XriErrorCode.ResponseTooLarge, "; use -OutFile")
                    : (XriErrorCode.DescriptorTooLarge, " for a descriptor");
                throw call.Address.Failure(
                    code,
                    $"got a reply that passes the limit of {call.BodyLimit >> 20} MiB{cure}.",
                    status: (int)response.StatusCode
                );
            }
        }

        cancellationToken.ThrowIfCancellationRequested();
        if (file is not null)
        {
            Files.Guard(call.OutFile!, () => file.Commit());
        }

        return memory.ToArray();
    }
}
