using XriModule.Binding;
using XriModule.Commands.Inventory;

namespace XriModule;

/// <summary>A cmdlet that writes inventory items, or their summary.</summary>
public abstract class InventoryCmdlet : JudgingCmdlet
{
    private readonly DirectOutput _direct;
    private readonly XriInventoryTally _tally = new();
    private XriPrefixSet? _under;
    private bool _hasReadAny;

    protected InventoryCmdlet() => _direct = new DirectOutput(this);

    [Parameter]
    public XriForm Form { get; set; } = XriForm.Xri;

    [Parameter]
    public SwitchParameter Repair { get; set; }

    [Parameter]
    public SwitchParameter Unique { get; set; }

    [Parameter]
    public SwitchParameter ValidOnly { get; set; }

    [Parameter]
    public SwitchParameter Summary { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [XriInput]
    public XriInput[]? Under { get; set; }

    protected override void BeginProcessing()
    {
        Link.BeginOutput(MyInvocation);
        StopOnFailure(Under, () => _under = PrefixParameters.ToPrefixSet(Under, ChosenSyntax));
    }

    protected override void EndProcessing()
    {
        _direct.Flush();

        // Zeros would pass for the counts of a file that could not be read.
        if (Summary && (_hasReadAny || !Link.HasUnreadFiles))
        {
            WriteObject(_tally.ToSummary());
        }
    }

    /// <exception cref="XriException">The base is not an XRI.</exception>
    private protected XriInventoryOptions CreateOptions(XriInput[]? baseXri)
    {
        var options = CreateOptions();
        return options with
        {
            Form = Form,
            Repair = Repair,
            BaseXri = baseXri?[0].Parse(Syntax, "BaseXri", otherwise: options.DefaultSyntax),
            Tag = Link,
        };
    }

    /// <summary>Writes the items of each file that the patterns name. An unreadable file is one error.</summary>
    private protected void WriteFiles(
        string[] patterns,
        bool isLiteral,
        Func<string, IEnumerable<XriInventoryItem>> read
    )
    {
        foreach (var pattern in patterns)
        {
            IReadOnlyList<string> files = [];
            Attempt(pattern, () => files = this.ResolveFiles(pattern, isLiteral));
            foreach (var file in files)
            {
                Attempt(file, () => WriteAll(read(file)));
            }
        }
    }

    private protected void WriteAll(IEnumerable<XriInventoryItem> items)
    {
        foreach (var item in items)
        {
            Write(item);
        }

        _hasReadAny = true;
    }

    private protected void Write(XriInventoryItem item)
    {
        if (!IsWanted(item))
        {
            return;
        }

        if (Summary)
        {
            _tally.Add(item);
            return;
        }

        if (Link.IsDirect)
        {
            _direct.Write(item);
            return;
        }

        WriteObject(ColumnProperties.Attach(item, item.GetColumns()));
    }

    /// <summary>Has the reading thread work out what an export will ask for, if the pipeline's is busier.</summary>
    private protected IEnumerable<XriInventoryItem> Prepare(IEnumerable<XriInventoryItem> items) =>
        Link is { HasReceiver: true, IsDirect: false } ? items.Select(WithForms) : items;

    private static XriInventoryItem WithForms(XriInventoryItem item)
    {
        // The item remembers both.
        _ = item.Canonical;
        _ = item.Uri;
        return item;
    }

    private bool IsWanted(XriInventoryItem item)
    {
        if (item.GetReference() is not { } xri)
        {
            return !ValidOnly && _under is null;
        }

        return !(Unique && item.DuplicateOfLine is not null) && (_under is null || _under.Contains(xri));
    }

    private void Attempt(string source, Action read)
    {
        try
        {
            read();
        }
        catch (XriException failure)
        {
            Link.ReportUnread(source);
            WriteError(ToRecord(failure, source));
        }
    }
}
