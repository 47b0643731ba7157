namespace XriModule;

/// <summary>What all the cmdlets share: a bad item is one error and the pipeline goes on, while an impossible call ends it.</summary>
public abstract class XriCmdlet : PSCmdlet
{
    private protected void ForEach(XriInput[] inputs, Action<XriInput> process)
    {
        foreach (var input in inputs)
        {
            try
            {
                process(input);
            }
            catch (XriException failure)
            {
                WriteError(failure.ToRecord(input.Value));
            }
        }
    }

    private protected void ReportFailure(object? target, Action work)
    {
        try
        {
            work();
        }
        catch (XriException failure)
        {
            WriteError(failure.ToRecord(target));
        }
    }

    private protected void StopOnFailure(object? target, Action work)
    {
        try
        {
            work();
        }
        catch (XriException failure)
        {
            ThrowTerminatingError(failure.ToRecord(target));
        }
    }

    /// <summary>Processes each file that -Path or -LiteralPath names.</summary>
    private protected void ForEachFile(string[]? path, string[]? literalPath, Action<string> process)
    {
        foreach (var pattern in literalPath ?? path ?? [])
        {
            ReportFailure(pattern, () =>
            {
                foreach (var file in this.ResolveFiles(pattern, isLiteral: literalPath is not null))
                {
                    ReportFailure(file, () => process(file));
                }
            });
        }
    }

    private protected void Warn(string warning) => WriteWarning(DisplayText.Escape(warning));
}

/// <summary>A cmdlet that parses XRIs.</summary>
public abstract class ParsingCmdlet : XriCmdlet
{
    [Parameter]
    public XriSyntax Syntax
    {
        get => ChosenSyntax ?? XriSyntax.V1;
        set => ChosenSyntax = value;
    }

    /// <summary>Null unless -Syntax was given, in which case it overrides what a piped object says.</summary>
    private protected XriSyntax? ChosenSyntax { get; private set; }
}
