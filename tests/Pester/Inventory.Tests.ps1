BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $sample = Join-Path $Examples 'inventory.csv'
    Push-Location -LiteralPath $TestDrive

    function Get-Header([string] $Path) {
        (Import-Csv $Path | Select-Object -First 1).psobject.Properties.Name | Select-Object -Skip 13
    }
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

    It 'keeps only what is under a prefix, and groups by authority' {
        Set-Content list.txt '=Example.Sales.uk/a', '=example.salesforce', 'N/A', 'xri:=example.sales.UK/b', '@b'
        $items = Import-XriInventory list.txt -Under '=example.sales', '@b'
        $items | Group-Object Authority | ForEach-Object { "$($_.Name) $($_.Group.Line)" } | Sort-Object -Descending { $_.Length } | Assert-Text '=example.sales.uk 1 4', '@b 5'
        (Get-Content list.txt | ConvertTo-XriInventory -Under '@B' -Summary).Total | Should -Be 1
        Find-Xri list.txt -Under '=example' | Export-XriInventory under.csv
        (Import-Csv under.csv).Line | Should -Be 4
        { Import-XriInventory list.txt -Under 'sales' } | Should -Throw -ErrorId 'InvalidInput,*'
    }

    It 'lets a column named <_> win over the property, on every route' -ForEach 'Authority', 'IsRepaired' {
        Set-Content list.csv "Xri,$_", '=a,True'
        Import-XriInventory list.csv | Select-Object * | Export-XriInventory copy.csv
        (Import-XriInventory list.csv).$_, (Import-XriInventory copy.csv).$_ | Assert-Text 'True', 'True'
        Get-Header copy.csv | Assert-Text $_
    }

    It 'reads what <Writer> wrote' -ForEach @(
        @{ Writer = 'Export-Csv'; Write = { $input | Export-Csv list.csv -Encoding UTF8 } }
        @{ Writer = 'Export-Csv with semicolons in UTF-16'; Write = { $input | Export-Csv list.csv -Delimiter ';' -Encoding Unicode } }
        @{ Writer = 'Set-Content'; Write = { $input.Id | Set-Content list.csv -Encoding UTF8 } }
    ) {
        $xris = "=caf$([char] 0xe9)/a,b", '@example;c'
        $xris | ForEach-Object { [pscustomobject] @{ Owner = 'Sales'; Id = $_ } } | & $Write
        (Import-XriInventory list.csv -WarningAction Ignore).Xri | Assert-Text $xris
    }

    It 'takes -Encoding by name or code page' {
        [IO.File]::WriteAllBytes("$TestDrive/list.txt", [byte[]] (0x3d, 0xe4, 0xe0))
        $xri = "=$([char] 0x434)$([char] 0x430)"
        (Import-XriInventory list.txt -Encoding windows-1251).Xri, (Import-XriInventory list.txt -Encoding 1251).Xri | Assert-Text $xri, $xri
    }

    It 'takes any character for -Delimiter' {
        foreach ($delimiter in ' ', '|', 'x') {
            Set-Content list.txt "Owner${delimiter}Id", "Sales${delimiter}=a"
            (Import-XriInventory list.txt -Delimiter $delimiter).Xri | Assert-Text '=a'
        }
    }

    It 'reads the header as a row under -NoHeader' {
        Set-Content list.txt 'Xri', '=a'
        (Import-XriInventory list.txt).Input | Assert-Text '=a'
        (Import-XriInventory list.txt -NoHeader).Input | Assert-Text 'Xri', '=a'
    }

    It 'follows the preference for rows that state no version' {
        Set-Content list.csv 'Xri,Syntax', '=a,V1', '=b,'
        $XriSyntaxPreference = 'V2'
        (Import-XriInventory list.csv).Syntax | Assert-Text 'V1', 'V2'
        (Import-XriInventory list.csv -Syntax Auto).Syntax | Assert-Text 'V1', 'V1'
    }

    It 'warns of a file without rows, and of a version that one row decided' {
        Set-Content list.txt 'Xri,Owner'
        "$(Import-XriInventory list.txt 3>&1)" | Should -Match 'has no rows'
        Set-Content list.txt '=a', '=b', 'xri://=c'
        "$(Import-XriInventory list.txt 3>&1)" | Should -Match '^In .* read as XRI 2.0 too. Pass -Syntax V1'
    }

    It 'finds files by wildcard, by a name with brackets, and piped' {
        $null = New-Item many -ItemType Directory
        Set-Content -LiteralPath 'many/a[1].txt' '=a'
        Set-Content many/b.txt '=A'
        (Import-XriInventory 'many/a[1].txt').Xri | Assert-Text '=a'
        (Import-XriInventory many/*.txt).Xri | Assert-Text '=a', '=A'
        Get-ChildItem many | Import-XriInventory | Out-String -Width 80 | Should -BeLike '*Duplicate of line 1 in a`[1`].txt*'
    }

    It 'reports a file that it cannot read, and goes on to the next' {
        Set-Content two.csv 'Old,New', '=a,=b'
        Set-Content good.txt '=c'
        Get-Outcome { Import-XriInventory missing.csv, two.csv, good.txt } | Assert-Text 'ERROR FileNotFound', 'ERROR AmbiguousColumn', '=c'
        Get-Outcome { Import-XriInventory missing.csv -Summary } | Assert-Text 'ERROR FileNotFound'
        (Import-XriInventory two.csv -Column new).Xri | Assert-Text '=b'
    }

    It 'keeps the order of a long file, and lets go of it when the pipeline stops early' {
        $xris = 1..3000 -replace '^', '=a'
        Set-Content long.txt $xris
        (Import-XriInventory long.txt).Xri -join ' ' | Should -BeExactly "$xris"
        (Import-XriInventory long.txt | Select-Object -First 1).Xri | Assert-Text '=a1'
    }

    It 'can be stopped while it waits for a pipe' -Tag Shipped -Skip:($env:OS -eq 'Windows_NT') {
        mkfifo "$TestDrive/slow"
        $shell = [powershell]::Create().AddScript({ param($Manifest, $Path) Import-Module $Manifest; Import-XriInventory $Path -Summary })
        $null = $shell.AddParameters(@($Manifest, "$TestDrive/slow")).BeginInvoke()

        # Opening a pipe waits until its other end is open.
        $writer = [IO.FileStream]::new("$TestDrive/slow", 'Open', 'Write', 'ReadWrite')
        try { $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue } finally { $writer.Dispose() }
    }

    It 'pipes into the other cmdlets, where a broken row is an error' {
        Get-Outcome { Import-XriInventory $sample | Select-Object -Index 2, 5 | ConvertTo-XriUri } | Assert-Text 'xri:=example.caf%C3%A9/menu', 'ERROR EmptyInput'
    }

    It 'shows the other columns in CSV, JSON and Clixml' {
        $item = (Import-XriInventory $sample)[0]
        $item | Export-Clixml item.xml
        ($item | ConvertTo-Csv | ConvertFrom-Csv).Owner, ($item | ConvertTo-Json | ConvertFrom-Json).Owner, (Import-Clixml item.xml).Owner | Assert-Text 'Home', 'Home', 'Home'
    }

    It 'gives items that sort, group and compare by equivalence' {
        Set-Content list.txt '=a/x', '=a/X', 'xri:=A/./x', 'n/a', 'N/A'
        $items = Import-XriInventory list.txt
        ($items | Sort-Object -Unique).Key | Where-Object { $_ } | Assert-Text $items[1].Key, $items[0].Key
        $items | Sort-Object -Unique | Should -HaveCount 4
        $items | Group-Object | ForEach-Object { "$($_.Group.Line | Sort-Object)" } | Sort-Object | Assert-Text '1 3', '2', '4', '5'
        Compare-Object $items[0] $items[1] | Should -HaveCount 2
        Compare-Object $items[0] $items[2] | Should -BeNullOrEmpty
    }
}

Describe 'Export-XriInventory' {
    BeforeEach { Copy-Item $sample work.csv }

    It 'replaces the file that is being read, with the same values' {
        $properties = 'Input', 'Xri', 'Error', 'Owner', 'DuplicateOfLine'
        Import-XriInventory work.csv | Export-XriInventory work.csv
        Import-XriInventory work.csv | Select-Object $properties | ConvertTo-Csv | Assert-Text (Import-XriInventory $sample | Select-Object $properties | ConvertTo-Csv)
    }

    It 'writes the same file <Route>' -ForEach @(
        @{ Route = 'through a script'; Items = { Import-XriInventory $sample | ForEach-Object { $_ } } }
        @{ Route = 'from unwrapped items'; Items = { [Xri.Engine.XriInventoryItem[]] (Import-XriInventory $sample) } }
        @{ Route = 'from copies'; Items = { Import-XriInventory $sample | Select-Object * } }
        @{ Route = 'through Clixml'; Items = { Import-XriInventory $sample | Export-Clixml items.xml; Import-Clixml items.xml } }
        @{ Route = 'through Export-Csv'; Items = { Import-XriInventory $sample | Export-Csv items.csv -Encoding UTF8 -NoTypeInformation; Import-XriInventory items.csv } }
        @{ Route = 'through JSON'; Items = { (Import-XriInventory $sample | ConvertTo-Json | ConvertFrom-Json) } }
    ) {
        Import-XriInventory $sample | Export-XriInventory direct.csv
        & $Items | Export-XriInventory work.csv
        Get-Content work.csv | Assert-Text (Get-Content direct.csv)
    }

    It 'writes all of <Count> rows in order, straight from <Source>' -ForEach @(
        foreach ($count in 1, 256, 600) {
            @{ Count = $count; Source = 'a file'; Run = { Import-XriInventory many.txt | Export-XriInventory work.csv } }
            @{ Count = $count; Source = 'piped rows'; Run = { $xris | ConvertTo-XriInventory | Export-XriInventory work.csv } }
            @{ Count = $count; Source = 'a search'; Run = { $xris | Find-Xri | Export-XriInventory work.csv } }
        }
    ) {
        $xris = 1..$Count | ForEach-Object { "xri:=n$_" }
        Set-Content many.txt $xris
        & $Run
        (Import-Csv work.csv).Xri | Assert-Text $xris
    }

    It 'leaves the columns readable to <Reader>' -ForEach @(
        @{ Reader = 'a command in between'; Run = { Import-XriInventory $sample | Tee-Object -Variable seen | Export-XriInventory work.csv; $seen[0].Owner } }
        @{ Reader = '-OutVariable'; Run = { Import-XriInventory $sample -OutVariable seen | Export-XriInventory work.csv; $seen[0].Owner } }
        @{ Reader = 'a script block for -InputObject'; Run = { Import-XriInventory $sample | Export-XriInventory work.csv -InputObject { "=$($_.Owner)" }; (Import-XriInventory work.csv)[0].Xri.Trim('=') } }
        @{ Reader = 'an inner pipeline'; Run = { & { Import-XriInventory $sample | ForEach-Object { "=$($_.Owner)" } } | Export-XriInventory work.csv; (Import-XriInventory work.csv)[0].Xri.Trim('=') } }
        @{
            Reader = 'a function that wraps an export'
            Run    = {
                Import-XriInventory $sample | & {
                    begin { $steps = { Where-Object Owner -EQ Home | Export-XriInventory work.csv }.GetSteppablePipeline(); $steps.Begin($true) }
                    process { $steps.Process($_) }
                    end { $steps.End(); $steps.Dispose() }
                }
                (Import-XriInventory work.csv).Owner
            }
        }
    ) {
        & $Run | Assert-Text 'Home'
    }

    It 'writes the columns as a script left them' {
        $items = Import-XriInventory $sample
        $items[0].Owner = 'Changed'
        $items[1] | Add-Member Note 'Added'
        $items | Export-XriInventory work.csv
        Import-XriInventory work.csv | Select-Object -First 2 | ForEach-Object { "$($_.Owner)|$($_.Note)" } | Assert-Text 'Changed|', 'Home again|Added'
    }

    It 'judges the <_> that a script put in place of the old one' -ForEach 'Xri', 'Input' {
        $row = (Import-XriInventory $sample)[0] | Add-Member $_ '=New' -Force -PassThru
        $row | Export-XriInventory work.csv
        Get-Header work.csv | Assert-Text 'Owner'
        Import-Csv work.csv | ForEach-Object { "$($_.Line) $($_.Xri) $($_.Canonical)" } | Assert-Text "2 '=New xri:=new"
        ($row | Compare-XriInventory @()).Xri | Assert-Text '=New'
    }

    It 'replaces a workbook that no export wrote only under -Force' {
        Import-XriInventory $sample | Export-XriInventory theirs.xlsx
        '=a' | Export-XriInventory theirs.xlsx
        [IO.File]::WriteAllBytes("$TestDrive/theirs.xlsx", [IO.File]::ReadAllBytes("$TestDrive/theirs.xlsx")[0..99])
        { '=b' | Export-XriInventory theirs.xlsx } | Should -Throw '*-Force*' -ErrorId 'FileExists,*'
        '=b' | Export-XriInventory theirs.xlsx -Force
        (Import-XriInventory theirs.xlsx).Xri | Assert-Text '=b'
    }

    It 'leaves out a removed column, even if it was the only one' {
        Import-XriInventory $sample | ForEach-Object { $_.psobject.Properties.Remove('Owner'); $_ } | Export-XriInventory work.csv
        Get-Header work.csv | Should -BeNullOrEmpty
    }

    It 'keeps the columns of items that came straight from the engine' {
        [Xri.Engine.XriInventoryReader]::new().Read($sample) | Add-Member Note 'Added' -PassThru | Export-XriInventory work.csv
        Get-Header work.csv | Assert-Text 'Owner', 'Note'
    }

    It 'writes no cell that a spreadsheet would run' {
        Import-XriInventory $sample | Add-Member Note '=1+1' -PassThru | Export-XriInventory work.csv
        (Import-Csv work.csv | ForEach-Object { $_.psobject.Properties.Value }) -match '^[=+@-]' | Should -BeNullOrEmpty
        (Import-XriInventory work.csv)[0].Note | Assert-Text '=1+1'
    }

    It 'takes text and XRIs too, and says what to do with rows that have no Xri' {
        '=a', (ConvertTo-Xri '=b' -Syntax V2) | Export-XriInventory work.csv
        Import-XriInventory work.csv | ForEach-Object { "$($_.Xri) $($_.Syntax)" } | Assert-Text '=a V1', '=b V2'
        { Import-Csv $sample | Export-XriInventory work.csv } | Should -Throw '*ConvertTo-XriInventory*' -ErrorId 'InvalidInput,*'
    }

    It 'picks the format by the name, unless -Delimiter is given' {
        '=a' | Export-XriInventory list.tsv
        '=a' | Export-XriInventory text.xlsx -Delimiter ';' -WarningAction Ignore
        Import-XriInventory $sample | Export-XriInventory book.xlsx
        (Get-Content list.tsv, text.xlsx -TotalCount 1).Substring(6, 1) | Assert-Text "`t", ';'
        [IO.File]::ReadAllBytes("$TestDrive/book.xlsx")[0, 1] | Should -Be 0x50, 0x4b
        Import-XriInventory book.xlsx -WarningAction Stop | ConvertTo-Csv | Assert-Text (Import-XriInventory $sample | ConvertTo-Csv)
        Get-Outcome { Import-XriInventory book.xlsx -Worksheet Other } | Assert-Text 'ERROR WorksheetNotFound'
    }

    It 'writes into a FIFO, and leaves it one' -Tag Shipped -Skip:($env:OS -eq 'Windows_NT') {
        mkfifo "$TestDrive/pipe"
        $reader = [powershell]::Create().AddScript({ param($Path) cat $Path }).AddArgument("$TestDrive/pipe")
        $reading = $reader.BeginInvoke()
        Import-XriInventory $sample | Export-XriInventory pipe
        $reader.EndInvoke($reading) | Should -HaveCount 9
        ls -l "$TestDrive/pipe" | Should -BeLike 'p*'
    }

    It 'leaves the folder as it was <Case>' -ForEach @(
        @{ Case = 'under -WhatIf'; Run = { '=a' | Export-XriInventory work.csv -WhatIf } }
        @{ Case = 'under -NoClobber'; Run = { { '=a' | Export-XriInventory work.csv -NoClobber -Force } | Should -Throw -ErrorId 'FileExists,*' } }
        @{ Case = 'when the pipeline fails'; Run = { { & { '=a'; throw 'broken' } | Export-XriInventory work.csv } | Should -Throw 'broken' } }
        @{ Case = 'when nothing comes'; Run = { @() | Export-XriInventory work.csv -WarningAction Ignore } }
    ) {
        $before = Get-ChildItem -Force -Name
        & $Run
        (Get-FileHash work.csv).Hash | Should -Be (Get-FileHash $sample).Hash
        Get-ChildItem -Force -Name | Assert-Text $before
    }

    Context 'after an import has failed' {
        BeforeEach {
            Set-Content master.csv 'Owner,Old name,New name', 'Anna,=a.old,=a.new'
            Set-Content new.csv 'Owner,Xri', 'Zed,=z'
        }

        It 'refuses to replace a file when the import is <Place>' -ForEach @(
            @{ Place = 'upstream'; Run = { Import-XriInventory master.csv, new.csv -ErrorAction Ignore | Export-XriInventory master.csv } }
            @{ Place = 'a pattern without a match'; Run = { Import-XriInventory none*.csv, new.csv -ErrorAction Ignore | Export-XriInventory master.csv } }
            @{ Place = 'in a script block'; Run = { 'missing.csv', 'new.csv' | ForEach-Object { Import-XriInventory $_ -ErrorAction Ignore } | Select-Object Xri | Export-XriInventory master.csv } }
            @{ Place = 'a search'; Run = { & { Find-Xri missing.log -ErrorAction Ignore; '=a' } | Export-XriInventory master.csv } }
            @{ Place = 'of that very file, in parentheses'; Run = { (Import-XriInventory master.csv, new.csv -ErrorAction Ignore) | Export-XriInventory master.csv } }
            @{ Place = 'of that very file, in a variable'; Run = { $items = Import-XriInventory master.csv, new.csv -ErrorAction Ignore; $items | Export-XriInventory master.csv } }
        ) {
            $Run | Should -Throw '*-Force*' -ErrorId 'ImportFailed,*'
            (Import-Csv master.csv).Owner | Assert-Text 'Anna'
        }

        It 'sees into ForEach-Object -Parallel, but not from one of its threads to another' -Skip:($PSVersionTable.PSEdition -eq 'Desktop') {
            $import = Get-Command Import-XriInventory
            $export = Get-Command Export-XriInventory
            { 'missing.csv', 'new.csv' | ForEach-Object -Parallel { & $using:import $_ -ErrorAction Ignore } | Export-XriInventory master.csv } | Should -Throw -ErrorId 'ImportFailed,*'

            $turn = [Threading.Barrier]::new(2)
            'absent.csv', 'new.csv' | ForEach-Object -Parallel {
                $file, $turn, $import = $_, $using:turn, $using:import
                & { $null = $turn.SignalAndWait(60000); & $import $file -ErrorAction Ignore; $null = $turn.SignalAndWait(60000) } | & $using:export $file
            }
            (Import-Csv new.csv).Key | Assert-Text 'xri:=z'
        }

        It 'writes <Case>' -ForEach @(
            @{ Case = 'under -Force'; File = 'master.csv'; Run = { Import-XriInventory master.csv, new.csv -ErrorAction Ignore | Export-XriInventory master.csv -Force } }
            @{ Case = 'a new file'; File = 'fresh.csv'; Run = { Import-XriInventory master.csv, new.csv -ErrorAction Ignore | Export-XriInventory fresh.csv } }
            @{ Case = 'in a later statement'; File = 'master.csv'; Run = { Import-XriInventory master.csv -ErrorAction Ignore; Import-XriInventory new.csv | Export-XriInventory master.csv } }
            @{ Case = 'another file from a variable'; File = 'work.csv'; Run = { $items = Import-XriInventory master.csv, new.csv -ErrorAction Ignore; $items | Export-XriInventory work.csv } }
            @{ Case = 'in the next turn of a loop'; File = 'new.csv'; Run = { 'master.csv', 'new.csv' | ForEach-Object { Import-XriInventory $_ -ErrorAction Ignore | Export-XriInventory $_ -WarningAction Ignore } } }
        ) {
            & $Run
            (Import-Csv $File).Key | Assert-Text 'xri:=z'
        }
    }
}

Describe 'ConvertTo-XriInventory' {
    It 'judges objects as an import judges rows' {
        $properties = 'Input', 'Xri', 'Syntax', 'Error', 'Owner'
        Import-Csv $sample -Encoding UTF8 | ConvertTo-XriInventory | Select-Object $properties | ConvertTo-Csv | Assert-Text (Import-XriInventory $sample | Select-Object $properties | ConvertTo-Csv)
    }

    It 'takes text, XRIs and hashtables together, and numbers them' {
        $items = '=a', (ConvertTo-Xri '=a' -Syntax V2), @{ Id = '=A'; Owner = 'Ann' }, '', $null, @{ Owner = 'Bob' }, 'b' | ConvertTo-XriInventory -BaseXri '@base/'
        $items | ForEach-Object { "$($_.Line) $_ $($_.Syntax) $($_.DuplicateOfLine)$($_.Owner)$($_.ErrorKind)".Trim() } |
            Assert-Text '1 =a V1', '2 =a V2', '3 =A V1 1Ann', '6  V1 BobEmptyInput', '7 xri:@base/b V1'
    }

    It 'takes only the cells of a database row' {
        $table = [Data.DataTable]::new()
        $null = $table.Columns.Add('Id'), $table.Columns.Add('Owner'), $table.Rows.Add('=a', [DBNull]::Value)
        "$(($table.Rows | ConvertTo-XriInventory).GetColumns())" | Assert-Text '[Owner, ]'
    }

    It 'leaves a cell empty if its property throws, as Export-Csv does' {
        $row = [pscustomobject] @{ Xri = '=a' } | Add-Member ScriptProperty Bad { throw 'no' } -PassThru
        $row | ConvertTo-XriInventory | Add-Member ScriptProperty Worse { throw 'no' } -PassThru | Export-XriInventory rows.csv
        "$((Import-XriInventory rows.csv).GetColumns())" | Assert-Text '[Bad, ] [Worse, ]'
    }

    It 'asks for -Column when several columns look like XRIs' {
        $row = [pscustomobject] @{ Old = '=a'; New = '=b' }
        { $row | ConvertTo-XriInventory } | Should -Throw '*-Column*' -ErrorId 'AmbiguousColumn,*'
        ($row | ConvertTo-XriInventory -Column New).Xri | Assert-Text '=b'
    }

    It 'copies each row as it comes, before and after the first thousand' {
        $row = @{}
        "$(1..1200 | ForEach-Object { $row.Id = "=a$_"; $row } | ConvertTo-XriInventory -Summary)" | Assert-Text '1200 rows: 1200 unique, 0 duplicates, 0 invalid'
    }
}

Describe 'Find-Xri' {
    BeforeAll {
        $null = New-Item tree/inner -ItemType Directory -Force
        Set-Content tree/web.xml '<app>', '  <value a="xri:=a?b&amp;c">', 'xri:=broken%</value></app>'
        Set-Content tree/inner/app.log 'started', 'Saw xri://=a*b.'
        [IO.File]::WriteAllBytes("$TestDrive/tree/app.bin", [byte[]] (1, 0, 0, 0, 2 + [char[]] ' xri:=hidden '))

        filter Format-Found { "$(Split-Path $_.SourceFile -Leaf) $($_.Line) $($_.Input) $($_.IsValid)" }
    }

    It 'searches <Source>' -ForEach @(
        @{ Source = 'paths'; Search = { Find-Xri tree/*.*, tree/inner/app.log } }
        @{ Source = 'the files of Get-ChildItem'; Search = { Get-ChildItem tree -Recurse | Find-Xri } }
        @{ Source = 'the lines of Get-Content'; Search = { Get-Content tree/web.xml, tree/inner/app.log | Find-Xri } }
        @{ Source = 'the whole text of Get-Content'; Search = { Get-Content tree/web.xml, tree/inner/app.log -Raw | Find-Xri } }
        @{ Source = 'the matches of Select-String'; Search = { Select-String 'xri:' tree/web.xml, tree/inner/app.log | Find-Xri } }
    ) {
        & $Search | Format-Found | Sort-Object | Assert-Text 'app.log 2 xri://=a*b True', 'web.xml 2 xri:=a?b&c True', 'web.xml 3 xri:=broken% False'
    }

    It 'numbers piped text, and looks into rows and XML' {
        'none', '', $null, 'xri:=a', [pscustomobject] @{ Id = 'xri:=b'; Note = 'c' }, [xml] '<a b="xri:=c"/>' | Find-Xri | ForEach-Object { "$($_.Line) $_" } |
            Assert-Text '4 xri:=a', '5 xri:=b', '6 xri:=c'
    }

    It 'reports a missing file, and goes on' {
        Get-Outcome { Find-Xri missing.log, tree/web.xml -ValidOnly } | Assert-Text 'ERROR FileNotFound', 'xri:=a?b&c'
    }

    It 'gives items that export' {
        Find-Xri tree/web.xml | Export-XriInventory found.xlsx
        Import-XriInventory found.xlsx | Format-Found | Assert-Text (Find-Xri tree/web.xml | Format-Found)
    }
}

Describe 'Compare-XriInventory' {
    BeforeAll {
        Set-Content old.csv 'Xri,Owner', '=same,Ann', '=spelt,Bob', '=moved,Cy', '=gone/x,Di', 'N/A,Ed'
        Set-Content now.csv 'Xri,Owner', '=same,Ann', 'xri:=SPELT,Bob', '=moved,Zed', '=gone/X,Di'
        $changes = 'Respelled 3 xri:=SPELT Bob', "Changed 4 =moved Zed Owner: 'Cy' -> 'Zed'", 'Added  =gone/X Di', 'Removed 5 =gone/x Di', 'Removed 6 N/A Ed'

        filter Format-Change { "$($_.Change) $($_.ReferenceLine) $($_.Input) $($_.Owner) $($_.ChangedColumns.ToString())".Trim() }
    }

    It 'compares <Sides>' -ForEach @(
        @{ Sides = 'two paths'; Compare = { Compare-XriInventory old.csv now.csv } }
        @{ Sides = 'files'; Compare = { Get-Item now.csv | Compare-XriInventory (Get-Item old.csv) } }
        @{ Sides = 'items'; Compare = { Compare-XriInventory (Import-XriInventory old.csv) (Import-XriInventory now.csv) } }
        @{ Sides = 'piped items with a file'; Compare = { Import-XriInventory now.csv | Compare-XriInventory old.csv } }
        @{ Sides = 'other rows with a file'; Compare = { Import-Csv now.csv | Compare-XriInventory old.csv } }
    ) {
        & $Compare | Format-Change | Assert-Text $changes
    }

    It 'shows equal rows on request, and takes an empty side' {
        (Compare-XriInventory old.csv now.csv -IncludeEqual)[0] | Format-Change | Assert-Text 'Equal 2 =same Ann'
        (Compare-XriInventory @() now.csv).Change | Assert-Text (, 'Added' * 4)
    }

    It 'does not compare an ignored column, and names one that is not there' {
        (Compare-XriInventory old.csv now.csv -IgnoreColumn owner).Change | Assert-Text 'Respelled', 'Added', 'Removed', 'Removed'
        "$(Compare-XriInventory old.csv old.csv -IgnoreColumn Onwer 3>&1)" | Should -BeLike "Neither side*'Onwer'."
    }

    It 'sees what a script has changed' {
        $items = Import-XriInventory old.csv
        $items[0].Owner = 'Al'
        $items | Compare-XriInventory old.csv | Format-Change | Assert-Text "Changed 2 =same Al Owner: 'Ann' -> 'Al'"
    }

    It 'does not report the rows of an unread file as removed' {
        { Compare-XriInventory old.csv missing.csv } | Should -Throw -ErrorId 'FileNotFound,*'
        { Import-XriInventory missing.csv -ErrorAction Ignore | Compare-XriInventory old.csv } | Should -Throw -ErrorId 'ImportFailed,*'
    }

    It 'gives results that export, and show in 80 columns' {
        Compare-XriInventory old.csv now.csv | Export-XriInventory changes.csv
        Get-Header changes.csv | Assert-Text 'Change', 'ReferenceLine', 'ReferenceInput', 'ChangedColumns', 'Owner'
        Import-XriInventory changes.csv | Format-Change | Assert-Text $changes
        Compare-XriInventory old.csv now.csv | Out-String -Width 80 | Should -Match "(?s)Was =spelt.*Owner: 'Cy' -> 'Zed'"
    }
}

Describe 'A report from workbook to workbook' {
    BeforeAll {
        $server = Start-Zone '=ann,LocalAccess,http://127.0.0.1/ann'
        'Xri,Owner', '=ann,Ann', '=nobody,Bob', '=a b,Cy', '=ANN,Di' | Set-Content list.csv
        Import-XriInventory list.csv | Export-XriInventory list.xlsx
        Import-XriInventory list.xlsx | Resolve-XriAuthority -Root $server -AsReport | Export-XriInventory report.xlsx

        filter Format-Row { "$($_.Line) $($_.Input) $($_.Owner) $($_.IsResolved) $($_.ResolutionErrorId) $($_.ErrorKind)$($_.DuplicateOfLine)".Trim() }
    }

    AfterAll { $server | Stop-XriAuthority }

    It 'has one row for each, with its place, its columns and its result' {
        $rows = Import-XriInventory report.xlsx
        $rows | Format-Row | Assert-Text '2 =ann Ann True', '3 =nobody Bob False NameNotFound', '4 =a b Cy False InvalidXri IllegalCharacter', '5 =ANN Di True  2'
        $rows.SourceFile | Select-Object -Unique | Assert-Text (Get-Item list.csv).FullName
        $rows[0].ResolvedUri | Should -BeLike 'http://127.0.0.1*'
    }

    It 'can be filtered and tried again without its columns doubling' {
        Import-XriInventory report.xlsx | Where-Object { -not $_.IsResolved } | Resolve-XriAuthority -Root $server -AsReport | Export-XriInventory retry.csv
        (Import-XriInventory retry.csv).Line | Should -Be 3, 4
        Get-Header retry.csv | Assert-Text 'Owner', 'IsResolved', 'ResolvedUri', 'ResolutionErrorId', 'ResolutionError', 'ResolvedCanonicalId'
    }

    It 'takes the verdict of an audit too, and starts from text as well' {
        '=ann', '=nobody', '=a b' | Test-XriAuthority -Root $server -AsReport | Export-XriInventory audit.csv
        Get-Header audit.csv | Assert-Text 'AuditPassed', 'AuditErrors', 'AuditWarnings', 'AuditFindings'
        (Import-XriInventory audit.csv | Where-Object { -not $_.AuditPassed }).Input | Assert-Text '=nobody', '=a b'
    }
}
