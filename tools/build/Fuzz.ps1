<#
.SYNOPSIS
Fuzzes the parsers and readers against the laws in tests/Common/Laws.cs, with SharpFuzz and AFL++.
#>
param([string[]] $Only, [int] $Seconds)

. "$PSScriptRoot/Common.ps1"

if (-not (Get-Command afl-fuzz -ErrorAction Ignore)) { throw 'Fuzzing needs afl-fuzz. On Debian and Ubuntu, install the package afl++.' }

Build-Project 'tests/Fuzz'
[string] $instrumented = New-EmptyFolder "$Artifacts/fuzz/bin"
Get-ChildItem -LiteralPath "$Artifacts/bin/Xri.Fuzz/release" | Copy-Item -Destination $instrumented -Recurse
$env:DOTNET_ROLL_FORWARD = 'Major'
Invoke-Dotnet 'tool', 'exec', 'SharpFuzz.CommandLine@2.3.0', '--yes', '--', "$instrumented/Xri.Engine.dll"

# AFL++ cannot see that a .NET assembly is instrumented, and would otherwise ask for changes to the machine.
$env:AFL_SKIP_BIN_CHECK = $env:AFL_SKIP_CPUFREQ = $env:AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES = $env:AFL_NO_AFFINITY = $env:AFL_NO_UI = '1'

[int] $total = 0
foreach ($target in Select-Part (Get-ChildItem -LiteralPath "$Repository/tests/Data/fuzz").Name $Only) {
    Write-Step "Fuzz: $target"
    [string] $output = New-EmptyFolder "$Artifacts/fuzz/$target"
    afl-fuzz -i "$Repository/tests/Data/fuzz/$target" -o $output -x "$Repository/tests/Fuzz/tokens.dict" -V $Seconds -t 5000 -G 4096 -- dotnet "$instrumented/Xri.Fuzz.dll" $target *> "$output.log"
    if ($LASTEXITCODE) { throw "afl-fuzz failed. See $output.log." }

    [string[]] $findings = (Get-ChildItem -LiteralPath "$output/default/crashes", "$output/default/hangs" -Filter 'id*').FullName
    [hashtable] $statistics = Get-Content -LiteralPath "$output/default/fuzzer_stats" -Raw | ConvertFrom-StringData -Delimiter ':'
    '{0:n0} inputs, {1:n0} edges, {2} findings' -f [long] $statistics.execs_done, [int] $statistics.edges_found, $findings.Count
    if ($findings) { dotnet "$Artifacts/bin/Xri.Fuzz/release/Xri.Fuzz.dll" $target @($findings | Select-Object -First 10) }
    $total += $findings.Count
}
exit [int] ($total -gt 0)
