using XriModule.Binding;

namespace XriModule;

/// <summary>
/// What all the cmdlets share: a bad item is one error and the pipeline goes on, while an impossible call ends it.
/// </summary>
public abstract class XriCmdlet : PSCmdlet, IDisposable
{
    // Never disposed: it holds no timer, and work that is still unwinding reads its token.
    private readonly CancellationTokenSource _stop = new();
    private XriSyntax? _preferredSyntax;
    private bool _hasReadPreference;

    /// <summary>Cancelled by Ctrl+C, and when the pipeline has ended in any other way.</summary>
    internal CancellationToken StopToken => _stop.Token;

    /// <summary>Words the engine's remedies with the parameters that this cmdlet has. Any thread may call it.</summary>
    internal XriAdviser Adviser => remedy => Cures.Find(remedy, GetType());

    /// <summary>
    /// $XriSyntaxPreference as the caller's scope has it, or null if it is not set. A bad value ends the command, so
    /// read this on the pipeline's thread.
    /// </summary>
    private protected XriSyntax? PreferredSyntax
    {
        get
        {
            if (!_hasReadPreference)
            {
                ReadPreference();
            }

            return _preferredSyntax;
        }
    }

    /// <summary>PowerShell calls this however the pipeline ends, even after Select-Object -First.</summary>
    public void Dispose()
    {
        // Many cancelled resolutions take a while to unwind. Neither the connections nor the caller wait for that.
        Release();
        _ = _stop.CancelAsync();
        GC.SuppressFinalize(this);
    }

    internal ErrorRecord ToRecord(XriException failure, object? target) => failure.WithAdvice(Adviser).ToRecord(target);

    protected override void StopProcessing() => _stop.Cancel();

    /// <summary>Disposes what the cmdlet owns.</summary>
    private protected virtual void Release() { }

    /// <summary>Processes each item. A cmdlet for bulk work keeps its delegate, since a new one costs time.</summary>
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
                WriteError(ToRecord(failure, input.Value));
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
            WriteError(ToRecord(failure, target));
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
            ThrowTerminatingError(ToRecord(failure, target));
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

    /// <summary>Warns of what may well be fine. Where a warning would stop the script, it is verbose output.</summary>
    private protected void Hint(string hint)
    {
        var warningAction = MyInvocation.BoundParameters.TryGetValue("WarningAction", out var given)
            ? given
            : GetVariableValue("WarningPreference");
        if (GoesOn(warningAction))
        {
            Warn(hint);
        }
        else if (MyInvocation.BoundParameters.ContainsKey("Verbose") || GoesOn(GetVariableValue("VerbosePreference")))
        {
            WriteVerbose(DisplayText.Escape(hint));
        }

        static bool GoesOn(object? preference) =>
            !LanguagePrimitives.TryConvertTo(preference, out ActionPreference action)
            || action is ActionPreference.Continue or ActionPreference.SilentlyContinue or ActionPreference.Ignore;
    }

    private void ReadPreference()
    {
        var value = GetVariableValue(SyntaxPreference.Name);
        StopOnFailure(value, () => _preferredSyntax = SyntaxPreference.Parse(value));
        _hasReadPreference = true;
    }
}
