namespace XriModule;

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

    /// <summary>Reads an item in the version that applies to it.</summary>
    private protected XriReference Read(XriInput input, string property = "Xri", XriForm form = XriForm.Xri) =>
        input.Parse(ChosenSyntax, property, form);
}
