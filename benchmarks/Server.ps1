. "$PSScriptRoot/Common.ps1"

if (-not (Get-Command wrk -ErrorAction Ignore)) {
    Write-Warning 'Skipped: this benchmark needs wrk.'
    return
}

[int] $names = 100000
[IO.File]::WriteAllLines("$Scratch/zone.csv", [string[]] (1..$names | ForEach-Object { "xri:@name$_,LocalAccess,https://files.example.com/$_/" }))
Set-Content -LiteralPath "$Scratch/random.lua" "request = function() return wrk.format(nil, '/at/.name' .. math.random($names)) end"

$watch = [Diagnostics.Stopwatch]::StartNew()
$server = Start-XriAuthority -LiteralPath "$Scratch/zone.csv"
try {
    'Loading {0:n0} names: {1:n1} s' -f $server.NameCount, $watch.Elapsed.TotalSeconds
    wrk --threads 1 --connections 32 --duration 15s --latency --script "$Scratch/random.lua" $server.Uri
    'Peak memory: {0:n0} MB' -f ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB)
}
finally {
    Stop-XriAuthority $server
}
