# What every build task needs. The Pester suite uses it too, so it is valid in Windows PowerShell 5.1.

[string] $Repository = Convert-Path -LiteralPath "$PSScriptRoot/../.."
[string] $Artifacts = Join-Path $Repository 'artifacts'

# The command line of the running PowerShell, which as a .NET tool is 'dotnet pwsh.dll'.
[string[]] $PwshCommand = (Get-Process -Id $PID).Path
if ([IO.Path]::GetFileNameWithoutExtension($PwshCommand[0]) -eq 'dotnet') { $PwshCommand += Join-Path $PSHOME 'pwsh.dll' }

function Write-Step([string] $Text) {
    Write-Host "== $Text" -ForegroundColor Cyan
}

function Invoke-Dotnet([string[]] $Arguments) {
    & dotnet @Arguments | Out-Host
    if ($LASTEXITCODE) { throw "'dotnet $Arguments' failed with exit code $LASTEXITCODE." }
}

function Invoke-Shell([string[]] $Arguments, [string[]] $Shell = $PwshCommand) {
    [string] $program, [string[]] $options = $Shell + '-NoProfile'
    & $program @options @Arguments
}

# A fresh process, because an assembly that has been loaded cannot be replaced.
function Invoke-Pwsh([string] $Script, [string[]] $Arguments = @(), [string[]] $Shell = $PwshCommand) {
    Invoke-Shell ('-NonInteractive', '-File', $Script + $Arguments) $Shell | Out-Host
    if ($LASTEXITCODE) { throw "$Script failed with exit code $LASTEXITCODE." }
}

function Build-Project([string] $Path) {
    Invoke-Dotnet 'build', (Join-Path $Repository $Path), '--configuration', 'Release', '--verbosity', 'quiet', '--nologo'
}

# Pester, and the other packages that the suite uses.
function Restore-Download {
    Invoke-Dotnet 'restore', "$Repository/tests/Pester/Downloads.csproj", '--packages', "$Artifacts/downloads", '--verbosity', 'quiet'
}

function New-EmptyFolder([string] $Path) {
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse -Force }
    [IO.Directory]::CreateDirectory($Path).FullName
}

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $listener.LocalEndpoint.Port
    $listener.Stop()
}

# The parts that -Only names, or the usual ones.
function Select-Part([string[]] $Known, [string[]] $Only) {
    [string[]] $unknown = $Only | Where-Object { $_ -notin $Known }
    if ($unknown) { throw "Unknown part: $($unknown -join ', '). Choose from $($Known -join ', ')." }
    $Known | Where-Object { -not $Only -or $_ -in $Only }
}
