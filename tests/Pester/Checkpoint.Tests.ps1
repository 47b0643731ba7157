BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $server = Start-Zone (1..6 -replace '.+', '=n$0,LocalAccess,https://n$0.example/')
    $file = Join-Path $TestDrive job.checkpoint
    $job = @{ Root = $server.Root; Checkpoint = $file; AsReport = $true; ThrottleLimit = 1 }
    $rows = 'n1', 'nobody', 'n2', 'n3', 'n4' | ForEach-Object { [pscustomobject] @{ Xri = "=$_"; Owner = $_ } }
    $WarningPreference = 'SilentlyContinue'
}

AfterAll { Stop-XriAuthority -All }

Describe 'Resolve-XriAuthority -Checkpoint, after three rows' {
    BeforeEach {
        Remove-Item $file -ErrorAction Ignore
        $null = $rows | Resolve-XriAuthority @job | Select-Object -First 3
        Clear-XriCache
        $server.ClearRequests()
    }

    It 'asks for the rest, gives the whole output, says how old the rows are, and removes the file' {
        $report = $rows | Resolve-XriAuthority @job -WarningVariable notice
        $server.Requests.SubSegment | Assert-Text '.n3', '.n4'
        $report | ConvertTo-Csv | Assert-Text ($rows | Resolve-XriAuthority -Root $server.Root -AsReport | ConvertTo-Csv)
        "$notice" | Should -Match 'has 3 rows\. The oldest is \d+ seconds? old'
        $file | Should -Not -Exist
    }

    It 'refuses another <Name>' -ForEach @(
        @{ Name = 'Root'; Value = @{ '=' = 'https://other.example/' } }
        @{ Name = 'Service'; Value = 'other' }
        @{ Name = 'Syntax'; Value = 'V2' }
        @{ Name = 'AsReport'; Value = $false }
    ) {
        $other = $job.Clone()
        $other[$Name] = $Value
        { $rows | Resolve-XriAuthority @other } | Should -Throw "*other settings for: $Name.*" -ErrorId 'InvalidCheckpoint*'
    }

    It 'refuses other registered roots' {
        Register-XriRoot '+' $server.Uri
        try { { $rows | Resolve-XriAuthority @job } | Should -Throw '*other settings for: Root.*' } finally { Unregister-XriRoot '+' }
    }

    It 'takes another time-out and retry count' {
        $rows | Resolve-XriAuthority @job -TimeoutSec 90 -MaximumRetryCount 5 | Should -HaveCount 5
    }

    It 'keeps the file when <When>' -ForEach @(
        @{ When = 'the last command fails at its end'; Run = { $rows | Resolve-XriAuthority @job | & { process { } end { throw 'The disk is full.' } } } }
        @{ When = 'an import has failed'; Run = { & { $rows; Import-XriInventory missing.csv -ErrorAction Ignore } | Resolve-XriAuthority @job } }
        @{ When = 'no input came'; Run = { @() | Resolve-XriAuthority @job } }
    ) {
        try { $null = & $Run } catch { "$_" | Should -Be 'The disk is full.' }
        $file | Should -Exist
    }

    It 'keeps the file when the export cannot finish' {
        $report = Join-Path $TestDrive taken.csv
        { & { $rows; Set-Content $report 'another job was first' } | Resolve-XriAuthority @job | Export-XriInventory $report -NoClobber } |
            Should -Throw '*taken.csv*'
        $file | Should -Exist
    }

    It 'keeps the file when any other cmdlet stops the pipeline after the last row' {
        { $rows | Resolve-XriAuthority @job | Sort-Object Owner | Add-Member Owner 'again' -ErrorAction Stop } | Should -Throw '*already exists*'
        $file | Should -Exist
    }

    It 'keeps the file through a trial of the export, and removes it after the real one' {
        $rows | Resolve-XriAuthority @job | Export-XriInventory "$TestDrive/report.csv" -WhatIf
        $file | Should -Exist
        $rows | Resolve-XriAuthority @job | Sort-Object Owner | Export-XriInventory "$TestDrive/report.csv"
        $file | Should -Not -Exist
    }
}

Describe 'Resolve-XriAuthority -Checkpoint' {
    BeforeEach { Remove-Item $file -ErrorAction Ignore }

    It 'gives back whole resolutions, and errors' {
        $options = @{ Root = $server.Root; Checkpoint = $file; ErrorAction = 'Continue' }
        $first = '=n1', '=nobody', '=n2' | Resolve-XriAuthority @options 2>&1 | Select-Object -First 3
        Clear-XriCache
        $server.ClearRequests()
        $second = '=n1', '=nobody', '=n2' | Resolve-XriAuthority @options 2>&1
        $server.RequestCount | Should -Be 0
        $second[0] | Should -BeOfType Xri.Engine.XriResolution
        $second[0] | ConvertTo-Json -Depth 5 | Assert-Text ($first[0] | ConvertTo-Json -Depth 5)
        $second[1].FullyQualifiedErrorId, $second[1].TargetObject, "$($second[1])" | Assert-Text $first[1].FullyQualifiedErrorId, '=nobody', "$($first[1])"
    }

    It 'does not depend on a secret, so it holds no trace of one' {
        $headers = foreach ($secret in 'first', 'second') {
            $null = $rows | Resolve-XriAuthority @job -Token (ConvertTo-SecureString $secret -AsPlainText -Force) | Select-Object -First 1
            Get-Content $file -TotalCount 1
        }
        $headers[1] | Assert-Text $headers[0]
    }
}
