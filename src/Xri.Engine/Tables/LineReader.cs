using System.Text;

namespace Xri.Engine;

/// <summary>A physical line.</summary>
/// <param name="Number">Counting from 1.</param>
/// <param name="Text">Without its end. Of a line past the limit, only the first few characters.</param>
/// <param name="End">The characters that ended it.</param>
/// <param name="IsCut">Whether it was past the limit.</param>
internal readonly record struct Line(long Number, string Text, string End, bool IsCut);

/// <summary>Splits text at any kind of line end, and never holds more of one line than the limit allows.</summary>
internal sealed class LineReader(TextReader text)
{
    private const int KeptOfLongLine = 100;

    private readonly char[] _buffer = new char[32 * 1024];
    private readonly StringBuilder _partial = new();
    private int _start;
    private int _end;
    private long _number;

    public IEnumerable<Line> ReadAll()
    {
        while (HasMore())
        {
            yield return ReadLine();
        }
    }

    private Line ReadLine()
    {
        var stop = FindLineEnd();
        if (stop < _end)
        {
            var whole = new string(_buffer, _start, stop - _start);
            _start = stop;
            return new Line(++_number, whole, ReadLineEnd(), IsCut: false);
        }

        _partial.Clear();
        do
        {
            stop = FindLineEnd();
            _partial.Append(_buffer, _start, _partial.Length > XriLimits.RowLength ? 0 : stop - _start);
            _start = stop;
        } while (stop == _end && HasMore());

        var isCut = _partial.Length > XriLimits.RowLength;
        return new Line(
            ++_number,
            _partial.ToString(0, isCut ? KeptOfLongLine : _partial.Length),
            ReadLineEnd(),
            isCut
        );
    }

    private int FindLineEnd()
    {
#if NET
        return _buffer.AsSpan(_start, _end - _start).IndexOfAny('\r', '\n') is >= 0 and var offset
            ? _start + offset
            : _end;
#else
        return Array.FindIndex(_buffer, _start, _end - _start, c => c is '\r' or '\n') is >= 0 and var index
            ? index
            : _end;
#endif
    }

    private string ReadLineEnd() =>
        Skip('\r') ? (Skip('\n') ? "\r\n" : "\r")
        : Skip('\n') ? "\n"
        : "";

    private bool Skip(char expected)
    {
        var isThere = HasMore() && _buffer[_start] == expected;
        _start += isThere ? 1 : 0;
        return isThere;
    }

    private bool HasMore()
    {
        if (_start == _end)
        {
            (_start, _end) = (0, text.Read(_buffer, 0, _buffer.Length));
        }

        return _start < _end;
    }
}
