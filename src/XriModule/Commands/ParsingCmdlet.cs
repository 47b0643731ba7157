namespace XriModule;

/// <summary>A cmdlet that parses XRIs.</summary>
public abstract class ParsingCmdlet : XriCmdlet
{
    private bool _hasWarnedOfVersion;

    [Parameter]
    public XriSyntax Syntax
    {
        get => ChosenSyntax ?? XriSyntax.V1;
        set => ChosenSyntax = value;
    }

    /// <summary>Null unless -Syntax was given, in which case it overrides what a piped object says.</summary>
    private protected XriSyntax? ChosenSyntax { get; private set; }

    /// <summary>The version for text that does not state its own: -Syntax, else the preference, else ours.</summary>
    private protected XriSyntax DefaultSyntax => ChosenSyntax ?? PreferredSyntax ?? FallbackSyntax;

    /// <summary>The version if nobody chose one. What was released reads 1.0.</summary>
    private protected virtual XriSyntax FallbackSyntax => XriSyntax.V1;

    /// <summary>Whether another parameter, such as -ProxyResolver, works only with XRI 2.0.</summary>
    private protected virtual bool ImpliesV2 => false;

    private bool MayWarnOfVersion =>
        !_hasWarnedOfVersion && ChosenSyntax is null && PreferredSyntax is null && FallbackSyntax == XriSyntax.V1;

    /// <summary>Checks the preference, so that a bad one ends the command instead of failing a queued item.</summary>
    protected override void BeginProcessing() => _ = DefaultSyntax;

    /// <summary>Reads an item in the version that applies to it.</summary>
    private protected XriReference Read(XriInput input, string property = "Xri", XriForm form = XriForm.Xri)
    {
        if (ImpliesV2 && DefaultSyntax != XriSyntax.V2)
        {
            return Hxri.ReadingOf(input.Parse(ChosenSyntax, property, form, XriSyntax.Auto), exceptHosts: true);
        }

        var xri = input.Parse(ChosenSyntax, property, form, DefaultSyntax);
        WarnIfMisread(input, xri);
        return xri;
    }

    /// <summary>The version to read an item's text in: -Syntax, else the item's own, else the default.</summary>
    private protected XriSyntax SyntaxOf(XriInput input) => input.SyntaxOr(ChosenSyntax, DefaultSyntax);

    /// <summary>Warns if an XRI that looks like 2.0 was read as 1.0 only because nobody chose a version.</summary>
    private protected void WarnIfMisread(XriInput input, XriReference xri)
    {
        if (MayWarnOfVersion && XriReference.DetectSyntax(xri.Xri) == XriSyntax.V2)
        {
            WarnIfV2(input, xri.Xri, "looks like XRI 2.0, but was read as 1.0", mustBeAbsolute: true);
        }
    }

    /// <summary>Warns, once for the command, if nobody chose a version for text that is valid as 2.0.</summary>
    private protected void WarnIfV2(XriInput input, string text, string problem, bool mustBeAbsolute)
    {
        if (!MayWarnOfVersion || input.StatedSyntax is not null)
        {
            return;
        }

        if (XriReference.ParseOrNull(text, XriSyntax.V2) is { } v2 && (v2.IsAbsolute || !mustBeAbsolute))
        {
            _hasWarnedOfVersion = true;
            Hint($"{DisplayText.Quote(text)} {problem}. {Adviser(SyntaxRemedies.ReadAs(XriSyntax.V2))}");
        }
    }
}
