using System.Text;

namespace Xri.Engine.Tables;

/// <summary>What people call their columns.</summary>
internal static class ColumnNames
{
    private static readonly HashSet<string> s_forIdentifiers = Set(
        "xri iname inumber identifier id uri name value address"
    );

    private static readonly HashSet<string> s_placeholders = Set("na none null unknown tbd missing");

    private static readonly HashSet<string> s_familiar = Set(
        "account alias amount canonical category city code column comment contact cost country created customer date "
            + "department description display email employee first full group handle i identity index input item key "
            + "label last link location login mail member new note number old openid owner path person phone price "
            + "primary ref reference resource role service source status syntax target team title type updated url "
            + "user username version "
            + "adresse besitzer compte cuenta identifiant identificador kennung konto nom nombre"
    );

    /// <summary>A column's name, or one made from its place if it has none.</summary>
    public static string At(IReadOnlyList<string> header, int column) =>
        column < header.Count && header[column].Length > 0 ? header[column] : $"Column{column + 1}";

    /// <summary>Whether a cell is one of the usual names for a column of identifiers.</summary>
    public static bool IsUsual(string cell) => Holds(s_forIdentifiers, LettersOf(cell));

    /// <summary>
    /// Whether a cell has only words that are common in headers, as <c>OldXri</c> and <c>user_id</c> do.
    /// </summary>
    public static bool IsFamiliar(string cell)
    {
        var words = WordsOf(cell);
        return words.Length > 0 && words.All(word => Holds(s_familiar, word) || Holds(s_forIdentifiers, word));
    }

    /// <summary>Whether a cell could be a column's name, as opposed to a broken or missing XRI.</summary>
    public static bool IsPossible(string cell)
    {
        if (cell.Contains("xri", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        var hasXriSymbol = cell.Any(c => "/@:%=".Contains(c));
        return cell.Any(char.IsLetter) && !hasXriSymbol && !s_placeholders.Contains(LettersOf(cell));
    }

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    private static bool Holds(HashSet<string> words, string word) =>
        words.Contains(word) || (word.EndsWith('s') && words.Contains(word[..^1]));

    private static string LettersOf(string cell) => string.Concat(WordsOf(cell));

    private static string[] WordsOf(string cell)
    {
        var spaced = new StringBuilder();
        for (var i = 0; i < cell.Length; i++)
        {
            if (i > 0 && char.IsLower(cell[i - 1]) && char.IsUpper(cell[i]))
            {
                spaced.Append(' ');
            }

            spaced.Append(char.ToLowerInvariant(cell[i]));
        }

        return spaced.ToString().Split([' ', '-', '_', '.'], StringSplitOptions.RemoveEmptyEntries);
    }
}
