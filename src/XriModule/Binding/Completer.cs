using System.Collections;
using System.Management.Automation.Language;

namespace XriModule;

/// <summary>Offers values that begin with what was typed, in quotes where the shell would misread them.</summary>
internal abstract class Completer : IArgumentCompleter
{
    protected abstract IEnumerable<string> Values { get; }

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        var typed = wordToComplete.Trim('\'', '"');
        return Values
            .Distinct()
            .Where(value => value.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(value => new CompletionResult(
                value.All(c => char.IsAsciiLetterOrDigit(c) || c == '-')
                    ? value
                    : $"'{CodeGeneration.EscapeSingleQuotedStringContent(value)}'",
                value,
                CompletionResultType.ParameterValue,
                value
            ));
    }
}
