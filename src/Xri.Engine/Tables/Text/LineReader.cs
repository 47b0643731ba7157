using System.Text;

namespace Xri.Engine.Tables.Text;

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
    private long _blockOffset;
    private long _number;

    /// <summary>How many characters come before the line that was read last.</summary>
    public long LineOffset { get; private set; }

    /// <summary>The lines that have not been read yet.</summary>
    public IEnumerable<Line> ReadAll()
    {
        while (HasMore())
        {
            _number++;
            LineOffset = _blockOffset + _start;
            yield return ReadLine();
        }
    }

    private Line ReadLine()
    {
        var stop = _buffer.FindLineEnd(_start, _end);
        if (stop == _end)
        {
            return ReadAcrossBlocks();
        }

        var whole = new string(_buffer, _start, stop - _start);
        _start = stop;
        return new Line(_number, whole, ReadLineEnd(), IsCut: false);
    }

    private Line ReadAcrossBlocks()
    {
        _partial.Clear();
        do
        {
            var stop = _buffer.FindLineEnd(_start, _end);
            if (_partial.Length <= TableLimits.RowLength)
            {
                _partial.Append(_buffer, _start, stop - _start);
            }

            _start = stop;
        } while (_start == _end && HasMore());

        var isCut = _partial.Length > TableLimits.RowLength;
        var kept = _partial.ToString(0, isCut ? KeptOfLongLine : _partial.Length);
        return new Line(_number, kept, ReadLineEnd(), isCut);
    }

    private string ReadLineEnd()
    {
        if (Skip('\r'))
        {
            return Skip('\n') ? "\r\n" : "\r";
        }

        return Skip('\n') ? "\n" : "";
    }

    private bool Skip(char expected)
    {
        if (!HasMore() || _buffer[_start] != expected)
        {
            return false;
        }

        _start++;
        return true;
    }

    private bool HasMore()
    {
        if (_start == _end)
        {
            _blockOffset += _end;
            _start = 0;
            _end = text.Read(_buffer, 0, _buffer.Length);
        }

        return _start < _end;
    }
}
