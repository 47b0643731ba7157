<#
.SYNOPSIS
Runs one part of the tests, and writes its counts to a file. Test.ps1 gives each part a process of its own.
#>
param([string] $Name, [string] $TallyPath)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Module.ps1"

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
    New-Tally -Passed 1
}

function Test-Unit {
    dotnet test "$Repository/tests/Unit" --configuration Release --no-build --logger "trx;LogFileName=$TallyPath.trx" | Out-Host
    [Xml.XmlElement] $counts = ([xml] [IO.File]::ReadAllText("$TallyPath.trx")).TestRun.ResultSummary.Counters

    # A test host that crashes reports no failed test.
    New-Tally $counts.passed ([math]::Max([int] $counts.failed, [int] ($LASTEXITCODE -ne 0))) ($counts.total - $counts.executed)
}

function Test-WithPester([string] $Module, [string] $ExcludeTag, [string[]] $Shell = $PwshCommand, [string] $Launcher) {
    [string[]] $command = "$Repository/tests/Pester/Invoke-Suite.ps1", '-Module', $Module, '-TallyPath', $TallyPath
    if ($ExcludeTag) { $command += '-ExcludeTag', $ExcludeTag }
    if ($Launcher) { $command = @($Launcher) + $command }
    Invoke-Pwsh $command[0] ($command | Select-Object -Skip 1) -Shell $Shell
    Get-Content -LiteralPath $TallyPath | ConvertFrom-Json
}

function Skip-Part([string] $Needs) {
    Write-Warning "Skipped: this part needs $Needs."
    New-Tally -Skipped 1
}

function Test-Windows {
    [bool] $hasWine = $IsLinux -and (Get-Command wine -ErrorAction Ignore) -and (wine --version 2> $null)
    if (-not $hasWine) { return Skip-Part 'Linux, and the packages wine and wine64' }

    Test-WithPester $Repository Shipped -Launcher "$PSScriptRoot/Invoke-WindowsPwsh.ps1"
}

# PowerShell 7 would pick the net8.0 build, so the copy has the other in its place.
function Copy-NetStandardModule {
    [string] $folder = Copy-Module "$Artifacts/netstandard"
    Remove-Item -LiteralPath "$folder/bin/net8.0" -Recurse
    Copy-Item -LiteralPath "$folder/bin/netstandard2.0" -Destination "$folder/bin/net8.0" -Recurse
    $folder
}

# Mono's runtime alone lacks the netstandard facade, and the assemblies that it forwards to.
function Test-Mono {
    [string] $mono = (Get-Command mono -TotalCount 1 -ErrorAction Ignore).Source
    if (-not $mono) { return $false }
    [string] $program = [IO.File]::ResolveLinkTarget($mono, $true) ?? $mono
    Test-Path -LiteralPath "$(Split-Path $program)/../lib/mono/4.5/Facades/netstandard.dll"
}

function Test-Framework {
    if (-not $IsWindows -and -not (Test-Mono)) { return Skip-Part "Mono's libraries, from the package mono-devel" }

    [string] $program = "$Artifacts/bin/Xri.Tests.Framework/release/Xri.Tests.Framework.exe"
    [string[]] $lines = $IsWindows ? (& $program $Repository) : (mono $program $Repository)
    $lines | Out-Host
    if ($lines[-1] -notmatch '^(\d+) passed, (\d+) failed$') { throw "$program did not finish." }
    New-Tally $Matches[1] $Matches[2]
}

[psobject] $tally = switch ($Name) {
    'Pester' { Test-WithPester $Repository }
    'Windows' { Test-Windows }
    'NetStandard' { Test-WithPester (Copy-NetStandardModule) Shipped }
    'Sdk74' { Test-WithPester $Repository 'Shipped,Process' "$Artifacts/bin/Xri.Tests.Sdk74/release/Xri.Tests.Sdk74" }
    'Unit' { Test-Unit }
    'Framework' { Test-Framework }
    'Format' { Test-Format }
}
$tally | ConvertTo-Json | Set-Content -LiteralPath $TallyPath
