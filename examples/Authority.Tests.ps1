<#
.SYNOPSIS
A Pester suite that monitors an authority. Copy it, and run it from a scheduled task or a CI job.
.DESCRIPTION
It holds the authority against a zone file: every name must resolve, say what the file says, and pass the audit.
Without -Root it serves the zone itself on loopback, which tests a change before it is published.
.EXAMPLE
$data = @{ Zone = './zone.csv'; Root = @{ '@' = 'https://xri.example.com/at/' } }
Invoke-Pester -Container (New-PesterContainer -Path ./Authority.Tests.ps1 -Data $data)
#>
#Requires -Modules XriModule, @{ ModuleName = 'Pester'; ModuleVersion = '5.0' }
param(
    [string] $Zone = (Join-Path $PSScriptRoot 'zone.csv'),
    [hashtable] $Root
)

BeforeAll {
    if (-not $Root) {
        $server = Start-XriAuthority $Zone -ErrorAction Stop
        $Root = $server.Root
    }

    $findings = Test-XriAuthority -Zone $Zone -Root $Root -Detailed -ExpiryWarning '3.00:00:00' -ErrorAction Stop
    $problems = @($findings | Where-Object Severity -GE Warning)
}

AfterAll {
    if ($server) { Stop-XriAuthority $server }
}

Describe 'The authority' {
    It 'has the zone''s <Subject>' -ForEach @(
        @{ Subject = 'names'; Check = 'ZoneName' }
        @{ Subject = 'endpoints'; Check = 'ZoneEndpoint' }
        @{ Subject = 'mappings'; Check = 'ZoneMapping' }
        @{ Subject = 'delegations'; Check = 'ZoneDelegation' }
        @{ Subject = 'lifetimes'; Check = 'ZoneLifetime' }
    ) {
        $problems | Where-Object Check -EQ $Check | ForEach-Object { "$($_.Xri): $($_.Message)" } | Should -BeNullOrEmpty
    }

    It 'passes the audit' {
        $problems | Where-Object Check -NotLike 'Zone*' | ForEach-Object { "$($_.Xri): $_" } | Should -BeNullOrEmpty
    }
}
