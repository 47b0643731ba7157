<#
.SYNOPSIS
Runs a script in the Windows build of PowerShell, under Wine. The first call downloads it and sets Wine up.
.DESCRIPTION
The arguments after the script are passed on to it.
It sets variables of the environment, so give it a process of its own. Wine's drive Z: is this machine's root.
#>
param([string] $Script)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"

[string] $packages = "$Artifacts/wine/packages"
[string] $dotnet = "$Artifacts/wine/dotnet"
[string] $finished = "$Artifacts/wine/set-up"

# A prefix has a link to the machine's root, so it stays out of the checkout, which tools search and delete recursively.
[string] $prefix = "$HOME/.cache/XriModule/wine-prefix"

function Get-Package([string] $Name) {
    (Get-ChildItem -LiteralPath "$packages/$($Name.ToLowerInvariant())" -Directory)[0]
}

# Lays a runtime package out as .NET's installer would, and gives the folder.
function Install-Framework([string] $Name) {
    [IO.DirectoryInfo] $package = Get-Package "$Name.Runtime.win-x64"
    [string] $folder = New-EmptyFolder "$dotnet/shared/$Name/$($package.Name)"
    Get-ChildItem -LiteralPath "$package/runtimes/win-x64" -Recurse -File |
        Where-Object Name -NotLike '*.resources.dll' |
        Copy-Item -Destination $folder
    $folder
}

function Install-Windows {
    Invoke-Dotnet 'restore', "$Repository/tests/Wine", '--packages', $packages, '--verbosity', 'quiet'
    $null = Install-Framework 'Microsoft.WindowsDesktop.App'
    [string] $runtime = Install-Framework 'Microsoft.NETCore.App'
    Copy-Item -LiteralPath "$runtime/hostfxr.dll" -Destination (New-EmptyFolder "$dotnet/host/fxr/$(Split-Path $runtime -Leaf)")
    Get-ChildItem -LiteralPath "$(Get-Package 'Microsoft.ICU.ICU4C.Runtime.win-x64')/runtimes" -Recurse -Filter *.dll |
        Copy-Item -Destination $runtime
    Set-Content -LiteralPath $finished ''
}

function New-Prefix {
    $null = [IO.Directory]::CreateDirectory($prefix)

    # Without the overrides, a new prefix offers to download Wine's Mono and Gecko.
    $env:WINEDLLOVERRIDES = 'mscoree,mshtml='
    wine winecfg -v win10 2> $null
    wineserver --wait
    Set-Content -LiteralPath "$prefix/set-up" ''
}

function ConvertTo-ShellWord([string] $Text) {
    "'" + $Text.Replace("'", "'\''") + "'"
}

$env:WINEPREFIX = $prefix
$env:WINEDEBUG = '-all'
$env:LC_ALL = 'C.UTF-8'
if (-not (Test-Path -LiteralPath $finished)) { Install-Windows }
if (-not (Test-Path -LiteralPath "$prefix/set-up")) { New-Prefix }

$env:WINEDLLOVERRIDES = 'mshtml='
$env:PSModulePath = $null
$env:NO_COLOR = '1'
$env:POWERSHELL_TELEMETRY_OPTOUT = '1'
$env:DOTNET_ROOT = 'Z:' + $dotnet.Replace('/', '\')
$env:DOTNET_SYSTEM_GLOBALIZATION_APPLOCALICU = (Get-Package 'Microsoft.ICU.ICU4C.Runtime.win-x64').Name.Split('.')[0]

# .NET 10 crashes under Wine 8 when its code pages are never writable and executable at once.
$env:DOTNET_EnableWriteXorExecute = '0'

[string] $pwsh = "$(Get-Package 'PowerShell')/tools/net10.0/any/win/pwsh.exe"
[string[]] $words = 'wine', $pwsh, '-NoProfile', '-NonInteractive', '-File', $Script + $args | ForEach-Object { ConvertTo-ShellWord $_ }

# pwsh.exe runs nothing unless it has a terminal, so 'script' lends it one. Its cursor movements are dropped.
script --quiet --return --command "stty cols 200 rows 50; $words" /dev/null |
    ForEach-Object { $_ -replace '\e\[\d*C', ' ' -replace '\e\[[\d;?]*[A-Za-z]|\e\][^\a]*\a' } |
    Where-Object { $_.Trim() -and $_ -notlike 'wine: Read access denied*' }
exit $LASTEXITCODE
