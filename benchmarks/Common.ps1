# What the PowerShell benchmarks share. Run them with build.ps1 -Task Benchmark.

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../tools/build/Common.ps1"
Import-Module "$Repository/XriModule.psd1"

[string] $EngineBenchmarks = "$Artifacts/bin/Xri.Benchmarks/release/Xri.Benchmarks.dll"
[string] $Scratch = [IO.Directory]::CreateDirectory("$Artifacts/benchmarks").FullName

function New-Corpus([string] $Kind, [int] $Count) {
    [string] $path = "$Scratch/$Kind-$Count.txt"
    Invoke-Dotnet $EngineBenchmarks, 'corpus', $Kind, $Count, $path
    $path
}

# Runs two pieces of work in turn, so that both meet the same noise, and compares their median times. The first round only warms up.
function Compare-Time([string] $Name, [scriptblock] $Work, [scriptblock] $Baseline, [int] $Rounds = 5) {
    $times = foreach ($round in 0..$Rounds) {
        , @(foreach ($block in $Work, $Baseline) {
                [GC]::Collect()
                $watch = [Diagnostics.Stopwatch]::StartNew()
                & $block
                $watch.Elapsed.TotalSeconds
            })
    }
    [double] $ours, [double] $theirs = foreach ($side in 0, 1) { ($times[1..$Rounds] | ForEach-Object { $_[$side] } | Sort-Object)[[math]::Floor($Rounds / 2)] }
    '{0}: {1:n3} s, baseline {2:n3} s, {3:n2} times its rate' -f $Name, $ours, $theirs, ($theirs / $ours)
}
