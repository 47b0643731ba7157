namespace Xri.Engine.Inventory;

/// <summary>
/// Remembers where each key was first seen. This is all that grows with an inventory, so the keys are packed into
/// blocks of bytes: a dictionary of strings takes more than twice the memory, and the collector has to trace it.
/// </summary>
internal sealed class FirstPlaces
{
    private const int BlockSize = 64 * 1024;
    private const int LongestNumber = 10;

    // An entry in a block is the key's length, the key in UTF-8, the number of the file, and the line.
    private readonly List<byte[]> _blocks =
    [
        [],
    ];
    private readonly List<string?> _files = [];
    private readonly Dictionary<string, int> _fileNumbers = [];
    private Slot[] _slots = new Slot[64];
    private byte[] _key = [];
    private int _used;
    private int _count;

    /// <summary>The place of the first row with this key. If there is none, this row becomes it.</summary>
    public Place? FindOrAdd(string key, Place place)
    {
        var length = Encode(key);
        var hash = StringComparer.Ordinal.GetHashCode(key);
        var index = hash & (_slots.Length - 1);
        while (_slots[index].IsTaken)
        {
            if (_slots[index].Hash == hash && ReadIfSameKey(_slots[index], length) is { } first)
            {
                return first;
            }

            index = (index + 1) & (_slots.Length - 1);
        }

        _slots[index] = Append(hash, length, place);
        _count++;
        if (_count > _slots.Length / 4 * 3)
        {
            Grow();
        }

        return null;
    }

    // Seven bits to a byte, with the high bit set on all but the last.
    private static long ReadNumber(byte[] block, ref int offset)
    {
        var number = 0L;
        var shift = 0;
        byte next;
        do
        {
            next = block[offset++];
            number |= (next & 0x7FL) << shift;
            shift += 7;
        } while (next >= 0x80);

        return number;
    }

    private void WriteNumber(byte[] block, long number)
    {
        var rest = (ulong)number;
        while (rest >= 0x80)
        {
            block[_used++] = (byte)(rest | 0x80);
            rest >>= 7;
        }

        block[_used++] = (byte)rest;
    }

    private int Encode(string key)
    {
        var mostBytes = TextEncodings.Utf8.GetMaxByteCount(key.Length);
        if (_key.Length < mostBytes)
        {
            _key = new byte[mostBytes];
        }

        return TextEncodings.Utf8.GetBytes(key, 0, key.Length, _key, 0);
    }

    private Place? ReadIfSameKey(Slot slot, int length)
    {
        var block = _blocks[slot.Block];
        var offset = slot.Offset;
        if (ReadNumber(block, ref offset) != length)
        {
            return null;
        }

        for (var i = 0; i < length; i++)
        {
            if (block[offset++] != _key[i])
            {
                return null;
            }
        }

        var file = _files[(int)ReadNumber(block, ref offset)];
        return new Place(file, ReadNumber(block, ref offset));
    }

    private Slot Append(int hash, int length, Place place)
    {
        var needed = length + (3 * LongestNumber);
        if (_blocks[^1].Length - _used < needed)
        {
            _blocks.Add(new byte[Math.Max(BlockSize, needed)]);
            _used = 0;
        }

        var block = _blocks[^1];
        var slot = new Slot(hash, _blocks.Count - 1, _used);
        WriteNumber(block, length);
        Buffer.BlockCopy(_key, 0, block, _used, length);
        _used += length;
        WriteNumber(block, NumberOf(place.File));
        WriteNumber(block, place.Line);
        return slot;
    }

    private int NumberOf(string? file)
    {
        if (_files.Count > 0 && _files[^1] == file)
        {
            return _files.Count - 1;
        }

        if (_fileNumbers.TryAdd(file ?? "", _files.Count))
        {
            _files.Add(file);
        }

        return _fileNumbers[file ?? ""];
    }

    private void Grow()
    {
        var slots = new Slot[_slots.Length * 2];
        foreach (var slot in _slots)
        {
            if (!slot.IsTaken)
            {
                continue;
            }

            var index = slot.Hash & (slots.Length - 1);
            while (slots[index].IsTaken)
            {
                index = (index + 1) & (slots.Length - 1);
            }

            slots[index] = slot;
        }

        _slots = slots;
    }

    /// <summary>Where an entry starts. Block 0 is empty, so that a slot of zeros is a free one.</summary>
    private readonly record struct Slot(int Hash, int Block, int Offset)
    {
        public bool IsTaken => Block != 0;
    }
}

/// <summary>Where a row stands.</summary>
internal readonly record struct Place(string? File, long Line);
