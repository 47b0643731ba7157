using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Xri.Engine.Gateway;

/// <summary>CsvHelper's parser, behind a surface that holds none of its types.</summary>
internal sealed class CsvRecordParser : IDisposable
{
    private static readonly char[] s_lineEnds = ['\r', '\n'];

    private readonly CsvParser _parser;

    public CsvRecordParser(TextReader text, char delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],

            // A quote inside a cell (5" disk) is harmless. One that swallows line ends is not.
            BadDataFound = bad => HasRunawayQuote |= bad.Field.IndexOfAny(s_lineEnds) >= 0,
        };
        _parser = new CsvParser(text, configuration, leaveOpen: true);
    }

    /// <summary>Whether a record ran past its line because a quote was not closed properly.</summary>
    public bool HasRunawayQuote { get; private set; }

    /// <summary>How many characters the records so far took up, line ends included.</summary>
    public long Consumed => _parser.CharCount;

    public string[]? Read() => _parser.Read() ? _parser.Record : null;

    public void Dispose() => _parser.Dispose();
}
