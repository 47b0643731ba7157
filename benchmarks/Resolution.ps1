<#
.SYNOPSIS
Resolves distinct names from an exported zone under nginx, with an empty cache, beside curl fetching the same descriptors.
Then measures the memory of a long report, in a new process.
#>
param([int] $Names = 40000, [int] $Rounds = 5, [int[]] $ReportRows = (100000, 1000000))

. "$PSScriptRoot/Common.ps1"

$env:PATH += ':/usr/sbin'
if ($IsWindows -or @(Get-Command nginx, curl -ErrorAction Ignore).Name.Count -lt 2) {
    Write-Warning 'Skipped: this benchmark needs nginx and curl.'
    return
}

function Measure-Report([int] $Rows, [string] $RootUri) {
    [string] $file = "$Scratch/report-$Rows.csv"
    [string[]] $lines = foreach ($i in 1..$Rows) { "xri:@name$($i % $Names + 1)/file$i,Owner $($i % 100)" }
    [IO.File]::WriteAllLines($file, [string[]] (, 'Xri,Owner' + $lines))
    Invoke-Shell '-Command', @"
Import-Module '$Repository/XriModule.psd1'
`$ProgressPreference = 'SilentlyContinue'
`$time = Measure-Command { Import-XriInventory '$file' | Resolve-XriAuthority -Root @{ '@' = '$RootUri' } -AsReport | Export-XriInventory '$file.out.csv' }
'A report of {0:n0} rows: {1:n1} s, peak memory {2:n0} MB' -f $Rows, `$time.TotalSeconds, ((Get-Process -Id `$PID).PeakWorkingSet64 / 1MB)
"@
}

[string[]] $list = foreach ($i in 1..$Names) { "xri:@name$i" }
[IO.File]::WriteAllLines("$Scratch/names-zone.csv", [string[]] $list.ForEach{ "$_,LocalAccess,https://files.example.com/$($_.Substring(5))/" })
[IO.File]::WriteAllLines("$Scratch/names.csv", [string[]] (, 'Xri,Owner' + $list.ForEach{ "$_,Sales" }))
$site = Export-XriAuthority "$Scratch/names-zone.csv" -Destination "$Scratch/site" -BaseUri "http://127.0.0.1:$(Get-FreePort)/"
[string] $rootUri = $site.Root['@']

# Workers that root starts would otherwise run as nobody, who may be unable to read the site.
[string] $user = if ((id -u) -eq 0) { 'user root;' }
$nginx = [Diagnostics.Process]::Start('nginx', [string[]] ('-p', $site.Destination, '-c', 'nginx.conf', '-e', 'stderr', '-g', "daemon off; $user"))
try {
    curl --silent --fail --noproxy 127.0.0.1 --retry 10 --retry-connrefused --output /dev/null "$rootUri.name1"
    [scriptblock] $curl = {
        sh -c 'curl --silent --fail --noproxy 127.0.0.1 --parallel --parallel-max 16 "$0" > /dev/null 2>&1' "$rootUri.name[1-$Names]"
        if ($LASTEXITCODE) { throw "curl failed with exit code $LASTEXITCODE." }
    }
    Compare-Time "Resolve-XriAuthority, $Names names" -Rounds $Rounds -Baseline $curl -Work {
        Clear-XriCache
        [object[]] $results = $list | Resolve-XriAuthority -Root $site.Root -ThrottleLimit 16
        if ($results.Count -ne $Names) { throw "Only $($results.Count) XRIs resolved." }
    }
    Compare-Time 'Import | Resolve -AsReport | Export' -Rounds $Rounds -Baseline $curl -Work {
        Clear-XriCache
        Import-XriInventory "$Scratch/names.csv" | Resolve-XriAuthority -Root $site.Root -ThrottleLimit 16 -AsReport |
            Export-XriInventory "$Scratch/names-report.csv"
    }
    $ReportRows | ForEach-Object { Measure-Report $_ $rootUri }
}
finally {
    $nginx.Kill($true)
}
