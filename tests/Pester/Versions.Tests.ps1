BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    function Get-Warning([scriptblock] $Pipeline) {
        & $Pipeline 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message
    }
}

Describe '$XriSyntaxPreference' {
    It 'is the default of -Syntax' {
        $XriSyntaxPreference = 'Auto'
        'xri://@a*b', 'xri:@a.b', '=!91F2.8153', '=example', '=a/(b)' | ConvertTo-Xri | ForEach-Object Syntax |
            Assert-Text V2, V1, V2, V1, V2
        $XriSyntaxPreference = [Xri.Engine.XriSyntax]::V2
        ConvertTo-XriUri '=example' -AsString | Assert-Text 'xri://=example'
    }

    It 'gives way to -Syntax and to the Syntax of an object' {
        $v1 = ConvertTo-Xri '=example'
        $XriSyntaxPreference = 'v2'
        (ConvertTo-Xri '=example' -Syntax V1).Syntax | Should -Be V1
        $v1, @{ Xri = '=a'; Syntax = 'V1' }, @{ Xri = '=a' } | ConvertTo-Xri | ForEach-Object Syntax | Assert-Text V1, V1, V2
    }

    It 'holds only in the scope that sets it' {
        function Convert-Name { $XriSyntaxPreference = 'V2'; $input | ConvertTo-Xri }
        ('=a' | Convert-Name).Syntax | Should -Be V2
        (ConvertTo-Xri '=a').Syntax | Should -Be V1
    }

    It 'ends the command if it is <_>' -ForEach 'V3', '2', 'V1, V2' {
        $XriSyntaxPreference = $_
        { '=a' | Test-Xri -ErrorAction Ignore } | Should -Throw -ErrorId 'InvalidInput,*' -ExpectedMessage "*XriSyntaxPreference is '$_'*"
    }
}

Describe 'Text that looks like XRI 2.0' {
    It 'gets one warning for the command when it is read as 1.0: <_>' -ForEach '=!91F2.8153.F600.AE24', '=a*b', 'xri://@example/a' {
        $text = $_
        $warnings = @(Get-Warning { '=plain', $text, '=c*d' | ConvertTo-XriUri })
        $warnings | Should -HaveCount 1
        $warnings[0].StartsWith("'$text' looks like XRI 2.0") | Should -BeTrue
    }

    It 'gets no warning once a version is chosen' {
        Get-Warning { ConvertTo-Xri '=a*b' -Syntax V1 | ConvertTo-XriUri } | Should -BeNullOrEmpty
        Get-Warning { @{ Xri = '=a*b'; Syntax = 'V1' } | ConvertTo-XriUri } | Should -BeNullOrEmpty
        $XriSyntaxPreference = 'V1'
        Get-Warning { ConvertTo-XriUri '=a*b' } | Should -BeNullOrEmpty
    }
}

Describe 'A hint about versions' {
    It 'is verbose output where $WarningPreference is <_>' -ForEach 'Stop', 'Inquire' {
        $WarningPreference = $_
        '=a', '=a*b' | Test-Xri | Should -Be $true, $true
        (Test-Xri '=a*b' -Verbose 4>&1)[0].Message | Should -BeLike '*looks like XRI 2.0*'
    }

    It 'follows -WarningAction before the preference' {
        Test-Xri '=a*b' -WarningAction Stop | Should -BeTrue
        $WarningPreference = 'Stop'
        Get-Warning { Test-Xri '=a*b' -WarningAction Continue } | Should -BeLike '*looks like XRI 2.0*'
    }

    It 'is dropped where verbose output would stop too' {
        $WarningPreference = $VerbosePreference = 'Stop'
        Test-Xri '=a*b' | Should -BeTrue
    }

    It 'does not stop an import' {
        $file = Join-Path $TestDrive mixed.txt
        Set-Content $file '=a', '=b', '=c', 'xri://=d*e'
        Get-Warning { Import-XriInventory $file } | Should -BeLike '*could be either version*'
        Import-XriInventory $file -WarningAction Stop | Should -HaveCount 4
    }
}

