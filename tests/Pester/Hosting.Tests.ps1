BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $zone = Join-Path $Examples 'zone.csv'
}

AfterAll { Stop-XriAuthority -All }

Describe 'Start-XriAuthority' {
    It 'serves <Kind>' -ForEach @(
        @{ Kind = 'a file'; Start = { Start-XriAuthority $zone } }
        @{ Kind = 'a piped file'; Start = { Get-Item $zone | Start-XriAuthority } }
        @{ Kind = 'CSV rows'; Start = { Import-Csv $zone | Start-XriAuthority } }
        @{ Kind = 'a hashtable'; Start = { @{ Xri = '@example.sales'; Type = 'LocalAccess'; Value = 'https://sales.example.com/' } | Start-XriAuthority } }
    ) {
        $server = & $Start
        (Resolve-XriAuthority '@EXAMPLE.sales' -Root $server.Root).Uri | Assert-Text 'https://sales.example.com/'
        $server.Requests.SubSegment | Assert-Text '.EXAMPLE', '.sales'
    }

    It 'refuses a zone with every bad line named' {
        Set-Content TestDrive:/bad.csv 'Xri,Type,Value', '=a b,LocalAccess,http://127.0.0.1/', '=ok,Mapping,=b', '=c,Endpoint,http://127.0.0.1/'
        (Get-Failure { Start-XriAuthority TestDrive:/bad.csv }).Exception.Message | Should -Match '(?s)2 mistakes.*Line 2.*Line 4'
    }

    It 'answers as localhost too' {
        $server = Start-XriAuthority
        (Get-XriDescriptor '@example' -Root @{ '@' = "http://localhost:$($server.Port)/at/" }).Resolved | Assert-Text '.example'
    }

    It 'reports a port that is taken' {
        $first = Start-XriAuthority
        Get-Outcome { Start-XriAuthority -Port $first.Port } | Assert-Text 'ERROR CannotListen'
    }

    It 'stops with Stop-XriAuthority' {
        $server = Start-XriAuthority
        $server | Stop-XriAuthority
        Get-Outcome { Resolve-XriAuthority '=example' -Root $server.Root -MaximumRetryCount 0 } | Assert-Text 'ERROR ConnectionFailed'
    }

    It 'stops when the module is removed, in that runspace only' {
        $ours = Start-XriAuthority
        $theirs = [powershell]::Create().AddScript({ Import-Module $args[0]; Start-XriAuthority; Remove-Module XriModule }).AddArgument($Manifest).Invoke()[0]
        $ours.IsRunning, $theirs.IsRunning | Should -Be $true, $false
    }
}

Describe 'Export-XriAuthority' {
    It 'writes nothing under -WhatIf' {
        Export-XriAuthority $zone -Destination TestDrive:/whatif -BaseUri http://127.0.0.1/ -WhatIf
        'TestDrive:/whatif' | Should -Not -Exist
    }

    It 'removes the names that left the zone, and no other file' {
        $null = Export-XriAuthority $zone -Destination TestDrive:/site -BaseUri http://127.0.0.1/ 3> $null
        Set-Content TestDrive:/site/at/mine.txt 'mine'
        $export = Import-Csv $zone | Where-Object Xri -NotLike 'xri:@*' | Export-XriAuthority -Destination TestDrive:/site -BaseUri http://127.0.0.1/ 3> $null
        $export.FilesRemoved | Should -Be 3
        (Get-ChildItem TestDrive:/site/at -Force).Name | Assert-Text 'mine.txt'
    }
}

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
