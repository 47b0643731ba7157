BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    function New-ZoneFile([string[]] $Lines) {
        $file = Join-Path $TestDrive "$([guid]::NewGuid()).csv"
        Set-Content -LiteralPath $file $Lines
        $file
    }

    function Get-Warning([scriptblock] $Pipeline) {
        & $Pipeline 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message
    }
}

AfterAll { Stop-XriAuthority -All }

Describe 'A zone' {
    It 'that looks like XRI 2.0 gets a warning with a cure that works' {
        $file = New-ZoneFile 'Xri,Type,Value', '@acme*sales,LocalAccess,https://s.example.com/'
        Get-Warning { Start-XriAuthority $file } | Should -BeLike '*looks like XRI 2.0*Use -Syntax V2*'
        (Start-XriAuthority $file -WarningAction Stop).IsRunning | Should -BeTrue
        Get-Warning { Start-XriAuthority $file -Syntax V1 } | Should -BeNullOrEmpty
        Import-XriInventory $file -Column Xri | Test-XriAuthority -Root (Start-XriAuthority $file -Syntax V2).Root | Should -BeTrue
    }

    It 'warns once of a piped property that resembles a column, and of no other' {
        $rows = '=a', '=b' | ForEach-Object { @{ Xri = $_; Type = 'Mapping'; Value = '=c'; Tll = 60; Owner = 'me' } }
        Get-Warning { $rows | Start-XriAuthority } | Assert-Text "The column 'Tll' of the records is ignored. If it means Ttl, rename it."
        Get-Warning { Import-XriInventory (Join-Path $Examples 'zone.csv') -Column Xri | Start-XriAuthority } | Should -BeNullOrEmpty
    }

    It 'with a Path and a Priority of its own gets a warning with a cure that works' {
        $file = New-ZoneFile 'Xri,Type,Value,Path,Priority', '=a,LocalAccess,https://a.example.com/,/srv/www/a,2', '=a,LocalAccess,https://b.example.com/,/srv/www/b,1'
        $cure = @{ Syntax = 'V2'; IgnoreColumn = 'Path', 'Priority'; WarningAction = 'Stop' }
        Get-Warning { Start-XriAuthority $file -Syntax V2 } | Should -BeLike '*no ordinary endpoint*-IgnoreColumn Path, Priority.'
        (Start-XriAuthority $file @cure), (Import-Csv $file | Start-XriAuthority @cure) |
            ForEach-Object { (Resolve-XriAuthority '=a' -Syntax V2 -Root $_.Root).Uri } | Assert-Text 'https://a.example.com', 'https://a.example.com'
        { Start-XriAuthority $file -IgnoreColumn Value } | Should -Throw -ErrorId 'InvalidInput*'
    }

    It 'takes a piped time as it is' {
        $time = [datetimeoffset] '2130-02-01T12:00:00+02:00'
        $server = @{ Xri = '=a'; Type = 'Expires'; Value = $time } | Start-XriAuthority
        (Get-XriDescriptor '=a' -Root $server.Root).Expires | Should -Be $time
    }

    It 'gives its root''s endpoint to -Root' {
        (Resolve-XriAuthority '=/about' -Root (Start-Zone '=,LocalAccess,https://root.example.com/').Root).Uri | Assert-Text 'https://root.example.com/about'
    }

    It 'can be a sheet of a workbook' {
        $workbook = Join-Path $TestDrive 'zone.xlsx'
        Import-XriInventory (New-ZoneFile 'Xri,Type,Value', '=a,LocalAccess,https://a.example.com/') -Column Xri | Export-XriInventory $workbook
        $server = Start-XriAuthority $workbook -Worksheet 1 3> $null
        (Resolve-XriAuthority '=a' -Root $server.Root).Uri | Assert-Text 'https://a.example.com/'
        Get-Outcome { Start-XriAuthority $workbook -Worksheet Nowhere } | Assert-Text 'ERROR WorksheetNotFound'
    }
}

Describe 'ConvertTo-XriZone' {
    BeforeAll {
        $original = New-ZoneFile @(
            'Xri,Type,Value,Service,MediaType,Ttl,Syntax,Append,LocalId,Path,Priority'
            'xri:=one.a%20b,LocalAccess,https://a.example.com/,xri:+a%20b,image/png,60,V1,,,,'
            'xri:=one.a%20b,Mapping,=:1,,,,V1,,,,'
            'xri:=one.a%20b,Expires,2130-01-01,,,,V1,,,,'
            'xri:=one.lab,NextAuthority,https://lab.example.com/,,,,V1,,,,'
            '=two,CanonicalId,=!2,,,120,V2,,,,'
            '=two*id,CanonicalId,=!2!1,,,,V2,,,,'
            '=two*id,LocalAccess,https://op.example.com/,http://openid.net/signon/1.0,,,V2,,=!2!1,,5'
            '=two*id,LocalAccess,https://blog.example.com/,+blog,,,V2,qxri,,(+blog),'
            '=two*id,LocalAccess,https://files.example.com/,,,,V2,local,,,'
            '=alias,Ref,=target,,,,V2,,,,'
            '=target*kid,LocalAccess,https://kid.example.com/,,,,V2,,,,'
        )
        $xris = 'xri:=one.a%20b', 'xri:=one.lab', 'xri://=two*id/x', 'xri://=two*id/(+blog)', 'xri://=alias*kid'
        $resolutions = $xris | Resolve-XriAuthority -Syntax Auto -Root (Start-XriAuthority $original).Root
    }

    It 'gives rows that serve the same answers when they are piped' {
        $copy = $resolutions | ConvertTo-XriZone -WarningAction Stop | Start-XriAuthority -WarningAction Stop
        $again = $xris | Resolve-XriAuthority -Syntax Auto -Root $copy.Root
        $again | Select-Object LocalAccessUri, Mapping, CanonicalId | ConvertTo-Csv | Assert-Text ($resolutions | Select-Object LocalAccessUri, Mapping, CanonicalId | ConvertTo-Csv)
        Test-XriAuthority -Zone $original -Root $copy.Root -Detailed | Where-Object Check -Like 'Zone*' | Should -BeNullOrEmpty
    }

    It 'gives rows with every column of a zone, in order' {
        [XriModule.XriZoneRow].GetProperties().Name | Assert-Text ([Xri.Engine.XriZoneRecord].GetProperties().Name)
    }

    It 'gives rows that export as CSV, with no cell that a spreadsheet would run' {
        $file = Join-Path $TestDrive 'copy.csv'
        $resolutions | ConvertTo-XriZone | Export-Csv $file -NoTypeInformation
        Get-Content $file -Raw | Should -Not -Match '"[=+@]'
        Test-XriAuthority -Zone $original -Root (Start-XriAuthority $file -WarningAction Stop).Root -Detailed | Where-Object Check -Like 'Zone*' | Should -BeNullOrEmpty
    }

    It 'reports each item that belongs in no zone, and converts the rest' {
        $items = '=text', (Resolve-XriAuthority 'xri://host.example/a'), $resolutions[1]
        Get-Outcome { $items | ConvertTo-XriZone } | Assert-Text 'ERROR InvalidInput', 'ERROR InvalidInput', 'xri:=one.lab NextAuthority https://lab.example.com/'
    }
}
