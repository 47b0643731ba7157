BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $sample = Join-Path $Examples 'inventory.csv'
    Push-Location TestDrive:/
}

AfterAll { Pop-Location }

Describe 'Import-XriInventory' {
    It 'gives every row with its line, its verdict and its other columns' {
        Import-XriInventory $sample | ForEach-Object { "$($_.Line) $($_.Owner) $($_.IsValid) $($_.DuplicateOfLine)$($_.ErrorKind)".Trim() } | Assert-Text @(
            '2 Home True', '3 Home again True 2', '4 Cafe True', '5 Sales True', '6 Support True',
            '7 Typo False IllegalCharacter', '8 Lost False SpreadsheetError', '9 Unknown False RelativeXri')
    }

    It 'filters, repairs and sums up' {
        (Import-XriInventory $sample -Unique -ValidOnly).Line | Should -Be 2, 4, 5, 6
        (Import-XriInventory $sample -Repair)[5].Xri | Assert-Text 'xri:@example/annual%20report'
        "$(Import-XriInventory $sample -Summary)" | Assert-Text '8 rows: 4 unique, 1 duplicates, 3 invalid'
    }

    It 'reads what <Writer> wrote' -ForEach @(
        @{ Writer = 'Export-Csv with a type line'; Write = { $input | Export-Csv list.csv -IncludeTypeInformation -Encoding utf8BOM } }
        @{ Writer = 'Export-Csv with semicolons in UTF-16'; Write = { $input | Export-Csv list.csv -Delimiter ';' -Encoding unicode } }
        @{ Writer = 'Set-Content'; Write = { $input.Id | Set-Content list.csv } }
    ) {
        $xris = "=caf`u{e9}/a,b", '@example;c'
        $xris | ForEach-Object { [pscustomobject] @{ Owner = 'Sales'; Id = $_ } } | & $Write
        (Import-XriInventory list.csv).Xri | Assert-Text $xris
    }

    It 'takes -Encoding by name or code page' {
        Set-Content list.txt "=`u{434}`u{430}" -Encoding 1251
        (Import-XriInventory list.txt -Encoding windows-1251).Xri, (Import-XriInventory list.txt -Encoding 1251).Xri | Assert-Text (, "=`u{434}`u{430}" * 2)
    }

    It 'takes any character for -Delimiter' {
        foreach ($delimiter in ' ', '|', 'x') {
            Set-Content list.txt "Owner${delimiter}Id", "Sales${delimiter}=a"
            (Import-XriInventory list.txt -Delimiter $delimiter).Xri | Assert-Text '=a'
        }
    }

    It 'warns of a file without rows' {
        Set-Content list.txt 'Xri,Owner'
        "$(Import-XriInventory list.txt 3>&1)" | Should -Match 'has no rows'
    }

    It 'finds files by wildcard, by a name with brackets, and piped' {
        $null = New-Item many -ItemType Directory
        Set-Content -LiteralPath 'many/a[1].txt' '=a'
        Set-Content many/b.txt '=A'
        (Import-XriInventory 'many/a[1].txt').Xri | Assert-Text '=a'
        (Import-XriInventory many/*.txt).Xri | Assert-Text '=a', '=A'
        (Get-ChildItem many | Import-XriInventory)[1].DuplicateOfFile | Should -BeLike '*a`[1`].txt'
    }

    It 'reports a file that it cannot read, and goes on to the next' {
        Set-Content two.csv 'Old,New', '=a,=b'
        Set-Content good.txt '=c'
        Get-Outcome { Import-XriInventory missing.csv, two.csv, good.txt } | Assert-Text 'ERROR FileNotFound', 'ERROR AmbiguousColumn', '=c'
        (Import-XriInventory two.csv -Column new).Xri | Assert-Text '=b'
    }

    It 'pipes into the other cmdlets, where a broken row is an error' {
        Get-Outcome { Import-XriInventory $sample | Select-Object -Index 2, 5 | ConvertTo-XriUri } | Assert-Text 'xri:=example.caf%C3%A9/menu', 'ERROR EmptyInput'
    }
}

Describe 'Export-XriInventory' {
    BeforeEach { Copy-Item $sample work.csv }

    It 'replaces the file that is being read, with the same values' {
        $properties = 'Input', 'Xri', 'Error', 'Owner', 'DuplicateOfLine'
        Import-XriInventory work.csv | Export-XriInventory work.csv
        Import-XriInventory work.csv | Select-Object $properties | ConvertTo-Csv | Assert-Text (Import-XriInventory $sample | Select-Object $properties | ConvertTo-Csv)
    }

    It 'writes no cell that a spreadsheet would run' {
        Import-XriInventory $sample | Add-Member Note '=1+1' -PassThru | Export-XriInventory work.csv
        (Import-Csv work.csv | ForEach-Object { $_.psobject.Properties.Value }) -match '^[=+@-]' | Should -BeNullOrEmpty
        (Import-XriInventory work.csv)[0].Note | Assert-Text '=1+1'
    }

    It 'takes text and XRIs too' {
        '=a', (ConvertTo-Xri '=b*c' -Syntax V2) | Export-XriInventory work.csv
        Import-XriInventory work.csv | ForEach-Object { "$($_.Xri) $($_.Syntax)" } | Assert-Text '=a V1', '=b*c V2'
    }

    It 'leaves the file alone <Case>' -ForEach @(
        @{ Case = 'under -WhatIf'; Run = { '=a' | Export-XriInventory work.csv -WhatIf } }
        @{ Case = 'under -NoClobber'; Run = { { '=a' | Export-XriInventory work.csv -NoClobber } | Should -Throw -ErrorId 'FileExists,*' } }
        @{ Case = 'when the pipeline fails'; Run = { { & { '=a'; throw 'broken' } | Export-XriInventory work.csv } | Should -Throw 'broken' } }
        @{ Case = 'when nothing comes'; Run = { @() | Export-XriInventory work.csv -WarningAction Ignore } }
    ) {
        & $Run
        (Get-FileHash work.csv).Hash | Should -Be (Get-FileHash $sample).Hash
        Get-ChildItem -Force -Filter '*work.csv*' | Should -HaveCount 1
    }
}
