using System.Collections;
using System.Management.Automation.Language;

namespace XriModule.Binding;

/// <summary>Offers values that begin with what was typed, in quotes where the shell would misread them.</summary>
internal abstract class Completer : IArgumentCompleter
{
    protected abstract IEnumerable<string> Values { get; }

    /// <summary>The arguments that have been typed so far, by their parameters' names.</summary>
    protected IDictionary Arguments { get; private set; } = new Hashtable();

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        Arguments = fakeBoundParameters;
        var typed = wordToComplete.Trim('\'', '"');
        return Values
            .Distinct()
            .Where(value => value.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(value => new CompletionResult(
                IsBareWord(value) ? value : $"'{CodeGeneration.EscapeSingleQuotedStringContent(value)}'",
                value,
                CompletionResultType.ParameterValue,
                value
            ));
    }

    // The shell would read -x as a parameter, and 1kb or 007 as a number.
    private static bool IsBareWord(string value) =>
        char.IsAsciiLetter(value[0]) && value.All(c => char.IsAsciiLetterOrDigit(c) || c == '-');
}

/// <summary>Offers names from the files that the command line already names.</summary>
internal abstract class TableCompleter : Completer
{
    private const int MostFiles = 10;

    protected override IEnumerable<string> Values =>
        ArgumentsEndingIn("Path")
            .Concat(ArgumentsEndingIn("Zone"))
            .SelectMany(pattern => UnlessUnreadable(() => Paths.FindFiles(pattern)))
            .Where(HasContent)
            .Take(MostFiles)
            .SelectMany(file => UnlessUnreadable(() => NamesIn(file)))
            .Where(name => name.HasText() && name == DisplayText.Escape(name));

    protected abstract IReadOnlyList<string> NamesIn(string file);

    protected IEnumerable<string> ArgumentsEndingIn(string parameter) =>
        Arguments
            .Keys.OfType<string>()
            .Where(name => name.EndsWith(parameter, StringComparison.OrdinalIgnoreCase))
            .SelectMany(name => LanguagePrimitives.ConvertTo<string[]>(Arguments[name]) ?? []);

    // A pipe has no length, and reading it would use it up.
    private static bool HasContent(string file) => new FileInfo(file) is { Exists: true, Length: > 0 };

    private static IReadOnlyList<string> UnlessUnreadable(Func<IReadOnlyList<string>> read)
    {
        try
        {
            return read();
        }
        catch (XriException)
        {
            // Completion has nowhere to report a failure. The cmdlet will.
            return [];
        }
    }
}

internal sealed class WorksheetCompleter : TableCompleter
{
    protected override IReadOnlyList<string> NamesIn(string file) => XriTableNames.GetWorksheets(file);
}

internal sealed class ColumnCompleter : TableCompleter
{
    protected override IReadOnlyList<string> NamesIn(string file)
    {
        var options = new XriTableOptions
        {
            Worksheet = ArgumentsEndingIn("Worksheet").FirstOrDefault(),
            Delimiter = ArgumentsEndingIn("Delimiter").FirstOrDefault() is [var delimiter] ? delimiter : null,
        };
        return XriTableNames.GetColumns(file, options);
    }
}
