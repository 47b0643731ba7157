using System.Globalization;

namespace Xri.Engine;

/// <summary>Chooses the sheet to read: the one that was asked for, or else the first that holds XRIs.</summary>
internal sealed class SheetChooser(TableRequest request, IReadOnlyList<Sheet> sheets, Func<Sheet, Sample> takeSample)
{
    private const int MostListed = 30;

    /// <summary>What the top of a sheet shows, from least to most promising.</summary>
    private enum Content
    {
        Nothing,
        Text,
        Xris,
        NamedColumn,
        KnownHeader,
    }

    /// <exception cref="XriException">There is no such sheet.</exception>
    public Sheet Choose()
    {
        if (sheets.Count == 0)
        {
            throw new InvalidDataException("It has no sheets.");
        }

        if (request.Options.Worksheet is { } wanted)
        {
            return Find(wanted);
        }

        return sheets.Count == 1 ? sheets[0] : ChooseByContent();
    }

    private static string List(IEnumerable<Sheet> some)
    {
        var names = some.Select(sheet => $"{DisplayText.Quote(sheet.Name)} ({sheet.Index + 1})").ToList();
        var more = names.Count > MostListed ? " and more" : "";
        return string.Join(", ", names.Take(MostListed)) + more;
    }

    private Sheet Find(string wanted)
    {
        if (sheets.FirstOrDefault(sheet => sheet.Name.Trim().EqualsIgnoreCase(wanted.Trim())) is { } named)
        {
            return named;
        }

        var isNumber = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= 1 && number <= sheets.Count)
        {
            return sheets[number - 1];
        }

        throw new XriException(
            XriErrorCode.WorksheetNotFound,
            $"{request.File} has no sheet {DisplayText.Quote(wanted)}. Its sheets are {List(sheets)}."
        );
    }

    private Sheet ChooseByContent()
    {
        var contents = sheets.Select(Survey).ToList();
        var needed = contents.Max() >= Content.Xris ? Content.Xris : Content.Text;
        var candidates = sheets.Where(sheet => contents[sheet.Index] >= needed).ToList();
        var ranked = candidates.OrderBy(sheet => sheet.IsHidden).ThenByDescending(sheet => contents[sheet.Index]);
        var chosen = ranked.FirstOrDefault() ?? sheets[0];
        candidates.Remove(chosen);
        if (candidates.Count > 0)
        {
            request.Warn(
                $"Only the sheet {DisplayText.Quote(chosen.Name)} of {request.File} is read, but there are "
                    + $"{(needed == Content.Xris ? "XRIs" : "rows")} in {List(candidates)} too.",
                TableRemedies.ChooseWorksheet
            );
        }

        return chosen;
    }

    private Content Survey(Sheet sheet)
    {
        var sample = takeSample(sheet);
        if (sample.HasKnownHeader)
        {
            return Content.KnownHeader;
        }

        if (sample.NamedHeader is { } header && sample.Rows[^1].Line > header.Line)
        {
            return Content.NamedColumn;
        }

        if (sample.Data.Count > 0)
        {
            return Content.Xris;
        }

        return sample.Rows.Count > 0 ? Content.Text : Content.Nothing;
    }
}
