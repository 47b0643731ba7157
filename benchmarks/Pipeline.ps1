param([int] $Count = 500000)

. "$PSScriptRoot/Common.ps1"

Import-Module -Assembly (Add-Type -PassThru -TypeDefinition @'
using System.Management.Automation;

[Cmdlet("Write", "Unchanged")]
public sealed class WriteUnchangedCommand : PSCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public string InputObject { get; set; }

    protected override void ProcessRecord() => WriteObject(InputObject);
}

// The least that any cmdlet like ours must do: bind a list, and write the text beside a new one.
// It has as many parameters as ours, because the binder visits each of them for every item.
[Cmdlet("Write", "Wrapped")]
public sealed class WriteWrappedCommand : PSCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true), Wrap]
    public Wrapper[] InputObject { get; set; }

    [Parameter] public string Form { get; set; }
    [Parameter] public string Syntax { get; set; }
    [Parameter] public string ProxyResolver { get; set; }
    [Parameter] public SwitchParameter Canonical { get; set; }
    [Parameter] public SwitchParameter AsString { get; set; }

    private int _count;

    protected override void ProcessRecord()
    {
        var text = InputObject[0].Text;
        if (!Canonical)
        {
            WriteObject(new Result(text, text + "%2F"));
            return;
        }

        // A third of the corpus changes in its canonical form. The rest needs no new string.
        _count++;
        WriteObject(new Result(_count % 3 == 0 ? text + "/" : text, null));
    }
}

public sealed record Wrapper(string Text);

public sealed record Result(string Text, string NewText);

public sealed class WrapAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engine, object input) => new[] { new Wrapper((string)((PSObject)input).BaseObject) };
}
'@)[0].Assembly

[string[]] $mixed = [IO.File]::ReadAllLines((New-Corpus Mixed $Count))
[string[]] $nested = [IO.File]::ReadAllLines((New-Corpus CrossReferences $Count))
[string[]] $names = [IO.File]::ReadAllLines((New-Corpus Mixed (2 * $Count))) -notlike 'xri://*' | Select-Object -First $Count
[string] $size = '{0:n0}' -f $Count

# Every side keeps its output, as a script would: holding the results costs more than making them.
Compare-Time "$size canonical forms, against [uri]" { $o = $mixed | ConvertTo-Xri -Canonical } { $o = $mixed | ForEach-Object { ([uri]$_).AbsoluteUri } }
Compare-Time 'The same on names without hosts' { $o = $names | ConvertTo-Xri -Canonical } { $o = $names | ForEach-Object { ([uri]$_).AbsoluteUri } }
Compare-Time 'Binding and a result alone, against the same' { $o = $names | Write-Wrapped -Canonical } { $o = $names | ForEach-Object { ([uri]$_).AbsoluteUri } }
Compare-Time "$size renamed, against -replace" { $o = $names | ConvertTo-Xri -Rename @{ '@example' = '@acme' } } { $o = $names | ForEach-Object { $_ -replace '@example\b', '@acme' } }
Compare-Time "$size URIs with cross-references, against [uri]" { $o = $nested | ConvertTo-XriUri } { $o = $nested | ForEach-Object { ([uri]$_).AbsoluteUri } }
Compare-Time 'The same, against a cmdlet that passes them on' { $o = $nested | ConvertTo-XriUri } { $o = $nested | Write-Unchanged }
Compare-Time 'Binding and a new string alone, against the same' { $o = $nested | Write-Wrapped } { $o = $nested | Write-Unchanged }
