<#
.SYNOPSIS
Runs every check and test, and ends with the line 'N passed, N failed'. CONTRIBUTING.md describes the parts.
#>
param([string[]] $Only)

. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Module.ps1"

[string] $results = New-EmptyFolder "$Artifacts/results"

function New-Tally([int] $Passed, [int] $Failed, [int] $Skipped) {
    [pscustomobject] @{ Passed = $Passed; Failed = $Failed; Skipped = $Skipped }
}

function Test-Format {
    Push-Location -LiteralPath $Repository
    try {
        Invoke-Dotnet 'tool', 'restore'
        Invoke-Dotnet 'csharpier', 'check', '.'
    }
    finally { Pop-Location }
    Invoke-Dotnet 'format', "$Repository/XriModule.slnx", '--verify-no-changes', '--no-restore'
    New-Tally -Passed 1
}

function Test-Unit {
    dotnet test "$Repository/tests/Unit" --configuration Release --no-build --logger "trx;LogFileName=$results/Unit.trx" | Out-Host
    [Xml.XmlElement] $counts = ([xml] [IO.File]::ReadAllText("$results/Unit.trx")).TestRun.ResultSummary.Counters

    # A test host that crashes reports no failed test.
    New-Tally $counts.passed ([math]::Max([int] $counts.failed, [int] ($LASTEXITCODE -ne 0))) ($counts.total - $counts.executed)
}

function Test-WithPester([string] $Module, [string] $ExcludeTag, [string[]] $Shell = $PwshCommand, [string] $Launcher) {
    [string] $tally = "$results/$(New-Guid).json"
    [string[]] $command = "$Repository/tests/Pester/Invoke-Suite.ps1", '-Module', $Module, '-TallyPath', $tally
    if ($ExcludeTag) { $command += '-ExcludeTag', $ExcludeTag }
    if ($Launcher) { $command = @($Launcher) + $command }
    Invoke-Pwsh $command[0] ($command | Select-Object -Skip 1) -Shell $Shell
    Get-Content -LiteralPath $tally | ConvertFrom-Json
}

function Test-Windows {
    if (-not $IsLinux -or -not (Get-Command wine -ErrorAction Ignore)) {
        Write-Warning 'Skipped: this part needs Wine, on Linux.'
        return New-Tally -Skipped 1
    }

    Test-WithPester $Repository Shipped -Launcher "$PSScriptRoot/Invoke-WindowsPwsh.ps1"
}

# PowerShell 7 would pick the net8.0 build, so the copy has the other in its place.
function Copy-NetStandardModule {
    [string] $folder = Copy-Module "$Artifacts/netstandard"
    Remove-Item -LiteralPath "$folder/bin/net8.0" -Recurse
    Copy-Item -LiteralPath "$folder/bin/netstandard2.0" -Destination "$folder/bin/net8.0" -Recurse
    $folder
}

function Test-Framework {
    if (-not $IsWindows -and -not (Get-Command mono -ErrorAction Ignore)) {
        Write-Warning 'Skipped: this part needs Mono.'
        return New-Tally -Skipped 1
    }

    [string] $program = "$Artifacts/bin/Xri.Tests.Framework/release/Xri.Tests.Framework.exe"
    [string[]] $lines = $IsWindows ? (& $program $Repository) : (mono $program $Repository)
    $lines | Out-Host
    if ($lines[-1] -notmatch '^(\d+) passed, (\d+) failed$') { throw "$program did not finish." }
    New-Tally $Matches[1] $Matches[2]
}

[Collections.Specialized.OrderedDictionary] $parts = [ordered] @{
    Format      = { Test-Format }
    Unit        = { Test-Unit }
    Pester      = { Test-WithPester $Repository }
    NetStandard = { Test-WithPester (Copy-NetStandardModule) Shipped }
    Sdk74       = { Test-WithPester $Repository 'Shipped,Process' "$Artifacts/bin/Xri.Tests.Sdk74/release/Xri.Tests.Sdk74" }
    Framework   = { Test-Framework }
    Windows     = { Test-Windows }
}
[string[]] $chosen = Select-Part $parts.Keys $Only

Write-Step 'Analyzers'
Build-Project 'XriModule.slnx'
Invoke-Dotnet 'restore', "$Repository/tests/Pester/Downloads.csproj", '--packages', "$Artifacts/downloads", '--verbosity', 'quiet'

[object[]] $tallies = foreach ($name in $chosen) {
    Write-Step $name
    [psobject] $tally = try {
        & $parts[$name]
    }
    catch {
        Write-Host $_ -ForegroundColor Red
        New-Tally -Failed 1
    }
    $tally | Select-Object @{ Name = 'Part'; Expression = { $name } }, Passed, Failed, Skipped
}

$tallies | Format-Table | Out-String -Width 80 | Write-Host
[int] $passed, [int] $failed = ($tallies | Measure-Object Passed, Failed -Sum).Sum
Write-Host "$passed passed, $failed failed"
exit [int] ($failed -gt 0)
