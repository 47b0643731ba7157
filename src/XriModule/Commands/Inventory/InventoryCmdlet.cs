namespace XriModule;

/// <summary>A cmdlet that writes inventory items, or their summary.</summary>
public abstract class InventoryCmdlet : JudgingCmdlet
{
    private const int BatchSize = 256;

    private readonly List<XriInventoryItem> _batch = [];
    private readonly XriInventoryTally _tally = new();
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

    protected override void BeginProcessing() => Link.BeginOutput(MyInvocation);

    protected override void EndProcessing()
    {
        WriteBatch();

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
        if ((Unique && item.DuplicateOfLine is not null) || (ValidOnly && !item.IsValid))
        {
            return;
        }

        if (Summary)
        {
            _tally.Add(item);
            return;
        }

        if (!Link.IsDirect)
        {
            WriteObject(ColumnProperties.Attach(item, item.GetColumns()));
            return;
        }

        _batch.Add(item);
        if (_batch.Count == BatchSize)
        {
            WriteBatch();
        }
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

    /// <summary>Hands an export many items as one object, since binding an item costs more than exporting it.</summary>
    private void WriteBatch()
    {
        if (_batch.Count > 0)
        {
            WriteObject(_batch.ToArray(), enumerateCollection: false);
            _batch.Clear();
        }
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
