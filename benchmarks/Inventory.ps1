param([string] $Measure)

. "$PSScriptRoot/Common.ps1"

# Peak memory belongs to a process, so each file gets one of its own.
if ($Measure) {
    $watch = [Diagnostics.Stopwatch]::StartNew()
    Import-XriInventory -LiteralPath $Measure > $null
    '{0}: {1:n1} s, peak memory {2:n0} MB' -f (Split-Path $Measure -Leaf), $watch.Elapsed.TotalSeconds, ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB)
    return
}

[string] $million = New-Corpus Inventory 1000000
Compare-Time 'A million lines, against Get-Content and [uri]' -Rounds 3 `
    -Work { Import-XriInventory -LiteralPath $million > $null } `
    -Baseline { Get-Content -LiteralPath $million | ForEach-Object { [uri]$_ } > $null }

# Repeating a thousand XRIs keeps the set of keys small, which shows what the rest of the import needs.
[string] $block = ([IO.File]::ReadLines($million) | Select-Object -First 1000 | Out-String)
[string[]] $repeated = foreach ($thousands in 1000, 10000) {
    [IO.File]::WriteAllLines("$Scratch/Repeated-${thousands}000.txt", [string[]] (, $block.TrimEnd() * $thousands))
    "$Scratch/Repeated-${thousands}000.txt"
}
[IO.File]::WriteAllLines("$Scratch/ThreeColumns-1000000.csv", [string[]] (@('Owner,Xri,Cost') + ([IO.File]::ReadAllLines($million) -replace '^.+$', 'Sales,$0,12')))
[IO.File]::WriteAllText("$Scratch/OneLine-100MB.txt", '=' + [string]::new('a', 100MB))

foreach ($file in @($million, (New-Corpus Inventory 10000000)) + $repeated + "$Scratch/ThreeColumns-1000000.csv", "$Scratch/OneLine-100MB.txt") {
    Invoke-Pwsh $PSCommandPath '-Measure', $file
    Remove-Item -LiteralPath $file
}
