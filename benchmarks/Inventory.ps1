param([string] $Measure, [int] $Rows = 1000000)

. "$PSScriptRoot/Common.ps1"

# Peak memory belongs to a process, so each file gets one of its own.
if ($Measure) {
    $watch = [Diagnostics.Stopwatch]::StartNew()
    Import-XriInventory -LiteralPath $Measure > $null
    [double] $megabytes = (Get-Process -Id $PID).PeakWorkingSet64 / 1MB
    '{0}: {1:n1} s, peak memory {2:n0} MB' -f (Split-Path $Measure -Leaf), $watch.Elapsed.TotalSeconds, $megabytes
    return
}

function New-File([string] $Name, [string[]] $Lines) {
    [IO.File]::WriteAllLines("$Scratch/$Name", $Lines)
    "$Scratch/$Name"
}

[string] $list = New-Corpus Inventory $Rows

# This comes first, while the heap holds nothing that a later collection could free.
$reader = [Xri.Engine.XriInventoryReader]::new()
[long] $before = [GC]::GetTotalMemory($true)
[long] $distinct = [Xri.Engine.XriInventorySummary]::Of($reader.Read($list)).Unique
'Memory for each distinct XRI: {0:n0} bytes' -f (([GC]::GetTotalMemory($true) - $before) / $distinct)
$reader = $null

[string[]] $xris = [IO.File]::ReadAllLines($list)
[string[]] $cells = @('Owner,Xri,Cost') + ($xris -replace '^.+$', 'Sales,$0,12')
[string] $table = New-File 'ThreeColumns.csv' $cells
[string] $out = "$Scratch/Exported.csv"

# A month later, one row in a hundred has another XRI and one another cost.
for ([int] $row = 1; $row -lt $Rows; $row += 100) {
    $cells[$row] = $cells[$row] -replace ',12$', 'x,12'
    $cells[$row + 1] = $cells[$row + 1] -replace ',12$', ',13'
}
[string] $later = New-File 'ThreeColumnsLater.csv' $cells

[string] $entry = '2026-03-04 12:00:00 INFO [worker-3] served $0 in 12 ms'
[string] $noise = "`n2026-03-04 12:00:00 DEBUG [pool-1] connection 17 went back to the pool after 3 ms"
[string] $denseLog = New-File 'EveryLine.log' ($xris -replace '^.+$', $entry)
[string] $sparseLog = New-File 'EveryTenthLine.log' ($xris[1..($Rows / 10)] -replace '^.+$', ($entry + $noise * 9))
[string] $block = $xris[0..999] -join "`n"
$xris = $cells = $null

Compare-Time 'Import and export, against Import-Csv | Export-Csv' -Rounds 3 `
    -Work { Import-XriInventory $table | Export-XriInventory $out } `
    -Baseline { Import-Csv $table | Export-Csv $out }

# A script runs its job once, and much of that runs before .NET has optimised the code. These times include start-up.
[string] $import = "Import-Module '$Repository/XriModule.psd1'"
Compare-Time 'The same as a whole new process' -Rounds 3 `
    -Work { Invoke-Shell '-Command', "$import; Import-XriInventory '$table' | Export-XriInventory '$out'" } `
    -Baseline { Invoke-Shell '-Command', "Import-Csv '$table' | Export-Csv '$out'" }

Compare-Time 'Import and export with -Under, against the same filter in Where-Object' -Rounds 3 `
    -Work { Import-XriInventory $table -Under '=' | Export-XriInventory $out } `
    -Baseline { Import-Csv $table | Where-Object Xri -Match '^(xri:)?=' | Export-Csv $out }

# With a command in between, the columns have to become properties.
Compare-Time 'Import and export with Where-Object in between' -Rounds 3 `
    -Work { Import-XriInventory $table | Where-Object Owner | Export-XriInventory $out } `
    -Baseline { Import-Csv $table | Where-Object Owner | Export-Csv $out }

foreach ($log in $sparseLog, $denseLog) {
    Compare-Time "Find-Xri in $(Split-Path $log -Leaf), against Select-String" -Rounds 7 `
        -Work { Find-Xri $log > $null } `
        -Baseline { Select-String 'xri:' $log > $null }
}

Compare-Time 'Find-Xri in EveryTenthLine.log as a whole new process' -Rounds 7 `
    -Work { Invoke-Shell '-Command', "$import; Find-Xri '$sparseLog' > `$null" } `
    -Baseline { Invoke-Shell '-Command', "Select-String 'xri:' '$sparseLog' > `$null" }

Compare-Time 'Compare-XriInventory, against importing both files' -Rounds 3 `
    -Work { Compare-XriInventory $table $later > $null } `
    -Baseline { Import-XriInventory $table > $null; Import-XriInventory $later > $null }

# Repeating a thousand XRIs keeps the set of keys small, which shows what the rest of the import needs.
[string[]] $files = @(
    $list
    New-Corpus Inventory ($Rows * 10)
    New-File "Repeated-$($Rows * 10).txt" (, $block * ($Rows / 100))
    New-File 'OneLine.txt' ('=' + [string]::new('a', $Rows * 100))
)
foreach ($file in $files) {
    Invoke-Pwsh $PSCommandPath '-Measure', $file
}

Remove-Item -LiteralPath ($files + $table, $later, $out, $denseLog, $sparseLog)
