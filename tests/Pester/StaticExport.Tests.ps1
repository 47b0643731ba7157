BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $zone = Join-Path $Examples 'zone.csv'
    $PSDefaultParameterValues = @{ 'Export-XriAuthority:BaseUri' = 'http://127.0.0.1/'; 'Export-XriAuthority:WarningAction' = 'SilentlyContinue' }

    function New-Row([string[]] $Xri) { $Xri | ForEach-Object { @{ Xri = $_; Type = 'LocalAccess'; Value = 'https://a.example.com/' } } }
}

AfterAll { Stop-XriAuthority -All }

Describe 'Export-XriAuthority' {
    BeforeEach { $site = Join-Path $TestDrive ([guid]::NewGuid()) }

    It 'writes nothing under -WhatIf' {
        Export-XriAuthority $zone -Destination $site -WhatIf
        $site | Should -Not -Exist
    }

    It 'lists what -WhatIf would add, change and remove' -Tag Process {
        $null = New-Row '=same', '=changed', '=gone' | Export-XriAuthority -Destination $site
        $said = Invoke-InNewProcess -Arguments $Manifest, $site {
            Import-Module $args[0]
            '=same,LocalAccess,https://a.example.com/', '=changed,Mapping,=b', '=new,Mapping,=b' | ConvertFrom-Csv -Header Xri, Type, Value |
                Export-XriAuthority -Destination $args[1] -BaseUri http://127.0.0.1/ -WhatIf
        }
        $said[0] | Should -BeLike '*1 to add, 1 to change and 1 to remove; nginx need not reload.'
        $said[1..3] | Assert-Text 'What if: Change equals/.changed (xri:=changed)', 'What if: Add equals/.new (xri:=new)', 'What if: Remove equals/.gone'
    }

    It 'removes the names that left the zone, and no other file' {
        $null = Export-XriAuthority $zone -Destination $site
        Set-Content "$site/at/mine.txt" 'mine'
        $export = Import-Csv $zone -Encoding UTF8 | Where-Object Xri -NotLike 'xri:@*' | Export-XriAuthority -Destination $site
        $export.FilesRemoved | Should -Be 3
        (Get-ChildItem "$site/at" -Force).Name | Assert-Text 'mine.txt'
    }

    It 'keeps the site after an import has failed, unless it is forced' {
        $null = New-Row '=kept' | Export-XriAuthority -Destination $site
        $files = $zone, (Join-Path $TestDrive 'missing.csv')

        Get-Outcome { Import-XriInventory $files -Column Xri | Export-XriAuthority -Destination $site } | Assert-Text 'ERROR FileNotFound', 'ERROR ImportFailed'
        "$site/equals/.kept" | Should -Exist

        Get-Outcome { Import-XriInventory $files -Column Xri | Export-XriAuthority -Destination $site -Force } | Assert-Text 'ERROR FileNotFound', $site
        "$site/equals/.kept" | Should -Not -Exist
    }

    It 'takes a destination with a dollar sign' {
        (New-Row '=a' | Export-XriAuthority -Destination (Join-Path $site 'c$')).NameCount | Should -Be 1
    }
}
