<#
.SYNOPSIS
Resolves a long list of XRIs in several background jobs, or on several computers.
.DESCRIPTION
Each worker gets one slice of the input, and the results come back in order. They arrive as deserialized copies,
which keep their properties and pipe into the module's cmdlets like the originals.
.PARAMETER Session
Remote sessions to use in place of local jobs. XriModule must be installed on each computer.
.EXAMPLE
Import-XriInventory inventory.csv -Unique -ValidOnly | ./Resolve-InParallel.ps1 -Session (New-PSSession one, two)
#>
[CmdletBinding(DefaultParameterSetName = 'Job')]
param(
    [Parameter(Mandatory, ValueFromPipeline)]
    [psobject] $InputObject,

    [hashtable] $Root = @{},

    [Parameter(ParameterSetName = 'Job')]
    [ValidateRange(1, 64)]
    [int] $JobCount = 4,

    [Parameter(Mandatory, ParameterSetName = 'Session')]
    [System.Management.Automation.Runspaces.PSSession[]] $Session
)

begin {
    $items = [System.Collections.Generic.List[psobject]]::new()

    # A worker starts without the caller's variables.
    [string] $preference = $PSCmdlet.GetVariableValue('XriSyntaxPreference')
    [scriptblock] $work = {
        param([string] $Module, [psobject[]] $Slice, [hashtable] $Root, [string] $Preference)
        Import-Module $Module
        if ($Preference) { $XriSyntaxPreference = $Preference }
        $Slice | Resolve-XriAuthority -Root $Root
    }
}

process { $items.Add($InputObject) }

end {
    [int] $workers = if ($Session) { $Session.Count } else { $JobCount }
    [int] $size = [math]::Ceiling($items.Count / $workers)
    [object[]] $jobs = for ([int] $i = 0; $i * $size -lt $items.Count; $i++) {
        [psobject[]] $slice = $items.GetRange($i * $size, [math]::Min($size, $items.Count - $i * $size))
        if ($Session) {
            Invoke-Command $Session[$i] $work -ArgumentList 'XriModule', $slice, $Root, $preference -AsJob
        }
        else {
            Start-Job $work -ArgumentList (Join-Path $PSScriptRoot '../XriModule.psd1'), $slice, $Root, $preference
        }
    }

    foreach ($job in $jobs) { Receive-Job $job -Wait -AutoRemoveJob }
}
