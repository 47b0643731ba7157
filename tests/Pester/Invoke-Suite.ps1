<#
.SYNOPSIS
Runs the Pester suite against one copy of the module. build.ps1 calls it in a fresh process for each edition.
#>
param(
    [ValidateSet('Current', 'NetStandard', 'Sdk74')] [string] $Edition = 'Current',
    [string] $Module = "$PSScriptRoot/../..",
    [string[]] $Path = $PSScriptRoot,
    [string] $TallyPath
)

$env:XRI_TEST_MODULE = Convert-Path -LiteralPath $Module

# Should a test or an example name an outside host by mistake, its request ends at a closed port on this machine.
$env:http_proxy = $env:https_proxy = 'http://127.0.0.1:9'
$env:no_proxy = '127.0.0.1,localhost'

# PowerShell wraps text at word boundaries only in some cultures.
[cultureinfo]::CurrentCulture = [cultureinfo]::CurrentUICulture = 'en-US'
$ProgressPreference = 'SilentlyContinue'

Import-Module (Convert-Path "$PSScriptRoot/../../artifacts/downloads/pester/*/tools/Pester.psd1")
$result = Invoke-Pester -Configuration @{
    Run    = @{ Path = $Path; PassThru = $true }
    Filter = @{ ExcludeTag = @{ Current = @(); NetStandard = @('Shipped'); Sdk74 = @('Shipped', 'Process') }[$Edition] }
}

if ($TallyPath) {
    [int] $failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
    @{ Passed = $result.PassedCount; Failed = $failed; Skipped = $result.SkippedCount } | ConvertTo-Json | Set-Content -LiteralPath $TallyPath
}
exit 0
