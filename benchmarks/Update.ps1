param([string] $Measure, [int] $Rows = 1000000)

. "$PSScriptRoot/Common.ps1"

[hashtable] $rename = @{ '@example' = '@acme' }
[string] $out = "$Scratch/Updated"

# Peak memory belongs to a process, so each file gets one of its own.
if ($Measure) {
    Update-XriFile -LiteralPath $Measure -Rename $rename -Destination $out > $null
    '{0}: peak memory {1:n0} MB' -f (Split-Path $Measure -Leaf), ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB)
    return
}

# Every row changes, which is the most work for Update-XriFile, and makes little difference to -replace.
function New-File([string] $Name, [string] $Line, [int] $Count) {
    [string] $path = "$Scratch/$Count-$Name"
    [IO.File]::WriteAllLines($path, [string[]] (1..$Count -replace '^.+$', $Line))
    $path
}

[string] $row = 'Sales,@example.team$0/reports/annual,12'
[string] $table = New-File 'Rename.csv' $row $Rows
[string[]] $files = @(
    New-File 'Rename.txt' '@example.team$0/reports/annual' $Rows
    $table
    New-File 'Rename.log' '12:00:00 INFO served xri://@example*team$0/reports/annual in 12 ms' $Rows
)
foreach ($file in $files) {
    Compare-Time "Rename in $(Split-Path $file -Leaf)" -Rounds 3 -Work {
        Update-XriFile -LiteralPath $file -Rename $rename -Destination $out > $null
    } -Baseline {
        (Get-Content -LiteralPath $file) -replace '@example', '@acme' | Set-Content -LiteralPath $out
    }
}

[string] $quarter = New-File 'Rename.csv' $row ($Rows / 4)
foreach ($file in $quarter, $table) {
    Invoke-Pwsh $PSCommandPath '-Measure', $file
}

Remove-Item -LiteralPath ($files + $quarter, $out)
