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
