BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location -LiteralPath $TestDrive
    $rename = @{ '@example' = '@acme' }

    filter Format-Change { "$(Split-Path $_.SourceFile -Leaf) $($_.Line) $_" }
}

AfterAll { Pop-Location }

Describe 'Update-XriFile' {
    It 'shows the changes in a folder under -WhatIf, and then makes them and no others' {
        $null = New-Item tree/inner -ItemType Directory
        Set-Content tree/app.xml '<a b="xri:@example/x?c&amp;d">@example</a>'
        Set-Content tree/inner/list1.txt '@example.a', '@examples'
        Set-Content tree/A.java '@example', 'class A {}'
        [IO.File]::WriteAllBytes("$TestDrive/tree/app.bin", [byte[]] (1, 0, 0, 0, 2 + [char[]] ' xri:@example '))
        '@example.b' | Export-XriInventory tree/book.xlsx
        $changes = 'app.xml 1 xri:@example/x?c&d -> xri:@acme/x?c&d', 'book.xlsx 2 @example.b -> @acme.b', 'list1.txt 1 @example.a -> @acme.a'
        $before = Get-ChildItem tree -Recurse -File | Get-FileHash

        Get-ChildItem tree -Recurse | Update-XriFile -Rename $rename -WhatIf | Format-Change | Sort-Object | Assert-Text $changes
        (Get-ChildItem tree -Recurse -File | Get-FileHash).Hash | Assert-Text $before.Hash
        Get-ChildItem tree -Recurse | Update-XriFile -Rename $rename -WarningAction Stop | Format-Change | Sort-Object | Assert-Text $changes

        $before | Where-Object { $_.Hash -ne (Get-FileHash $_.Path).Hash } | ForEach-Object { Split-Path $_.Path -Leaf } | Sort-Object |
            Assert-Text 'app.xml', 'book.xlsx', 'list1.txt'
        (Import-XriInventory tree/book.xlsx).Xri | Assert-Text '@acme.b'
    }

    It 'changes only what is under a prefix, and goes on after a missing file' {
        Set-Content under.txt '=A.b', '=C.d'
        Get-Outcome { Update-XriFile missing.txt, under.txt -Canonical -Under '=a' } | Assert-Text 'ERROR FileNotFound', '=A.b -> xri:=a.b'
        Get-Content under.txt | Assert-Text 'xri:=a.b', '=C.d'
    }

    It 'writes to a destination, but not two files to one' {
        Set-Content one.txt, two.txt '@example'
        Get-Outcome { Update-XriFile one.txt, two.txt -Rename $rename -Destination out.txt } | Assert-Text '@example -> @acme', 'ERROR FileExists'
        Get-Content one.txt, two.txt, out.txt | Assert-Text '@example', '@example', '@acme'
    }

    It 'replaces a file in a destination folder only by force, and keeps the format' {
        $null = New-Item from, to -ItemType Directory
        Set-Content from/a.txt, to/a.txt '@example'
        Get-Outcome { Update-XriFile from/a.txt -Rename $rename -Destination to } | Assert-Text 'ERROR FileExists'
        Get-Outcome { Update-XriFile from/a.txt -Rename $rename -Destination to/a.xlsx } | Assert-Text 'ERROR UnsupportedFile'
        Get-Outcome { Update-XriFile from/a.txt -Rename $rename -Destination to -Force } | Assert-Text '@example -> @acme'
    }

    It 'never writes one source over another' {
        $null = New-Item first, second -ItemType Directory
        Set-Content first/a.txt '@example/1'
        Set-Content second/a.txt '@other/2'
        foreach ($destination in 'second', 'second/a.txt') {
            Get-Outcome { Get-Item first/a.txt, second/a.txt | Update-XriFile -Rename $rename -Destination $destination -Force } |
                Assert-Text 'ERROR FileExists'
        }
        Get-Content second/a.txt | Assert-Text '@other/2'
    }

    It 'leaves the whole file when an error is to stop it' {
        Set-Content stop.log 'to xri:@example/a', 'to xri:@example'
        { Update-XriFile stop.log -Rename @{ '@example' = '@Yahoo!' } -ErrorAction Stop } | Should -Throw '*line 2*'
        Get-Content stop.log | Assert-Text 'to xri:@example/a', 'to xri:@example'
    }

    It 'refuses a call that asks for no change' {
        { Update-XriFile any.txt } | Should -Throw '*-Canonical*' -ErrorId 'InvalidInput,*'
    }

    It 'has a view that reads like a diff' {
        Set-Content view.txt '@example'
        Update-XriFile view.txt -Rename $rename | Out-String -Width 200 | Should -Match '(?s)view\.txt.* 1 - @example\s+\+ @acme'
    }
}

Describe 'Find-Xri' {
    It 'shows the file in its view' {
        Set-Content found.ldif 'inum: @!1A2B.3C4D'
        Find-Xri found.ldif -IncludeBare | Out-String -Width 200 | Should -Match '(?s)found\.ldif.* 1 @!1A2B\.3C4D'
    }

    It 'warns of a binary file only if it was named' {
        [IO.File]::WriteAllBytes("$TestDrive/named.bin", [byte[]] (202, 254, 186, 190, 0, 0, 0, 52))
        Find-Xri *.bin 3>&1 | Should -BeNullOrEmpty
        Find-Xri named.bin 3>&1 | Should -BeLike '*named.bin*not text*'
    }
}
