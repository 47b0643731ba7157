BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $zone = Join-Path $Examples 'zone.csv'
}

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
