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
