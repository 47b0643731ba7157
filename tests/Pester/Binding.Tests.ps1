BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $text, $uri = 'xri:@example/(@b/c?d)/%20', 'xri:@example/(@b%2Fc%3Fd)/%2520'

    function Copy-ThroughClixml { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($args[0])) }
}

Describe 'An XRI parameter' {
    It 'binds <Kind> the same piped and as an argument' -ForEach @(
        @{ Kind = 'text'; Make = { $text } }
        @{ Kind = 'an XriReference'; Make = { [xri] $text } }
        @{ Kind = 'an XriConversion'; Make = { ConvertTo-XriUri $text } }
        @{ Kind = 'a deserialized XriReference'; Make = { Copy-ThroughClixml ([xri] $text) } }
        @{ Kind = 'a deserialized XriConversion'; Make = { Copy-ThroughClixml (ConvertTo-XriUri $text) } }
        @{ Kind = 'a CSV row'; Make = { ConvertTo-XriUri $text | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Kind = 'parsed JSON'; Make = { ConvertTo-XriUri $text | ConvertTo-Json | ConvertFrom-Json } }
        @{ Kind = 'a custom object'; Make = { [pscustomobject] @{ Owner = 'Sales'; XRI = $text } } }
        @{ Kind = 'a hashtable'; Make = { @{ Xri = $text } } }
        @{ Kind = 'an error record'; Make = { [Management.Automation.ErrorRecord]::new([Exception]::new(), 'Id', 'NotSpecified', $text) } }
        @{ Kind = 'a verdict'; Make = { Test-Xri $text -Detailed } }
    ) {
        $item = & $Make
        ($item | ConvertTo-XriUri), (ConvertTo-XriUri $item) + (ConvertTo-XriUri $item, $item) | ForEach-Object Uri | Assert-Text (, $uri * 4)
        ($item | Test-XriEquivalent $text), (Test-XriEquivalent $item $text) | Should -Be $true, $true
    }

    It 'takes a script block that picks a property' {
        [pscustomobject] @{ Id = $text } | ConvertTo-XriUri -Xri { $_.Id } -AsString | Assert-Text $uri
    }

    It 'refuses an object that has no XRI, and names the property' {
        (Get-Failure { [pscustomobject] @{ Id = $text } | ConvertTo-XriUri }).Exception.Message | Should -Match 'no property named Xri'
    }

    It 'does not take * for a wildcard' {
        ConvertTo-XriUri '*home' -AsString | Assert-Text 'xri:*home'
    }

    It 'writes nothing for an empty list' {
        Get-Outcome { ConvertTo-XriUri @() } | Should -BeNullOrEmpty
    }

    It 'keeps Syntax through <Route>' -ForEach @(
        @{ Route = 'the pipeline'; Copy = { $args[0] } }
        @{ Route = 'CSV'; Copy = { $args[0] | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Route = 'JSON'; Copy = { $args[0] | ConvertTo-Json | ConvertFrom-Json } }
        @{ Route = 'Clixml'; Copy = { Copy-ThroughClixml $args[0] } }
    ) {
        $xri = & $Copy (ConvertTo-XriUri '=example*home' -Syntax V2) | ConvertFrom-XriUri
        $xri.Syntax | Should -Be V2
        $xri.SubSegments | Assert-Text '*example', '*home'
    }
}

Describe 'A round trip' {
    It 'through <_> gives the input back, also by way of a CSV file' -ForEach Uri, AnyUri, Iri {
        $original = 'xri:@example/(@b/c?d)', "xri:=caf$([char] 0xE9)/a%2Fb"
        $file = Join-Path $TestDrive list.csv
        $original | ConvertTo-XriUri -Form $_ | ConvertFrom-XriUri | Assert-Text $original
        $original | ConvertTo-XriUri -Form $_ | Export-Csv $file -Encoding UTF8
        Import-Csv $file -Encoding UTF8 | ConvertFrom-XriUri | Assert-Text $original
        Import-Csv $file -Encoding UTF8 | ConvertTo-XriUri | ConvertFrom-XriUri | Assert-Text $original
    }
}

Describe 'An XriReference' {
    BeforeAll { $xris = '=Example/a', 'xri:=example/./a', '=example/A', '@b' | ConvertTo-Xri }

    It 'sorts and groups by equivalence' {
        $xris | Sort-Object -Unique | Should -HaveCount 3
        ($xris | Group-Object Key | Sort-Object Count | ForEach-Object Count) | Should -Be 1, 1, 2
    }

    It 'is a hashtable key' {
        @{ $xris[0] = 'found' }[$xris[1]] | Should -Be 'found'
        @{ $xris[0] = 'found' }[$xris[2]] | Should -BeNullOrEmpty
    }

    It 'is what [xri] casts to, and compares with -eq' {
        [xri] '=EXAMPLE/a' -eq 'xri:=example/a' | Should -BeTrue
        { [xri] '=a b' } | Should -Throw '*position 3*'
    }
}

Describe 'A bad item' {
    It 'gives one error in its place with <_>' -ForEach ConvertTo-XriUri, ConvertFrom-XriUri, ConvertTo-Xri {
        $command = $_
        Get-Outcome { 'xri:=a', '=b c', '', $null, 'xri:=d' | & $command } | Assert-Text 'xri:=a', 'ERROR InvalidXri', 'ERROR EmptyInput', 'ERROR EmptyInput', 'xri:=d'
    }

    It 'is the target of an error that says where and why' {
        $failure = Get-Failure { '@example/(+a' | ConvertTo-XriUri }
        $failure.TargetObject | Assert-Text '@example/(+a'
        $failure.CategoryInfo.Category | Should -Be SyntaxError
        $failure.Exception.Position | Should -Be 10
        $failure.Exception.Message | Should -Match 'position 10.*never closed'
    }

    It 'obeys -ErrorAction' {
        '=a b', '=c' | ConvertTo-XriUri -AsString -ErrorAction SilentlyContinue -ErrorVariable failures | Assert-Text 'xri:=c'
        $failures | Should -HaveCount 1
        { '=a b' | ConvertTo-XriUri -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidXri,*'
    }

    It 'that is empty gets a hint about quoting' {
        (Get-Failure { ConvertTo-XriUri '' }).Exception.Message | Should -Match 'single quotes'
    }

    It 'past a limit is refused by name' {
        (Get-Failure { ConvertTo-XriUri ('(' * 30000 + ')' * 30000) }).Exception.Message | Should -Match 'limit of 32'
        (Get-Failure { ConvertTo-XriUri ('=' + 'a' * 70000) }).Exception.Message | Should -Match 'limit of 65,536'
    }

    It 'that is XRI 2.0 is recognised as such' {
        (Get-Failure { ConvertTo-XriUri 'xri://@!1A2B!7' }).Exception.Message | Should -Match '-Syntax V2'
    }
}
