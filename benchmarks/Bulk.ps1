. "$PSScriptRoot/Common.ps1"

[int] $latency = 50
[string[]] $xris = 0..4999 | ForEach-Object { "=group$([math]::Floor($_ / 100)).name$_/path" }

function Use-SlowAuthority([scriptblock] $Work) {
    $start = [Diagnostics.ProcessStartInfo]::new('dotnet', [string[]] ($EngineBenchmarks, 'slow-authority', $latency))
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $true
    $authority = [Diagnostics.Process]::Start($start)
    try {
        [hashtable] $root = @{ '=' = $authority.StandardOutput.ReadLine() }
        [double] $seconds = (Measure-Command { & $Work $root }).TotalSeconds
    }
    finally {
        $authority.StandardInput.Close()
    }
    $seconds, [int] $authority.StandardOutput.ReadLine()
}

foreach ($throttle in 16, 64) {
    [double] $seconds, [int] $requests = Use-SlowAuthority { param([hashtable] $Root) $xris | Resolve-XriAuthority -Root $Root -ThrottleLimit $throttle }
    [double] $ideal = $requests * $latency / 1000 / $throttle
    '{0} XRIs, throttle {1}: {2} requests in {3:n2} s, {4:n2} times the ideal {5:n2} s' -f $xris.Count, $throttle, $requests, $seconds, ($seconds / $ideal), $ideal
}

[double] $seconds, [int] $requests = Use-SlowAuthority { param([hashtable] $Root) $xris + $xris | Resolve-XriAuthority -Root $Root | Select-Object -First 1; Start-Sleep 1 }
'Select-Object -First 1 of {0}: {1:n2} s, and {2} requests in all' -f (2 * $xris.Count), ($seconds - 1), $requests

$null = Use-SlowAuthority {
    param([hashtable] $Root)
    $shell = [powershell]::Create().AddScript({ param([string] $Module, [string[]] $Xri, [hashtable] $Root) Import-Module $Module; $Xri | Resolve-XriAuthority -Root $Root })
    $null = $shell.AddParameters(@("$Repository/XriModule.psd1", ($xris + $xris), $Root)).BeginInvoke()
    Start-Sleep 3
    Write-Host ('Stopping the pipeline, as Ctrl+C does: {0:n2} s' -f (Measure-Command { $shell.Stop() }).TotalSeconds)
}
