namespace Xri.Engine.Tables.Workbooks;

/// <summary>
/// The texts that an .xlsx stores once and its cells name by number. The first few megabytes stay in memory. The rest
/// wait in a scratch file and come back a page at a time, since rows mostly use them in order.
/// </summary>
internal sealed class SharedStrings(int heldBytes = 16 * 1024 * 1024) : IDisposable
{
    private const int BytesBesideText = 32;
    private const int PageLength = 32;
    private const int CachedPages = 256;

    private readonly List<string> _held = [];
    private readonly List<long> _pageStarts = [];
    private readonly Dictionary<int, string[]> _cache = [];
    private long _cachedBytes;
    private long _size;
    private int _spilled;
    private BinaryWriter? _spill;

    public string this[int index]
    {
        get
        {
            if (index < 0 || index >= _held.Count + _spilled)
            {
                throw new InvalidDataException("A cell names a text that the workbook does not have.");
            }

            if (index < _held.Count)
            {
                return _held[index];
            }

            var offset = index - _held.Count;
            return Page(offset / PageLength)[offset % PageLength];
        }
    }

    /// <summary>All texts are added before any is read.</summary>
    public void Add(string text)
    {
        _size += SizeOf(text);
        if (_size <= heldBytes)
        {
            _held.Add(text);
            return;
        }

        _spill ??= new BinaryWriter(Files.CreateScratch(), TextEncodings.Utf8);
        if (_spilled % PageLength == 0)
        {
            _pageStarts.Add(_spill.BaseStream.Position);
        }

        _spill.Write(text);
        _spilled++;
    }

    public void Dispose() => _spill?.Dispose();

    private static long SizeOf(string text) => (2L * text.Length) + BytesBesideText;

    private string[] Page(int number)
    {
        if (_cache.TryGetValue(number, out var page))
        {
            return page;
        }

        if (_cache.Count == CachedPages || _cachedBytes > heldBytes)
        {
            _cache.Clear();
            _cachedBytes = 0;
        }

        var stream = _spill!.BaseStream;
        stream.Position = _pageStarts[number];
        using var reader = new BinaryReader(stream, TextEncodings.Utf8, leaveOpen: true);
        page = new string[Math.Min(PageLength, _spilled - (number * PageLength))];
        for (var i = 0; i < page.Length; i++)
        {
            page[i] = reader.ReadString();
            _cachedBytes += SizeOf(page[i]);
        }

        _cache.Add(number, page);
        return page;
    }
}
