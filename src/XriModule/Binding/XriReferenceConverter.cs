using System.Management.Automation.Runspaces;
using System.Runtime.CompilerServices;
using XriModule.Binding;

namespace XriModule;

/// <summary>The cast <c>[xri]</c>, which reads its input as the cmdlets do, in the preferred version.</summary>
public sealed class XriReferenceConverter : ParameterConverter
{
    private static readonly ConditionalWeakTable<Runspace, EngineIntrinsics> s_engines = new();

    // A converter is given no session, so it asks the runspace of the cast for one.
    private static object? Preference
    {
        get
        {
            if (Runspace.DefaultRunspace is not { } runspace)
            {
                return null;
            }

            return s_engines.GetValue(runspace, FindEngine).SessionState.PSVariable.GetValue(SyntaxPreference.Name);
        }
    }

    private protected override bool Accepts(object value) =>
        PSObjects.Unwrap(value) is string or XriInput || XriInput.Of(value).Has("Xri");

    private protected override object Convert(object value)
    {
        try
        {
            var input = XriInput.Of(value);
            var syntax = SyntaxPreference.Parse(Preference) ?? XriSyntax.V1;

            // Unlike a cmdlet, a cast takes the empty reference.
            return input.Value is string text ? XriReference.Parse(text, syntax) : input.Parse(null, otherwise: syntax);
        }
        catch (XriException failure)
        {
            throw failure.WithAdvice(remedy => Cures.Find(remedy, GetType()));
        }
    }

    private static EngineIntrinsics FindEngine(Runspace runspace) =>
        (EngineIntrinsics)ScriptBlock.Create("$ExecutionContext").Invoke()[0].BaseObject;
}
