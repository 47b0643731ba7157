namespace XriModule;

/// <summary>A cmdlet that writes inventory items, or their summary.</summary>
public abstract class InventoryCmdlet : JudgingCmdlet
{
    private readonly XriInventoryTally _tally = new();
    private readonly ImportRun _run = new();
    private bool _hasReadAny;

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

    protected override void BeginProcessing() => _run.Link.BeginImport(MyInvocation);

    protected override void EndProcessing()
    {
        // Zeros would pass for the counts of a file that could not be read.
        if (Summary && (_hasReadAny || !_run.HasFailed))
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
            Tag = _run,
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
        if ((Unique && item.DuplicateOfLine is not null) || (ValidOnly && !item.IsValid))
        {
            return;
        }

        if (Summary)
        {
            _tally.Add(item);
            return;
        }

        WriteObject(_run.Link.IsDirect ? item : ColumnProperties.Attach(item, item.GetColumns()));
    }

    /// <summary>Has the thread that reads the items work out what an export will ask them for.</summary>
    private protected IEnumerable<XriInventoryItem> Prepare(IEnumerable<XriInventoryItem> items) =>
        _run.Link.HasExport ? items.Select(WithForms) : items;

    private static XriInventoryItem WithForms(XriInventoryItem item)
    {
        // The item remembers both.
        _ = item.Canonical;
        _ = item.Uri;
        return item;
    }

    private void Attempt(string source, Action read)
    {
        try
        {
            read();
        }
        catch (XriException failure)
        {
            _run.ReportFailure(source);
            WriteError(ToRecord(failure, source));
        }
    }
}
