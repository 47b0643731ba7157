using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Transport;

/// <summary>
/// Reads a response's body into memory or a file: decompressed, within its limit, and whole or not at all.
/// </summary>
/// <param name="call">The request, which says where the body goes.</param>
/// <param name="response">The response, whose headers have come.</param>
/// <param name="headers">Its headers, as they came.</param>
/// <exception cref="InvalidDataException">The headers leave the body's length in doubt.</exception>
internal sealed class BodyReader(HttpCall call, HttpResponseMessage response, HeaderFields headers)
{
    private const int LongestErrorBody = 1024 * 1024;
    private const int FirstChunk = 4096;
    private const int LargestChunk = 1024 * 1024;

    private static readonly TimeSpan s_errorBodyTimeout = TimeSpan.FromSeconds(5);

    private long? _length =
        call.Method == "HEAD" || (int)response.StatusCode is 204 or 304
            ? 0
            : ReplyHeaders.BodyLengthOf(response, headers);
    private long _received;
    private bool _isDecompressed;

    /// <summary>The headers, without those that are not true of the body as it was read.</summary>
    public HeaderFields Headers
    {
        get
        {
            if (_isDecompressed)
            {
                return headers.Without("Content-Encoding", "Content-Length");
            }

            return _length is null ? headers.Without("Content-Length".EqualsIgnoreCase) : headers;
        }
    }

    private int Status => (int)response.StatusCode;

    public Task<byte[]> ReadAsync(CancellationToken cancellationToken)
    {
        if (response.IsSuccessStatusCode)
        {
            return ReadAsync(call.OutFile, call.BodyLimit, cancellationToken);
        }

        return call.ErrorBody switch
        {
            ErrorBody.Required => ReadAsync(path: null, call.BodyLimit, cancellationToken),
            ErrorBody.BestEffort => TryReadErrorAsync(cancellationToken),
            _ => Task.FromResult<byte[]>([]),
        };
    }

    private static byte[] Join(List<byte[]> chunks, long length)
    {
        if (chunks[0].Length == length)
        {
            return chunks[0];
        }

        var whole = new byte[length];
        var offset = 0;
        foreach (var chunk in chunks)
        {
            var count = Math.Min(chunk.Length, whole.Length - offset);
            Buffer.BlockCopy(chunk, 0, whole, offset, count);
            offset += count;
        }

        return whole;
    }

    private async Task<byte[]> TryReadErrorAsync(CancellationToken cancellationToken)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(s_errorBodyTimeout);
        try
        {
            return await ReadAsync(path: null, LongestErrorBody, deadline.Token).ConfigureAwait(false);
        }
        catch (Exception e) when (e is XriException || TransportFailures.IsExpected(e, hasResponse: true))
        {
            return [];
        }
    }

    private async Task<byte[]> ReadAsync(string? path, int limit, CancellationToken cancellationToken)
    {
        if (path is null && _length > limit)
        {
            throw TooLarge(limit);
        }

        // .NET Framework's response stream ignores cancellation, but not being disposed.
        using var abort = cancellationToken.Register(response.Dispose);
        using var body = await OpenAsync(cancellationToken).ConfigureAwait(false);
        if (path is null)
        {
            return await ReadToMemoryAsync(body, limit, cancellationToken).ConfigureAwait(false);
        }

        await ReadToFileAsync(body, path, cancellationToken).ConfigureAwait(false);
        return [];
    }

    private async Task<Stream> OpenAsync(CancellationToken cancellationToken)
    {
        var raw = await response.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
        var coding = headers["Content-Encoding"]?.Trim().ToLowerInvariant();
        if (_length == 0 || Status == 206 || !ContentCodings.IsKnown(coding))
        {
            return raw;
        }

        _isDecompressed = true;
        _length = null;
        return await ContentCodings.DecodeAsync(raw, coding, cancellationToken).ConfigureAwait(false);
    }

    // A growing buffer would need three times the body's size, and a body of known length needs no copy at all.
    private async Task<byte[]> ReadToMemoryAsync(Stream body, int limit, CancellationToken cancellationToken)
    {
        List<byte[]> chunks = [new byte[_length ?? FirstChunk]];
        var filled = 0;
        while (true)
        {
            if (filled == chunks[^1].Length && _length is null)
            {
                chunks.Add(new byte[Math.Min(2 * filled, LargestChunk)]);
                filled = 0;
            }

            var count = await ReadSomeAsync(body, chunks[^1], filled, cancellationToken).ConfigureAwait(false);
            if (count == 0)
            {
                return Join(chunks, _received);
            }

            if (_received > limit)
            {
                throw TooLarge(limit);
            }

            filled += count;
        }
    }

    private async Task ReadToFileAsync(Stream body, string path, CancellationToken cancellationToken)
    {
        using var file = Files.Guard(path, () => new AtomicFile(path));
        var buffer = new byte[64 * 1024];
        int count;
        do
        {
            count = await ReadSomeAsync(body, buffer, 0, cancellationToken).ConfigureAwait(false);
            Files.Guard(path, () => file.Stream.Write(buffer, 0, count));
        } while (count > 0);

        Files.Guard(path, () => file.Commit());
    }

    /// <summary>Reads into the rest of a buffer. It gives 0 only at the end of a whole body.</summary>
    private async Task<int> ReadSomeAsync(Stream body, byte[] buffer, int offset, CancellationToken cancellationToken)
    {
        // The platform does not stop at a length that is written as a list.
        var wanted = (int)Math.Min(buffer.Length - offset, _length - _received ?? int.MaxValue);
        var count =
            wanted == 0 ? 0 : await body.ReadAsync(buffer, offset, wanted, cancellationToken).ConfigureAwait(false);

        // A stream that was disposed under us can look as if it had ended.
        cancellationToken.ThrowIfCancellationRequested();
        if (count == 0 && _received < _length)
        {
            throw new IOException($"Only {_received} of its {_length} bytes came.");
        }

        _received += count;
        call.Progress?.Invoke(_received, _length);
        return count;
    }

    private XriException TooLarge(int limit)
    {
        var cause = $"got a reply that passes the limit of {limit >> 20} MiB";
        if (call.Interpret is not null)
        {
            return call.Address.Failure(XriErrorCode.DescriptorTooLarge, $"{cause} for a descriptor.", status: Status);
        }

        var remedy = response.IsSuccessStatusCode ? HttpRemedies.WriteToFile : null;
        return call.Address.Failure(XriErrorCode.ResponseTooLarge, $"{cause}.", status: Status, remedy: remedy);
    }
}
