BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'New-Xri' {
    It 'makes <Expected>' -ForEach @(
        @{ Expected = 'xri:=ann%2Elee'; Make = { New-Xri '=' ann.lee } }
        @{ Expected = 'xri://=ann.lee*a%2Ab'; Make = { New-Xri '=' ann.lee, 'a*b' -Syntax V2 } }
        @{ Expected = 'xri:@:1:2/:3'; Make = { New-Xri '@' 1, 2 -Segment 3 -Persistent } }
        @{ Expected = 'xri://@a*b*c/d'; Make = { New-Xri '@a*b' c -Segment d } }
        @{ Expected = 'xri:(mailto:a@example.com).b'; Make = { New-Xri ([uri] 'mailto:a@example.com') b } }
        @{ Expected = 'xri:@a/(+b/c)/+b%2Fc'; Make = { New-Xri '@' a -Segment ([xri] 'xri:+b/c'), '+b/c' } }
        @{ Expected = 'xri://@a/(+b)'; Make = { New-Xri '@' a -Segment (ConvertTo-XriUri '+b' -Syntax V2) } }
        @{ Expected = 'xri:@a?b=c%23#d%20e'; Make = { New-Xri '@' a -Query 'b=c#' -Fragment 'd e' } }
        @{ Expected = 'xri:@a?b=c%26d&e=1'; Make = { New-Xri '@' a -Query ([ordered] @{ b = 'c&d'; e = 1 }) } }
        @{ Expected = 'xri:@00000000-0000-0000-0000-000000000000'; Make = { New-Xri '@' ([guid]::Empty) } }
        @{ Expected = 'xri://=a'; Make = { $XriSyntaxPreference = 'V2'; New-Xri '=' a } }
    ) {
        $xri = & $Make
        $xri | Should -BeOfType Xri.Engine.XriReference
        $xri | Assert-Text $Expected
    }

    It 'makes one XRI of each piped name, and one error of an empty one' {
        Get-Outcome { 'a.b', '', 'c' | New-Xri '@example' } | Assert-Text 'xri:@example.a%2Eb', 'ERROR EmptyInput', 'xri:@example.c'
    }

    It 'takes its parts from the columns of a row' {
        'Community,SubSegment,Segment,Query', '=,a b,c,' | ConvertFrom-Csv | New-Xri | Assert-Text 'xri:=a%20b/c'
        'Community,Segment', '@a,b' | ConvertFrom-Csv | New-Xri | Assert-Text 'xri:@a/b'
        'Name,File', 'a.b,c' | ConvertFrom-Csv | New-Xri '=' -SubSegment { $_.Name } -Segment { $_.File } | Assert-Text 'xri:=a%2Eb/c'
    }

    It 'refuses a row that has none of them' {
        (Get-Failure { [pscustomobject] @{ Name = 'a' } | New-Xri '=' }).Exception.Message | Should -BeLike '*-SubSegment {*'
    }
}

Describe 'ConvertTo-Xri -Rename and -ToSyntax' {
    It 'reads both versions unless one was chosen' {
        'xri:@a.b', 'xri://@a*b' | ConvertTo-Xri -Rename ([ordered] @{ '@a' = '@c' }) | Assert-Text 'xri:@c.b', 'xri://@c*b'
        ConvertTo-Xri '=a*b/c d' -Repair -ToSyntax V1 | Assert-Text 'xri:=a.b/c%20d'
        ConvertTo-Xri '@a.b' -Syntax V2 -ToSyntax V1 -Rename @{ '@a.b' = 'xri:@c.d' } | Assert-Text 'xri:@c.d'
    }

    It 'gives one error for an XRI that cannot be converted, and goes on' {
        Get-Outcome { 'xri://!!1', 'xri://=!1' | ConvertTo-Xri -ToSyntax V1 } | Assert-Text 'ERROR InconvertibleXri', 'xri:=:1'
    }

    It 'stops before any input if a prefix is bad' {
        { @() | ConvertTo-Xri -Rename @{ example = '@acme' } } | Should -Throw '*cannot be a prefix*'
        { @() | ConvertTo-Xri -Rename @{ '@a' = '@b', '@c' } } | Should -Throw "*'@a' one new prefix*"
    }
}

Describe 'One of our objects' {
    It 'stands for the Xri that Add-Member gave it' {
        ConvertTo-XriUri '=old' | Add-Member Xri '=new' -Force -PassThru | ConvertTo-Xri | Assert-Text '=new'
    }
}
