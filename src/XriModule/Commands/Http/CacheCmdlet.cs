namespace XriModule;

/// <summary>A cmdlet that works on the cache's entries for some XRIs, or on all of them.</summary>
public abstract class CacheCmdlet : ParsingCmdlet
{
    [Parameter(Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [XriInput]
    public XriInput[]? Xri { get; set; }

    protected override void ProcessRecord()
    {
        if (Xri is null)
        {
            Process(xri: null);
        }

        ForEach(Xri ?? [], input => Process(Read(input)));
    }

    private protected abstract void Process(XriReference? xri);
}
