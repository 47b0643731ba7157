<#
.SYNOPSIS
Resolves a long list of XRIs on several computers, or with more requests at once on this one.
.DESCRIPTION
It is a thin call of Resolve-XriAuthority, which does all this by itself. New scripts should call that.
.PARAMETER Root
Roots to use in place of the ones that are registered on this computer.
.PARAMETER JobCount
Without sessions, 16 requests for each are under way at once.
.PARAMETER Session
Remoting sessions that do the work. XriModule 1.2 or later must be installed on each computer.
.EXAMPLE
Import-XriInventory inventory.csv | ./Resolve-InParallel.ps1 -Session (New-PSSession one, two) -AsReport | Export-XriInventory report.csv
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
    [System.Management.Automation.Runspaces.PSSession[]] $Session,

    [switch] $AsReport
)

# An error that ends the cmdlet must end the caller's pipeline too, or an export would take what came for all there is.
begin {
    if (-not (Get-Module XriModule)) { Import-Module (Join-Path $PSScriptRoot '../XriModule.psd1') }
    [hashtable] $options = if ($Session) { @{ Session = $Session } } else { @{ ThrottleLimit = 16 * $JobCount } }
    $resolver = { Resolve-XriAuthority -Root $Root -AsReport:$AsReport @options }.GetSteppablePipeline()
    try { $resolver.Begin($PSCmdlet) } catch { $PSCmdlet.ThrowTerminatingError($_) }
}

process {
    try { $resolver.Process($InputObject) } catch { $PSCmdlet.ThrowTerminatingError($_) }
}

end {
    try { $resolver.End() } catch { $PSCmdlet.ThrowTerminatingError($_) }
}
