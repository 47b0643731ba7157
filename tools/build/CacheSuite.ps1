<#
.SYNOPSIS
Scores the HTTP cache with the required browser tests of the npm package http-cache-tests. It needs Node.js and npm.
#>
param([int] $MaximumRetryCount = 0)

. "$PSScriptRoot/Common.ps1"

[string] $package = 'http-cache-tests@0.4.5'

# Makes the request that a line of JSON describes. Its 'error' or its response goes back under the same id.
function Invoke-SuiteRequest([hashtable] $Request) {
    [hashtable] $arguments = $Request.parameters
    try {
        $response = Invoke-XriRequest @arguments -SkipHttpErrorCheck -MaximumRetryCount $MaximumRetryCount -ErrorAction Stop
        [string] $body = [Text.Encoding]::UTF8.GetString($response.GetBytes())
        @{ id = $Request.id; status = $response.StatusCode; headers = $response.Headers; body = $body }
    }
    catch {
        @{ id = $Request.id; error = $_.Exception.Message }
    }
}

if (-not (Get-Command npm -ErrorAction Ignore)) { throw 'The cache suite needs Node.js and npm.' }

Write-Step "Cache suite: $package"
[string] $folder = New-EmptyFolder "$Artifacts/cache-suite"
[string] $archive = npm pack $package --pack-destination $folder --silent
if ($LASTEXITCODE) { throw "npm could not fetch $package." }
tar -xzf (Join-Path $folder $archive) -C $folder

Import-Module "$Repository/XriModule.psd1"
$start = [Diagnostics.ProcessStartInfo]::new('node', [string[]] ("$PSScriptRoot/cache-suite.mjs", "$folder/package"))
$start.RedirectStandardInput = $true
$start.RedirectStandardOutput = $true
$start.StandardInputEncoding = $start.StandardOutputEncoding = [Text.UTF8Encoding]::new($false)
$suite = [Diagnostics.Process]::Start($start)
try {
    while ([string] $line = $suite.StandardOutput.ReadLine()) {
        [hashtable] $message = ConvertFrom-Json $line -AsHashtable
        if ($message.report) { $message.report }
        else { $suite.StandardInput.WriteLine((Invoke-SuiteRequest $message | ConvertTo-Json -Compress)) }
    }
}
finally {
    $suite.StandardInput.Close()
    $suite.WaitForExit()
}
exit $suite.ExitCode
