# Dot-sourced by every test file. Two tags narrow the other editions' runs:
#   Process  needs a real pwsh to start another.
#   Shipped  is about the checkout or the package, and the same for every edition.

. "$PSScriptRoot/../../tools/build/Common.ps1"

$Manifest = Join-Path $env:XRI_TEST_MODULE 'XriModule.psd1'
$Examples = Join-Path $env:XRI_TEST_MODULE 'examples'
$env:XRI_CONFIG_PATH = Join-Path $TestDrive 'roots.xml'
$ErrorActionPreference = 'Stop'
Import-Module $Manifest
Clear-XriCache

# Should -BeExactly compares by culture, to which some different strings are equal.
function Assert-Text([string[]] $Expected) {
    $escaped = foreach ($lines in @($input), $Expected) {
        [regex]::Replace($lines -join "`n", '[^\n -~]', { '\u{0:x4}' -f [int] $args[0].Value[0] })
    }
    $escaped[0] | Should -BeExactly $escaped[1]
}

# What a pipeline writes, in order, with each error as its id.
function Get-Outcome([scriptblock] $Pipeline) {
    $ErrorActionPreference = 'Continue'
    & $Pipeline 2>&1 | ForEach-Object {
        if ($_ -is [Management.Automation.ErrorRecord]) { "ERROR $($_.FullyQualifiedErrorId.Split(',')[0])" } else { "$_" }
    }
}

function Get-Failure([scriptblock] $Pipeline) {
    $ErrorActionPreference = 'Continue'
    & $Pipeline 2>&1 | Where-Object { $_ -is [Management.Automation.ErrorRecord] }
}

function Wait-Until([scriptblock] $Condition, [int] $Seconds = 120) {
    $deadline = [datetime]::UtcNow.AddSeconds($Seconds)
    while (-not (& $Condition)) {
        if ([datetime]::UtcNow -gt $deadline) { throw "This never came true: $Condition" }
        Start-Sleep -Milliseconds 10
    }
}

function Invoke-InNewProcess([scriptblock] $Script, [string[]] $Arguments = @()) {
    $file = Join-Path $TestDrive "$(New-Guid).ps1"
    Set-Content -LiteralPath $file $Script
    Invoke-Shell ('-NonInteractive', '-File', $file + $Arguments) 2>&1 | ForEach-Object ToString
}

# A loopback web server. $Answer gets the request and the response, and what it returns is the body.
function Start-Site([scriptblock] $Answer) {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $loop = [IO.File]::ReadAllText("$PSScriptRoot/Site.ps1")
    $null = [powershell]::Create().AddScript($loop).AddArgument($listener).AddArgument("$Answer").BeginInvoke()
    [pscustomobject] @{ Uri = "http://127.0.0.1:$($listener.LocalEndpoint.Port)/"; Listener = $listener } |
        Add-Member ScriptMethod Close { $this.Listener.Stop() } -PassThru
}

function Start-Zone([string[]] $Rows) {
    $Rows | ConvertFrom-Csv -Header Xri, Type, Value, Service, MediaType, Ttl, Syntax | Start-XriAuthority
}

# Starts a real program, and waits until it listens on loopback.
function Start-Peer([string] $Program, [string[]] $Arguments, [int] $Port) {
    $process = [Diagnostics.Process]::Start($Program, $Arguments)
    $deadline = [datetime]::UtcNow.AddMinutes(2)
    while (-not $process.HasExited) {
        if ([datetime]::UtcNow -gt $deadline) {
            $process.Kill()
            throw "$Program never listened on port $Port."
        }
        try { [Net.Sockets.TcpClient]::new('127.0.0.1', $Port).Dispose(); return $process } catch { Start-Sleep -Milliseconds 50 }
    }
    throw "$Program ended with exit code $($process.ExitCode)."
}

# A self-signed certificate for loopback. Where the platform cannot make one, as under Wine, the test is skipped.
function New-Certificate {
    $key = [Security.Cryptography.RSA]::Create(2048)
    $names = [Security.Cryptography.X509Certificates.SubjectAlternativeNameBuilder]::new()
    $names.AddIpAddress([ipaddress]::Loopback)
    try {
        $request = [Security.Cryptography.X509Certificates.CertificateRequest]::new(
            'CN=127.0.0.1', $key, 'SHA256', [Security.Cryptography.RSASignaturePadding]::Pkcs1)
    }
    catch [Security.Cryptography.CryptographicException] {
        Set-ItResult -Skipped -Because 'this platform cannot make a certificate'
    }
    $request.CertificateExtensions.Add($names.Build())
    $request.CreateSelfSigned((Get-Date).AddDays(-1), (Get-Date).AddDays(1))
}
