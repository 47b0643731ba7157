<#
.SYNOPSIS
Runs each release's own Pester suite and doc examples, taken from git, against this build.
.DESCRIPTION
tests/Data/releases/<version>/Release.psd1 names the commit, and each test that is expected to differ.
#>
param([string[]] $Only)

. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Module.ps1"

# These test the release's own build scripts, and not the module.
[string[]] $aboutTheBuild = 'Install.Tests.ps1', 'Package.Tests.ps1', 'Scripts.Tests.ps1'

function Test-Commit([string] $Commit) {
    if (-not (Get-Command git -ErrorAction Ignore)) { return $false }
    git -C $Repository cat-file -e "$Commit^{commit}" 2> $null
    $LASTEXITCODE -eq 0
}

# The release's checkout, with this build in place of its module. Its examples stay, since they are users' scripts too.
function New-Checkout([string] $Version, [string] $Commit) {
    [string] $parent = New-EmptyFolder "$Artifacts/releases/$Version"
    git -C $Repository archive --format=zip --output="$parent/source.zip" $Commit
    [IO.Compression.ZipFile]::ExtractToDirectory("$parent/source.zip", "$parent/checkout")
    Get-ChildItem -LiteralPath (Copy-Module $parent) | Where-Object Name -NotIn examples, docs |
        Copy-Item -Destination "$parent/checkout" -Recurse -Force
    Copy-Item -LiteralPath "$Artifacts/downloads" -Destination (New-EmptyFolder "$parent/checkout/artifacts") -Recurse
    "$parent/checkout"
}

function Invoke-ReleaseSuite([string] $Checkout) {
    $aboutTheBuild | ForEach-Object { Remove-Item -LiteralPath "$Checkout/tests/Pester/$_" -ErrorAction Ignore }
    [string] $tally = "$Checkout/artifacts/tally.json"
    Invoke-Pwsh "$Repository/tests/Pester/Invoke-Suite.ps1" '-Module', $Checkout, '-Path', "$Checkout/tests/Pester", '-TallyPath', $tally
    Get-Content -LiteralPath $tally | ConvertFrom-Json
}

# A difference that has gone is a problem too, so that the list stays short.
function Get-Problem([string[]] $Failures, [string[]] $Expected) {
    $Failures | Where-Object { $failure = $_; -not $Expected.Where{ $failure -like $_ } } | ForEach-Object { "Fails: $_" }
    $Expected | Where-Object { -not ($Failures -like $_) } | ForEach-Object { "No longer differs: $_" }
}

Restore-Download
[string[]] $versions = (Get-ChildItem -LiteralPath "$Repository/tests/Data/releases").Name
[string[]] $problems = foreach ($version in Select-Part $versions $Only) {
    Write-Step "Release $version"
    [hashtable] $release = Import-PowerShellDataFile -LiteralPath "$Repository/tests/Data/releases/$version/Release.psd1"
    if (-not (Test-Commit $release.Commit)) {
        Write-Warning "Skipped: this copy has no git history with the release's commit, $($release.Commit)."
        continue
    }

    [psobject] $tally = Invoke-ReleaseSuite (New-Checkout $version $release.Commit)
    Write-Host "Release ${version}: $($tally.Passed) tests pass, $($tally.Failed) differ."
    Get-Problem $tally.Failures $release.Differences.Keys | ForEach-Object { "${version}: $_" }
}

$problems | Write-Host -ForegroundColor Red
exit [int] ($problems.Count -gt 0)
