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

internal class RegisteredCommunityCompleter : Completer
{
    protected override IEnumerable<string> Values
    {
        get
        {
            try
            {
                return XriRootStore.Default.Load().Select(root => root.Community);
            }
            catch (XriException)
            {
                // Completion has nowhere to report a damaged file. The cmdlet will.
                return [];
            }
        }
    }
}

internal sealed class AnyCommunityCompleter : RegisteredCommunityCompleter
{
    protected override IEnumerable<string> Values => ["=", "@", "+", "$", "!", "*", .. base.Values];
}

internal sealed class EncodingCompleter : Completer
{
    protected override IEnumerable<string> Values =>
        [
            "utf8",
            "unicode",
            "bigendianunicode",
            "utf32",
            "ansi",
            "oem",
            "windows-1250",
            "windows-1251",
            "windows-1252",
            "shift_jis",
            "macintosh",
        ];
}

internal sealed class DelimiterCompleter : Completer
{
    protected override IEnumerable<string> Values => [",", ";", "Tab", "None"];
}

internal sealed class MethodCompleter : Completer
{
    protected override IEnumerable<string> Values => ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
}

internal sealed class ServiceCompleter : Completer
{
    protected override IEnumerable<string> Values => [XriLocalAccess.X2R, XriService.AuthorityResolution];
}