Describe 'Test-Xri' {
    It 'warns once when it says False of valid XRI 2.0' {
        $warnings = @(Get-Warning { '=a b', 'xri://=a*b', '=a/(b)' | Test-Xri })
        $warnings | Should -HaveCount 1
        $warnings[0] | Should -BeLike "'xri://=a[*]b' is not valid as XRI 1.0*-Syntax V2*"
        Get-Warning { Test-Xri 'xri://=a*b' -Syntax V1 } | Should -BeNullOrEmpty
    }
}

Describe 'A comparison' {
    It 'under Auto gives text that could be either the version of the other side' {
        $XriSyntaxPreference = 'Auto'
        'xri://=example', 'xri:=example', '=other' | Test-XriEquivalent '=example' | Should -Be $true, $true, $false
        Test-XriEquivalent 'xri://=example' '=Example' | Should -BeTrue
        Test-XriEquivalent 'xri://=example' 'xri:=example' | Should -BeFalse
    }

    It 'warns when only the default version makes the two differ' {
        $v2 = ConvertTo-Xri '=example' -Syntax V2
        Get-Warning { Test-XriEquivalent $v2 '=example' } | Should -BeLike "'=example' was read as XRI 1.0*"
    }

    It 'of an XRI 2.0 object with text reads the text as 2.0' {
        $xri = ConvertTo-Xri '=example*home' -Syntax V2
        ($xri -eq '=example*home'), ($xri -eq 'xri://=EXAMPLE*home'), ('=Example*Home' -in @($xri)) | Should -Be $true, $true, $true
        ($xri -eq 'xri:=example*home'), ($xri -eq '=a b'), ($xri -ne '=example*home') | Should -Be $false, $false, $false
    }
}

Describe 'The cast [xri]' {
    It 'follows the preference' {
        { [xri] 'xri://=a*b' } | Should -Throw '*$XriSyntaxPreference*'
        $XriSyntaxPreference = 'Auto'
        ([xri[]] ('xri://=a*b', '=a')).Syntax | Assert-Text V2, V1
    }

    It 'keeps the version of an object' {
        ([xri] [pscustomobject] @{ Xri = '=a'; Syntax = 'V2' }).Syntax | Should -Be V2
    }
}

Describe '-ProxyResolver' {
    It 'implies XRI 2.0 for text that does not say otherwise' {
        Get-Outcome { '=a', '=a*b', 'xri://a.example/b', 'xri:=a' | ConvertTo-XriUri -ProxyResolver https://p.example/ -Canonical } |
            Assert-Text 'https://p.example/=a', 'https://p.example/=a*b', 'https://p.example/a.example/b', 'ERROR InvalidInput'
        Get-Outcome { ConvertTo-XriUri '=a' -ProxyResolver https://p.example/ -Syntax V1 } | Assert-Text 'ERROR InvalidInput'
    }

    It 'is what the error for an HXRI leads to' {
        $hxri = 'https://xri.example.com/=a'
        (Get-Failure { ConvertTo-Xri $hxri }).Exception.Message | Should -BeLike '*ConvertFrom-XriUri -Syntax V2*'
        ConvertFrom-XriUri $hxri -Syntax V2 | Assert-Text 'xri://=a'
    }
}

Describe 'A list of both versions, with only the preference set' {
    It 'converts, compares and resolves' {
        $XriSyntaxPreference = 'Auto'
        $list = 'xri://@openmdx*org.example.account1/provider/P/segment/S/account/($t*ces*X%2B1)',
            'xri:@openmdx:a.b/c', '=!91F2.8153.F600.AE24', '=example'
        $list | ConvertTo-XriUri | ConvertFrom-XriUri | Test-XriEquivalent $list[0] | Should -Be $true, $false, $false, $false
        ($list[0] | ConvertTo-Xri -Canonical).Segments[-1] | Assert-Text '($t*ces*X%2B1)'

        $server = Start-Zone '@openmdx*org.example.account1,LocalAccess,https://a.example/', 'xri:@openmdx:a.b,LocalAccess,https://b.example/',
            '=!91F2.8153.F600.AE24,LocalAccess,https://c.example/', 'xri://=example,LocalAccess,https://d.example/'
        try {
            $list | Resolve-XriAuthority -Root $server.Root | ForEach-Object { ([uri] $_.Uri).Host } |
                Assert-Text a.example, b.example, c.example, d.example
        }
        finally { Stop-XriAuthority $server }
    }
}
