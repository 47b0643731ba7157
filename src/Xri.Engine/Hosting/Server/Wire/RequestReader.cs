using System.Text;

namespace Xri.Engine.Hosting.Server.Wire;

/// <summary>Cuts a connection's bytes into request heads, however they are split into packets.</summary>
internal sealed class RequestReader(Stream stream)
{
    private static readonly Encoding s_latin1 = Encoding.GetEncoding(28591);

    private readonly List<string> _lines = [];
    private byte[] _buffer = new byte[2048];
    private int _lineStart;
    private int _scanned;
    private int _end;
    private int _headBytes;
    private Task<int>? _receiving;

    /// <summary>The next request, or null if the client closes the connection before it has sent one.</summary>
    public async Task<RequestHead?> ReadAsync()
    {
        _lines.Clear();
        _headBytes = 0;
        while (true)
        {
            if (TakeHead() is { } request)
            {
                return request;
            }

            if (!await ReceiveAsync().ConfigureAwait(false))
            {
                return null;
            }
        }
    }

    /// <summary>
    /// Whether the connection ends before <paramref name="work"/> does. Requests that arrive meanwhile are kept.
    /// </summary>
    public async Task<bool> EndsBeforeAsync(Task work)
    {
        while (_end - _lineStart <= ServerLimits.HeadBytes)
        {
            var receiving = BeginReceiving();
            if (await Task.WhenAny(work, receiving).ConfigureAwait(false) == work)
            {
                return false;
            }

            if (receiving.Exception is not null || !await ReceiveAsync().ConfigureAwait(false))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads and drops all that the client still sends.</summary>
    public async Task DrainAsync()
    {
        await ReceiveAsync().ConfigureAwait(false);
        await stream.CopyToAsync(Stream.Null, _buffer.Length).ConfigureAwait(false);
    }

    /// <summary>Adds the next bytes to the buffer, or gives false at the end of the stream.</summary>
    private async Task<bool> ReceiveAsync()
    {
        var count = await BeginReceiving().ConfigureAwait(false);
        _receiving = null;
        _end += count;
        return count > 0;
    }

    // A stream allows one read at a time, so a read that is still pending is taken over.
    private Task<int> BeginReceiving()
    {
        if (_receiving is null)
        {
            MakeRoom();
            _receiving = ReadAsync(_buffer, _end);
        }

        return _receiving;

        async Task<int> ReadAsync(byte[] buffer, int start) =>
            await stream.ReadAsync(buffer, start, buffer.Length - start).ConfigureAwait(false);
    }

    /// <summary>Takes the lines that have arrived, and gives the request once it is whole or past a limit.</summary>
    private RequestHead? TakeHead()
    {
        while (_scanned < _end)
        {
            var lineFeed = Array.IndexOf(_buffer, (byte)'\n', _scanned, _end - _scanned);
            var next = lineFeed < 0 ? _end : lineFeed + 1;
            _headBytes += next - _scanned;
            _scanned = next;
            if (_headBytes > ServerLimits.HeadBytes)
            {
                return RefuseSize($"The request is longer than {DisplayText.Number(ServerLimits.HeadBytes)} bytes.");
            }

            if (lineFeed >= 0 && TakeLine(lineFeed) is { } request)
            {
                return request;
            }
        }

        return null;
    }

    private RequestHead? TakeLine(int lineFeed)
    {
        var hasReturn = lineFeed > _lineStart && _buffer[lineFeed - 1] == '\r';
        var lineEnd = hasReturn ? lineFeed - 1 : lineFeed;
        var line = s_latin1.GetString(_buffer, _lineStart, lineEnd - _lineStart);
        _lineStart = lineFeed + 1;
        if (line.Length == 0)
        {
            // Empty lines before a request are allowed.
            return _lines.Count == 0 ? null : RequestParser.Parse(_lines);
        }

        if (_lines.Count > ServerLimits.HeaderFields)
        {
            return RefuseSize($"The request has more than {ServerLimits.HeaderFields} header fields.");
        }

        _lines.Add(line);
        return null;
    }

    private RequestHead RefuseSize(string reason)
    {
        if (_lines.Count == 0)
        {
            return RequestHead.Unreadable.Refuse(414, reason);
        }

        return RequestParser.ParseRequestLine(_lines[0], out _).Refuse(431, reason);
    }

    /// <summary>Moves the unfinished line to the front, and grows the buffer if that line fills it.</summary>
    private void MakeRoom()
    {
        if (_lineStart > 0)
        {
            Buffer.BlockCopy(_buffer, _lineStart, _buffer, 0, _end - _lineStart);
            _end -= _lineStart;
            _scanned -= _lineStart;
            _lineStart = 0;
        }

        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, _buffer.Length * 2);
        }
    }
}
