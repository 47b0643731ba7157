<#
.SYNOPSIS
Cleans the sample inventory, starts the sample authority on loopback, and resolves the one against the other.
#>
[CmdletBinding()]
param()

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../XriModule.psd1')
[string] $inventory = Join-Path $PSScriptRoot 'inventory.csv'

Write-Host 'The inventory, row by row:'
Import-XriInventory -LiteralPath $inventory | Out-Host

$server = Start-XriAuthority -LiteralPath (Join-Path $PSScriptRoot 'zone.csv')
try {
    Write-Host "Its clean rows, resolved against the authority at $($server.Uri):"
    $resolutions = Import-XriInventory -LiteralPath $inventory -Unique -ValidOnly |
        ConvertTo-Xri -Canonical |
        Resolve-XriAuthority -Root $server.Root
    $resolutions | Out-Host

    Write-Host 'Who delegates to whom:'
    $resolutions | Show-XriTree | Out-Host
}
finally {
    Stop-XriAuthority $server
}
