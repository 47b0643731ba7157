<#
.SYNOPSIS
Runs the Pester suite against one copy of the module. build.ps1 calls it in a fresh process for each edition.
.PARAMETER ExcludeTag
Tags, with commas between them. Setup.ps1 says what each means.
.PARAMETER TallyPath
A file for the counts. Without one, the exit code says whether a test failed.
#>
param(
    [string] $Module,
    [string[]] $Path,
    [string] $ExcludeTag,
    [string] $TallyPath
)

# Windows PowerShell does not know $PSScriptRoot yet when it works out the parameters' defaults.
if (-not $Module) { $Module = "$PSScriptRoot/../.." }
if (-not $Path) { $Path = $PSScriptRoot }
$env:XRI_TEST_MODULE = Convert-Path -LiteralPath $Module

# Should a test or an example name an outside host by mistake, its request ends at a closed port on this machine.
$env:http_proxy = $env:https_proxy = 'http://127.0.0.1:9'
$env:no_proxy = '127.0.0.1,localhost'
if ($PSEdition -eq 'Desktop') { [Net.WebRequest]::DefaultWebProxy = [Net.WebProxy]::new($env:http_proxy, $true) }

# PowerShell wraps text at word boundaries only in some cultures.
[cultureinfo]::CurrentCulture = [cultureinfo]::CurrentUICulture = 'en-US'
$ProgressPreference = 'SilentlyContinue'

[string] $pester = (Get-ChildItem -LiteralPath "$PSScriptRoot/../../artifacts/downloads/pester" | Sort-Object { [version] $_.Name })[-1].FullName
Import-Module "$pester/tools/Pester.psd1"
$result = Invoke-Pester -Configuration @{
    Run    = @{ Path = $Path; PassThru = $true }
    Filter = @{ ExcludeTag = @($ExcludeTag -split ',' | Where-Object { $_ }) }
}

[string[]] $failures = @($result.Failed) + @($result.FailedBlocks) + @($result.FailedContainers) |
    ForEach-Object { if ($_.ExpandedPath) { $_.ExpandedPath } else { $_.Name } }
if (-not $TallyPath) { exit [int] ($failures.Count -gt 0) }

@{ Passed = $result.PassedCount; Failed = $failures.Count; Skipped = $result.SkippedCount; Failures = $failures } |
    ConvertTo-Json | Set-Content -LiteralPath $TallyPath
exit 0
