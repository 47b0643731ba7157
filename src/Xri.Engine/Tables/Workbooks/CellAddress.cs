namespace Xri.Engine;

/// <summary>The letters by which a sheet names its columns, as in <c>AB12</c>.</summary>
internal static class CellAddress
{
    private const int Letters = 26;
    private const int MostLetters = 3;

    /// <summary>The letters of the column with this index from 0.</summary>
    public static string ColumnName(int column)
    {
        var last = (char)('A' + (column % Letters));
        return column < Letters ? $"{last}" : ColumnName((column / Letters) - 1) + last;
    }

    /// <summary>The index from 0 of an address's column, or -1 if it begins with no column's letters.</summary>
    public static int ColumnOf(string address)
    {
        var number = 0;
        for (var i = 0; i < address.Length && char.IsAsciiLetter(address[i]); i++)
        {
            if (i == MostLetters)
            {
                return -1;
            }

            number = (number * Letters) + (char.ToUpperInvariant(address[i]) - 'A' + 1);
        }

        return number - 1;
    }
}
