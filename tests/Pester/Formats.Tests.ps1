# The files were written by release 1.1.0, and the expected values are what it reads from them.

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $formats = "$Repository/tests/Data/formats"
    $cafe = "caf$([char] 0xE9)"
}

Describe 'A file of 1.1.0' {
    It '<_> opens whole, and so does a new export of it' -ForEach 'inventory-1.1.0.tsv', 'report-1.1.0.xlsx' {
        $copy = Join-Path $TestDrive $_
        Import-XriInventory "$formats/$_" | Export-XriInventory $copy
        foreach ($file in "$formats/$_", $copy) {
            $items = Import-XriInventory $file -WarningAction Stop
            $items.Input | Assert-Text "xri://=ann/$cafe", "xri://=ANN/$cafe", 'xri://=nobody', 'xri:@a b'
            $items.ForEach{ "$($_.Syntax) $($_.ErrorKind) $([bool] $_.DuplicateOfLine)" } |
                Assert-Text 'V2  False', 'V2  True', 'V2  False', 'V1 IllegalCharacter False'
            $items.Owner | Assert-Text 'Ann', 'Lee, Jo', "two`nlines", '007'

            # Items have had properties of these names since.
            $items.ForEach{ "$($_.Authority)|$($_.IsRepaired)" } | Assert-Text '=1+1|no', 'Board|', '|yes', '|'
        }
    }

    It 'keeps the columns of a report' {
        Import-XriInventory "$formats/report-1.1.0.xlsx" | ForEach-Object { "$($_.IsResolved) $($_.ResolvedUri)$($_.ResolutionErrorId)" } |
            Assert-Text 'True https://first.example/caf%C3%A9', 'True https://first.example/caf%C3%A9', 'False NameNotFound', 'False EmptyInput'
    }

    It 'keeps the meaning of LocalId, Path, Priority and Expires in a zone' {
        $server = Start-XriAuthority "$formats/zone-1.1.0.csv" -WarningAction Stop
        try { $plain, $blog = 'xri://=ann/x', 'xri://=ann/(+blog)' | Resolve-XriAuthority -Syntax V2 -Root $server }
        finally { Stop-XriAuthority $server }

        $plain.Uri, $blog.Uri | Assert-Text 'https://first.example/x', 'https://blog.example/'
        $plain.Descriptor.Expires.UtcDateTime | Should -Be ([datetime]::new(2999, 1, 31, 12, 0, 0))
        ($plain.Descriptor | Select-XriService -Type 'http://openid.net/signon/1.1').LocalId | Assert-Text 'https://ann.example/'
    }
}
