#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests and packages XriModule. It needs only the .NET SDK; CONTRIBUTING.md describes each task.
.PARAMETER Only
Narrows Test, Compatibility, Benchmark, Fuzz or Mutate to some of their parts.
.PARAMETER Seconds
How long Fuzz runs each target.
.PARAMETER Destination
The modules folder that Install writes to, in place of the current user's.
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Test', 'Compatibility', 'CacheSuite', 'Demo', 'Package', 'Install', 'Benchmark', 'Fuzz', 'Mutate')]
    [string] $Task = 'Build',

    [string[]] $Only,

    [int] $Seconds = 300,

    [string] $Destination
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/tools/build/Common.ps1"
. "$PSScriptRoot/tools/build/Module.ps1"

# A list that comes from another shell arrives as one string.
[string[]] $parts = $Only -split ',' | Where-Object { $_ }

Build-Module
switch ($Task) {
    'Demo' { Invoke-Pwsh "$PSScriptRoot/examples/Demo.ps1" }
    'Package' { New-Package }
    'Install' { Install-StagedModule $Destination }
    'Test' { & "$PSScriptRoot/tools/build/Test.ps1" -Only $parts }
    'Compatibility' { & "$PSScriptRoot/tools/build/Compatibility.ps1" -Only $parts }
    'CacheSuite' { Invoke-Pwsh "$PSScriptRoot/tools/build/CacheSuite.ps1" }
    'Benchmark' { & "$PSScriptRoot/tools/build/Benchmark.ps1" -Only $parts }
    'Fuzz' { & "$PSScriptRoot/tools/build/Fuzz.ps1" -Only $parts -Seconds $Seconds }
    'Mutate' { & "$PSScriptRoot/tools/build/Mutate.ps1" -Only $parts }
}
exit $LASTEXITCODE
