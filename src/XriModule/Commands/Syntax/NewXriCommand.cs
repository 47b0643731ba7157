using System.Collections;
using XriModule.Binding;

namespace XriModule;

[Cmdlet(VerbsCommon.New, "Xri")]
[OutputType(typeof(XriReference), typeof(string))]
public sealed class NewXriCommand : XriCmdlet
{
    private XriSyntax? _syntax;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(SymbolCompleter))]
    [XriInput]
    public XriInput[] Community { get; set; } = [];

    [Parameter(Position = 1, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [XriInput]
    public XriInput[] SubSegment { get; set; } = [];

    [Parameter(ValueFromPipelineByPropertyName = true)]
    [XriInput]
    public XriInput[] Segment { get; set; } = [];

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public XriInput? Query { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public XriInput? Fragment { get; set; }

    [Parameter]
    public SwitchParameter Persistent { get; set; }

    [Parameter]
    public XriSyntax Syntax
    {
        get => _syntax ?? XriSyntax.Auto;
        set => _syntax = value;
    }

    [Parameter]
    public SwitchParameter AsString { get; set; }

    protected override void ProcessRecord()
    {
        var syntax = _syntax ?? PreferredSyntax ?? XriSyntax.Auto;
        foreach (var community in Community)
        {
            ReportFailure(SubSegment is [var only] ? only.Value : community.Value, () =>
            {
                var xri = Build(community, syntax);
                WriteObject(AsString ? xri.Xri : xri);
            });
        }
    }

    private static XriValue ToValue(XriInput input, string parameter)
    {
        if (PSObjects.Unwrap(input.Value) is Uri uri)
        {
            return uri;
        }

        if (input.IsText)
        {
            return input.ToString();
        }

        return input.Parse(syntax: null, parameter, otherwise: XriSyntax.Auto);
    }

    /// <summary>A blank cell of a piped row means that there is no query or fragment.</summary>
    private static bool IsGiven(XriInput? input) => input is not null && (!input.IsText || input.ToString().Length > 0);

    /// <summary>A piped row binds to -SubSegment whole, though it stands for its column of that name, if any.</summary>
    private static XriInput[] NamesIn(XriInput input)
    {
        if (input.Has(nameof(SubSegment)) && PSObjects.TryGet(input.Value, nameof(SubSegment), out var names))
        {
            return XriInput.ListOf(names);
        }

        var isRow = !input.Has("Xri") && (input.Has(nameof(Community)) || input.Has(nameof(Segment)));
        return isRow ? [] : [input];
    }

    private XriReference Build(XriInput community, XriSyntax syntax)
    {
        var root = ToValue(community, nameof(Community));
        var names = SubSegment.SelectMany(NamesIn).Select(name => ToValue(name, nameof(SubSegment))).ToList();
        var segments = Segment.Select(segment => ToValue(segment, nameof(Segment))).ToList();
        if (syntax == XriSyntax.Auto && XriReference.DetectSyntax(root.ToString()) is null)
        {
            var versions = names.Concat(segments).Prepend(root).Select(value => value.Syntax);
            syntax = versions.FirstOrDefault(version => version is not null) ?? syntax;
        }

        var builder = new XriBuilder(root, syntax);
        names.ForEach(name => builder.AddSubSegment(name, Persistent));
        segments.ForEach(segment => builder.AddSegment(segment, Persistent));
        if (PSObjects.Unwrap(Query?.Value) is IDictionary fields)
        {
            builder.SetQuery(PSObjects.GetFields(fields));
        }
        else if (IsGiven(Query))
        {
            builder.SetQuery(ToValue(Query!, nameof(Query)));
        }

        if (IsGiven(Fragment))
        {
            builder.SetFragment(ToValue(Fragment!, nameof(Fragment)));
        }

        return builder.Build();
    }

    private sealed class SymbolCompleter : Completer
    {
        protected override IEnumerable<string> Values => ["=", "@", "+", "$"];
    }
}
