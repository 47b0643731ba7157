<#
.SYNOPSIS
A Pester suite that monitors an authority. Copy it, and run it from a scheduled task or a CI job.
.DESCRIPTION
It checks that every name in a zone file passes the audit and leads where the file says. Without -Root it serves the
zone itself on loopback, which tests a change before it is published.
.EXAMPLE
Invoke-Pester -Container (New-PesterContainer -Path ./Authority.Tests.ps1 -Data @{ Zone = './zone.csv'; Root = @{ '@' = 'https://xri.example.com/at/' } })
#>
#Requires -Modules XriModule
param(
    [string] $Zone = (Join-Path $PSScriptRoot 'zone.csv'),
    [hashtable] $Root
)

BeforeDiscovery {
    [hashtable[]] $names = Import-XriInventory -LiteralPath $Zone -Column Xri | Group-Object Key | ForEach-Object {
        @{
            Item      = $_.Group[0]
            Xri       = $_.Group[0].Xri
            Endpoints = @($_.Group | Where-Object Type -EQ LocalAccess | ForEach-Object Value)
        }
    }
}

BeforeAll {
    if (-not $Root) {
        $server = Start-XriAuthority -LiteralPath $Zone
        $Root = $server.Root
    }
}

AfterAll {
    if ($server) { Stop-XriAuthority $server }
}

Describe '<Xri>' -ForEach $names {
    It 'passes the audit' {
        $findings = Test-XriAuthority $Item -Root $Root -Detailed -ExpiryWarning '3.00:00:00'
        $findings | Where-Object Severity -GE Warning | ForEach-Object ToString | Should -BeNullOrEmpty
    }

    It 'offers the endpoints that the zone names' -Skip:(-not $Endpoints) {
        $descriptor = Get-XriDescriptor $Item -Root $Root -NoCache -ErrorAction Stop
        [string[]] $offered = @($descriptor.LocalAccess) + @($descriptor.Service) | ForEach-Object { $_.Uri } | ForEach-Object { $_.TrimEnd('/') }
        foreach ($endpoint in $Endpoints) { $offered | Should -Contain $endpoint.TrimEnd('/') }
    }
}
