<#
.SYNOPSIS
Runs every check and test, and ends with the line 'N passed, N failed'. CONTRIBUTING.md describes the parts.
#>
param([string[]] $Only)

. "$PSScriptRoot/Common.ps1"

# The longest come first, so that the cores finish together.
[string[]] $parts = Select-Part 'Windows', 'Pester', 'NetStandard', 'Sdk74', 'Unit', 'Format', 'Framework' $Only
[string] $results = New-EmptyFolder "$Artifacts/results"

Write-Step 'Analyzers'
Build-Project 'XriModule.slnx'
Restore-Download

# The tests start many short processes, in which profiling code for the optimiser costs more than it gains.
$env:DOTNET_TieredPGO = '0'

[object[]] $tallies = $parts | ForEach-Object -ThrottleLimit ([Environment]::ProcessorCount) -Parallel {
    . "$using:PSScriptRoot/Common.ps1"
    [string] $path = "$using:results/$_.json"
    [Diagnostics.Stopwatch] $watch = [Diagnostics.Stopwatch]::StartNew()
    [string[]] $output = Invoke-Shell '-NonInteractive', '-File', "$using:PSScriptRoot/TestPart.ps1", $_, $path 2>&1
    [psobject] $tally = $LASTEXITCODE ? @{ Passed = 0; Failed = 1; Skipped = 0 } : (Get-Content -LiteralPath $path | ConvertFrom-Json)
    [pscustomobject] @{
        Part    = $_
        Passed  = $tally.Passed
        Failed  = $tally.Failed
        Skipped = $tally.Skipped
        Seconds = [int] $watch.Elapsed.TotalSeconds
        Output  = $output
    }
} | ForEach-Object {
    Write-Step $_.Part
    $_.Output | Write-Host
    $_
}

$tallies | Format-Table Part, Passed, Failed, Skipped, Seconds | Out-String -Width 80 | Write-Host
[int] $passed, [int] $failed = ($tallies | Measure-Object Passed, Failed -Sum).Sum
Write-Host "$passed passed, $failed failed"
exit [int] ($failed -gt 0)
