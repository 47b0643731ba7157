namespace Xri.Engine.Tables.Text;

/// <summary>Works out what divides a text file's columns, if anything does. docs/files.md gives the rules.</summary>
internal sealed class DelimiterDetector(TableRequest request, List<Line> lines)
{
    private readonly Sample _plain = new(RowReader.Read(lines, delimiter: null), request);

    /// <summary>Why a delimiter could be the file's, from weakest to strongest.</summary>
    private enum Evidence
    {
        None,

        /// <summary>It splits the lines evenly, but they are XRIs when left whole too.</summary>
        Regular,

        /// <summary>It splits the lines evenly, and they are not XRIs when left whole.</summary>
        NotAList,
        Header,
        NamedHeader,
        KnownHeader,
    }

    public static char[] Candidates { get; } = ['\t', ',', ';', '|'];

    /// <summary>A delimiter as a message names it.</summary>
    public static string Describe(char delimiter) => delimiter == '\t' ? "tabs" : DisplayText.Quote($"{delimiter}");

    /// <summary>The first lines, split in the likeliest way.</summary>
    public Sample Choose()
    {
        var readings = Candidates
            .Where(delimiter => lines.Exists(line => line.Text.Contains(delimiter)))
            .Select(Read)
            .Where(reading => reading.Evidence != Evidence.None)
            .ToList();
        if (readings.Count == 0)
        {
            return _plain;
        }

        readings.RemoveAll(reading => readings.Exists(other => other.Evidence > reading.Evidence));
        if (readings.Count > 1)
        {
            var mostValid = readings.Max(reading => reading.Sample.ValidRows);
            readings = [.. readings.Where(r => r.Sample.ValidRows == mostValid).OrderByDescending(r => r.Sample.Width)];
        }

        var best = readings[0];
        if (best.Evidence == Evidence.Regular)
        {
            return ChooseByFileName(best);
        }

        if (readings.Count > 1 && best.Evidence < Evidence.NamedHeader && best.Delimiter != '\t')
        {
            var rival = readings[1].Delimiter;
            request.Warn(
                $"The columns of {request.File} could be divided by {Describe(best.Delimiter)} or by "
                    + $"{Describe(rival)}. They are split at the first.",
                TableRemedies.NameDelimiter.For(rival == '\t' ? "Tab" : $"{rival}")
            );
        }

        return best.Sample;
    }

    // Commas and semicolons are legal in an XRI, so both readings hold. RowAudit warns of lines that are left whole.
    private Sample ChooseByFileName(Reading split)
    {
        if (!request.IsNamedAsTable || _plain.Rows.Count < 2)
        {
            return _plain;
        }

        request.Warn(
            $"Each line of {request.File} could be one XRI, or columns divided by {Describe(split.Delimiter)}. "
                + "It is read as columns.",
            TableRemedies.KeepLinesWhole
        );
        return split.Sample;
    }

    private Reading Read(char delimiter)
    {
        var sample = new Sample(RowReader.Read(lines, delimiter), request, delimiter);
        return new Reading(delimiter, sample, Weigh(sample));
    }

    private Evidence Weigh(Sample sample)
    {
        if (sample.NamedHeader is { Cells.Length: > 1 })
        {
            return sample.HasKnownHeader ? Evidence.KnownHeader : Evidence.NamedHeader;
        }

        if (sample.Width < 2)
        {
            return Evidence.None;
        }

        if (_plain.NamedHeader is null && sample.Preamble.Any(sample.IsWide))
        {
            return Evidence.Header;
        }

        if (request.Expectation == Expectation.Table || FollowsSingleQuotes(sample.Delimiter))
        {
            return Evidence.NotAList;
        }

        if (sample.Consistency < 0.8 || _plain.NamedHeader is not null)
        {
            return Evidence.None;
        }

        // No XRI holds a tab or a bar, but a plain list may be padded with tabs.
        if (sample.Delimiter is '\t' or '|')
        {
            return sample.HasSeveralColumns || sample.Delimiter == '|' ? Evidence.NotAList : Evidence.None;
        }

        return _plain.ValidRows < sample.ValidRows * 0.9 ? Evidence.NotAList : Evidence.Regular;
    }

    /// <summary>Whether most lines open with a value in single quotes that the delimiter follows, as in SQL.</summary>
    private bool FollowsSingleQuotes(char? delimiter)
    {
        var ending = $"'{delimiter}";
        var texts = lines.Select(line => line.Text.TrimStart());
        return texts.Count(text => text.StartsWith('\'') && text.Contains(ending)) * 2 >= _plain.Rows.Count;
    }

    private sealed record Reading(char Delimiter, Sample Sample, Evidence Evidence);
}
