using System.Net.Sockets;
using System.Security.Authentication;

namespace Xri.Engine;

/// <summary>Makes one exchange, within its time and size limits, and names whatever goes wrong.</summary>
internal sealed class HttpTransport(XriResolverOptions options) : IDisposable
{
    private static readonly string s_userAgent =
        $"XriModule/{typeof(HttpTransport).Assembly.GetName().Version!.ToString(3)}";

    private readonly HttpClients _clients = new(options);

    public async Task<HttpReply> SendAsync(HttpCall call, CancellationToken cancellationToken)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(options.Timeout);
        using var request = CreateRequest(call);
        int? status = null;
        try
        {
            var requested = options.Clock.UtcNow;
            using var response = await _clients.SendAsync(request, call, deadline.Token).ConfigureAwait(false);
            status = (int)response.StatusCode;
            return new HttpReply
            {
                Address = call.Address,
                Status = status.Value,
                Reason = response.ReasonPhrase ?? "",
                Headers = HttpClients.HeadersOf(response),
                Requested = requested,
                Received = options.Clock.UtcNow,
                IsFromPublicPeer = _clients.IsPublic(call.Address.Uri),

                // Nothing reads the body of a redirect or an error, so nothing waits for one.
                Body = response.IsSuccessStatusCode
                    ? await ReadBodyAsync(response, call, deadline.Token).ConfigureAwait(false)
                    : [],
            };
        }
        catch (Exception e)
            when (e
                    is HttpRequestException
                        or IOException
                        or InvalidDataException
                        or SocketException
                        or OperationCanceledException
                        or ObjectDisposedException
                        or System.Net.WebException
                || (e is InvalidOperationException && status is not null)
            )
        {
            cancellationToken.ThrowIfCancellationRequested();
            throw deadline.IsCancellationRequested
                ? TimedOut(call.Address, e, status)
                : Describe(call.Address, e, status);
        }
    }

    public void Dispose() => _clients.Dispose();

    private static HttpRequestMessage CreateRequest(HttpCall call)
    {
        var request = new HttpRequestMessage(new HttpMethod(call.Method), call.Address.Uri)
        {
            Content = call.Content?.Invoke(),
        };
        foreach (
            var header in call.Headers.Where(header =>
                !request.Headers.TryAddWithoutValidation(header.Key, header.Value)
            )
        )
        {
            request.Content?.Headers.Remove(header.Key);
            request.Content?.Headers.TryAddWithoutValidation(header.Key, header.Value);
        }

        if (!request.Headers.Contains("User-Agent"))
        {
            request.Headers.TryAddWithoutValidation("User-Agent", s_userAgent);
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

    private XriException TimedOut(HttpAddress address, Exception e, int? status)
    {
        var when = FormattableString.Invariant(
            $"after {options.Timeout.TotalSeconds:0.###} s{(status is null ? "" : ", in the middle of the body")}"
        );
        return address.Failure(XriErrorCode.Timeout, $"timed out {when}. -TimeoutSec sets the limit.", e, status);
    }

    private static XriException Describe(HttpAddress address, Exception e, int? status)
    {
        var causes = new List<Exception>();
        for (var cause = e; cause is not null; cause = cause.InnerException)
        {
            causes.Add(cause);
        }

        var detail = causes[^1].Message.TrimEnd('.');
        var (code, text) = causes switch
        {
            _ when causes.OfType<PrivateAddressException>().Any() => (
                XriErrorCode.PrivateNetwork,
                "was not sent: a public server pointed to this private, loopback or link-local address. -AllowPrivateNetwork permits that."
            ),
            _ when status is not null => (
                XriErrorCode.IncompleteResponse,
                $"got a truncated or damaged body: {detail}."
            ),
            _ when causes.Exists(IsTlsFailure) => (XriErrorCode.TlsFailure, $"failed in the TLS handshake: {detail}."),
            _ when causes.Exists(IsConnectFailure) => (XriErrorCode.ConnectionFailed, $"could not connect: {detail}."),
            _ => (XriErrorCode.IncompleteResponse, $"got no valid HTTP reply: {detail}."),
        };
        return address.Failure(code, text, e, status);
    }

    private static bool IsTlsFailure(Exception e) =>
#if NET
        e is HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError }
        ||
#endif
        e
            is AuthenticationException
                or System.Net.WebException { Status: System.Net.WebExceptionStatus.SecureChannelFailure };

    private static bool IsConnectFailure(Exception e) =>
#if NET
        (e as HttpRequestException)?.HttpRequestError
            is HttpRequestError.ConnectionError
                or HttpRequestError.NameResolutionError
                or HttpRequestError.ProxyTunnelError
        ||
#endif
        e
            is System.Net.WebException { Status: System.Net.WebExceptionStatus.NameResolutionFailure }
                or SocketException
                {
                    SocketErrorCode: not (
                        SocketError.ConnectionReset
                        or SocketError.ConnectionAborted
                        or SocketError.Shutdown
                    )
                };
}
