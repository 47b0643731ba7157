BeforeAll { . "$PSScriptRoot/Setup.ps1" }

AfterAll { Stop-XriAuthority -All }

Describe 'Test-XriAuthority' {
    BeforeAll { $server = Start-Zone '=a,Mapping,=b', '=b,LocalAccess,https://127.0.0.1/' }

    It 'gives a Boolean for each XRI' {
        '=a', '=b', '=c' | Test-XriAuthority -Root $server.Root | Should -Be $true, $true, $false
        '=a', '=b' | Test-XriAuthority -Root $server.Root -FailOn Warning | Should -Be $false, $true
    }

    It 'gives findings in detail' {
        $finding = Test-XriAuthority '=a' -Root $server.Root -Detailed | Where-Object Severity -GE Warning
        $finding.Check, $finding.Section, $finding.Uri | Assert-Text 'OneSidedMapping', '3.2.2', "$($server.Uri)equals/.a"
    }

    It 'gives one row for each input with -AsReport' {
        $rows = '=a', '=b', '=c', '=a b' | ForEach-Object { [pscustomobject] @{ Xri = $_; Owner = "of $_" } } |
            Test-XriAuthority -Root $server.Root -AsReport -ErrorAction Stop
        $rows | ForEach-Object { "$($_.Owner),$($_.AuditPassed),$($_.AuditErrors),$($_.AuditWarnings)" } |
            Assert-Text 'of =a,True,0,1', 'of =b,True,0,0', 'of =c,False,1,0', 'of =a b,False,1,0'
        $rows[0].AuditFindings | Should -Match '^Warning OneSidedMapping: [^|]*$'
        $rows | Out-String -Width 80 | Should -Match '=c +False +Error Resolution'
        ($rows | Test-XriAuthority -Root $server.Root -AsReport -FailOn Warning).AuditPassed | Should -Be $false, $true, $false, $false
    }

    It 'gives one Boolean for a whole zone, read as the table parameters say' {
        $file = Join-Path $TestDrive 'zone.txt'
        $rows = 'Xri|Type|Value', '=a|Mapping|=b', '=b|LocalAccess|https://127.0.0.1/'
        $options = @{ Zone = $file; Delimiter = '|'; Encoding = 'utf8'; Root = $server.Root }
        Set-Content -LiteralPath $file $rows
        Test-XriAuthority @options | Assert-Text 'True'
        Test-XriAuthority @options -FailOn Warning | Assert-Text 'False'

        Set-Content -LiteralPath $file ($rows -replace '127.0.0.1/', '127.0.0.1/moved/')
        Test-XriAuthority @options | Assert-Text 'False'
        (Test-XriAuthority @options -Detailed).Check | Should -Contain 'ZoneEndpoint'
    }

    It 'gives an error and no verdict for a zone that cannot be read' {
        Get-Outcome { Test-XriAuthority -Zone (Join-Path $TestDrive 'missing.csv') } | Assert-Text 'ERROR FileNotFound'
    }

    It 'asks a proxy resolver, and needs no root then' {
        $proxy = Start-Site {
            param($Request, $Response)
            $Response.ContentType = 'application/xrds+xml'
            '<XRDS xmlns="xri://$xrds"><XRD xmlns="xri://$xrd*($v*2.0)"><Query>*a</Query></XRD></XRDS>'
        }
        try { '=a', '=b' | Test-XriAuthority -ProxyResolver $proxy.Uri | Should -Be $true, $false }
        finally { $proxy.Close() }
    }
}

Describe 'Show-XriTree' {
    BeforeAll { $server = Start-XriAuthority }

    It 'draws XRIs and their resolutions alike' {
        $tree = Show-XriTree '=example.home' -Root $server.Root
        $tree | Should -Match '(?s)\.example.*\.home.*maps to: xri:=:1:7'
        Resolve-XriAuthority '=example.home' -Root $server.Root | Show-XriTree | Assert-Text $tree
    }

    It 'draws a failure in place of raising it' {
        Show-XriTree '=example.nobody' -Root $server.Root -As Mermaid | Should -Match '(?s)^flowchart.*nobody.*404'
    }
}
