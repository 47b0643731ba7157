<#
.SYNOPSIS
Resolves 4,000 XRIs over 1,010 steps from an authority that takes 50 ms for each, and compares the time with the ideal:
requests x latency / throttle limit. Each run is the first command of a new process, so it pays for compiling the code.
Then it compares two workers of -Session with one, over an sshd on loopback.
#>
param([string] $RootUri, [int] $ThrottleLimit)

. "$PSScriptRoot/Common.ps1"

[int] $latency = 50
[int] $rounds = 5

# Four paths under each of 1,000 names, which lie in 10 groups.
[string[]] $xris = foreach ($i in 0..3999) { "=group$([math]::Floor($i / 400)).name$([math]::Floor($i / 4))/path$i" }

if ($RootUri) {
    $watch = [Diagnostics.Stopwatch]::StartNew()
    [object[]] $results = $xris | Resolve-XriAuthority -Root @{ '=' = $RootUri } -ThrottleLimit $ThrottleLimit
    [double] $seconds = $watch.Elapsed.TotalSeconds
    if ($results.Uri.Count -ne $xris.Count) { throw "Only $($results.Count) XRIs resolved." }
    return $seconds.ToString([cultureinfo]::InvariantCulture)
}

# Gives what the work returns, and then the number of requests that it made.
function Use-SlowAuthority([scriptblock] $Work) {
    [string[]] $arguments = $EngineBenchmarks, 'slow-authority', $latency
    $start = [Diagnostics.ProcessStartInfo]::new('dotnet', $arguments)
    $start.RedirectStandardInput = $true
    $start.RedirectStandardOutput = $true
    $authority = [Diagnostics.Process]::Start($start)
    try {
        & $Work $authority.StandardOutput.ReadLine()
    }
    finally {
        $authority.StandardInput.Close()
    }
    [int] $authority.StandardOutput.ReadLine()
}

foreach ($throttle in 16, 64) {
    [double[]] $times = foreach ($round in 1..$rounds) {
        [double] $seconds, [int] $requests = Use-SlowAuthority {
            param([string] $Uri)
            Invoke-Shell '-File', "$PSScriptRoot/Bulk.ps1", $Uri, $throttle
        }
        $seconds
    }
    [double] $median = ($times | Sort-Object)[[math]::Floor($rounds / 2)]
    [double] $ideal = $requests * $latency / 1000 / $throttle
    '{0} XRIs, throttle {1}: {2} requests in {3:n2} s, {4:n2} times the ideal {5:n2} s' -f
        $xris.Count, $throttle, $requests, $median, ($median / $ideal), $ideal
}

[double] $seconds, [int] $requests = Use-SlowAuthority {
    param([string] $Uri)
    (Measure-Command { $xris | Resolve-XriAuthority -Root @{ '=' = $Uri } | Select-Object -First 1 }).TotalSeconds

    # Requests that went on after the stop would arrive meanwhile, and be counted.
    Start-Sleep 1
}
'Select-Object -First 1 of {0}: {1:n2} s, and {2} requests in all' -f $xris.Count, $seconds, $requests

[double] $seconds, [int] $requests = Use-SlowAuthority {
    param([string] $Uri)
    $shell = [powershell]::Create().AddScript({
            param([string] $Module, [string[]] $Xri, [string] $Uri)
            Import-Module $Module
            $Xri | Resolve-XriAuthority -Root @{ '=' = $Uri }
        })
    $null = $shell.AddParameters(@("$Repository/XriModule.psd1", $xris, $Uri)).BeginInvoke()
    Start-Sleep 2
    (Measure-Command { $shell.Stop() }).TotalSeconds
}
'Stopping the pipeline, as Ctrl+C does: {0:n2} s' -f $seconds

if (-not (Test-Path /usr/sbin/sshd)) { return 'Two workers against one: skipped, because it needs openssh-server.' }

# The sessions are made as the tests make theirs.
[string] $TestDrive = New-EmptyFolder "$Scratch/sessions"
$env:XRI_TEST_MODULE = $Repository
. "$Repository/tests/Pester/Setup.ps1"
. "$Repository/tests/Pester/Sshd.ps1"
$sshd = Start-Sshd $TestDrive
try {
    [object[]] $sessions = New-SshSession $sshd 2
    Invoke-Command $sessions { Import-Module $using:Manifest }
    [string] $comparison, $null = Use-SlowAuthority {
        param([string] $Uri)

        [string[]] $names = 1..3000 -replace '^', '=name'
        function Resolve-Name([object[]] $Workers) {
            [object[]] $rows = $names | Resolve-XriAuthority -Root @{ '=' = $Uri } -Session $Workers -NoCache -AsReport
            if ($rows.IsResolved -contains $false) { throw 'Some names did not resolve.' }
        }

        Compare-Time "$($names.Count) names in two workers, against one" { Resolve-Name $sessions } { Resolve-Name $sessions[0] } -Rounds 3
    }
    $comparison
    Remove-PSSession $sessions
}
finally {
    $sshd.Kill()
}
