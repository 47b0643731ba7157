<#
.SYNOPSIS
Plants faults with Stryker.NET in the files that tests/Unit/stryker-config.json lists, and counts those the tests catch.
.PARAMETER Only
Names of source files to mutate in place of that list, such as Trust.
#>
param([string[]] $Only)

. "$PSScriptRoot/Common.ps1"

[string] $output = New-EmptyFolder "$Artifacts/mutation"
[string[]] $files = foreach ($name in $Only) { '--mutate', "**/$name.cs" }

# The analyzers would only slow each build down.
$env:RunAnalyzers = 'false'
Push-Location -LiteralPath "$Repository/tests/Unit"
try {
    Invoke-Dotnet (@('tool', 'exec', 'dotnet-stryker@5.1.0', '--yes', '--', '--output', $output) + $files | Where-Object { $_ })
}
finally {
    Pop-Location
    $env:RunAnalyzers = $null
}
