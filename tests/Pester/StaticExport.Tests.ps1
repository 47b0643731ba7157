BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $zone = Join-Path $Examples 'zone.csv'
}

AfterAll { Stop-XriAuthority -All }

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
