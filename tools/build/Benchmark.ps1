<#
.SYNOPSIS
Runs the benchmarks, each beside its baseline. docs/performance.md holds the results.
#>
param([string[]] $Only)

. "$PSScriptRoot/Common.ps1"

Build-Project 'benchmarks/Engine'
[string] $engine = "$Artifacts/bin/Xri.Benchmarks/release/Xri.Benchmarks.dll"
foreach ($part in Select-Part 'Engine', 'Growth', 'Pipeline', 'Inventory', 'Update', 'Startup', 'Resolution', 'Bulk', 'Server' $Only) {
    Write-Step "Benchmark: $part"
    if ($part -in 'Engine', 'Growth') {
        dotnet $engine --filter "*.${part}Benchmarks.*" --artifacts "$Artifacts/benchmarks" | Select-String '^\|' -Raw
    }
    else {
        Invoke-Pwsh "$Repository/benchmarks/$part.ps1"
    }
}
