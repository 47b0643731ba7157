BeforeDiscovery {
    $rows = foreach ($file in Get-ChildItem "$PSScriptRoot/../Data/*.tsv") {
        foreach ($line in [IO.File]::ReadAllLines($file) | Select-Object -Skip 1) {
            $operation, $text, $argument, $expected, $null = $line.Split("`t")
            @{ Syntax = $file.BaseName[-2..-1] -join ''; Operation = $operation; Text = $text; Argument = $argument; Expected = $expected }
        }
    }
}

BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'The conformance tables, through the cmdlets' {
    It '<Syntax> <Operation> <Text> <Argument>' -ForEach $rows {
        $options = @{ WarningAction = 'SilentlyContinue' }
        if ($Syntax -eq 'V2') { $options.Syntax = 'V2' }
        $outcome = Get-Outcome {
            switch ($Operation) {
                valid { Test-Xri $Text @options }
                to { ConvertTo-XriUri $Text -Form $Argument @options }
                from { ConvertFrom-XriUri $Text -Form $Argument @options }
                canonical { ConvertTo-Xri $Text -Canonical @options }
                equivalent { Test-XriEquivalent $Text $Argument @options }
                join { Join-Xri $Text $Argument @options }
                repair { ConvertTo-Xri $Text -Repair @options }
                http { ConvertTo-Xri $Text -FromHttp @options }
            }
        }
        $outcome -creplace '^ERROR \w+$', 'ERROR' | Assert-Text $Expected
    }
}

Describe 'A process without ICU' -Tag Process {
    It 'converts and compares as any other does' {
        $script = {
            param($Manifest)
            Import-Module $Manifest
            foreach ($text in 'xri://B\u00DCCHER.de/a', '=Cafe\u0301/e\u0301', 'xri://=\uFB01*\u0130', 'xri://xn--bcher-kva.de') {
                $xri = ConvertTo-Xri ([regex]::Unescape($text)) -Syntax Auto
                $xri.Key
                $xri.ToCanonical().ToUri()
            }
            Test-Xri ([regex]::Unescape('xri://\u05D0a.de')) -Syntax V1
        }
        $expected = & $script $Manifest
        $expected[1] | Assert-Text 'xri://xn--bcher-kva.de/a'

        $before = $env:DOTNET_SYSTEM_GLOBALIZATION_INVARIANT
        $env:DOTNET_SYSTEM_GLOBALIZATION_INVARIANT = '1'
        try { Invoke-InNewProcess $script $Manifest | Assert-Text $expected }
        finally { $env:DOTNET_SYSTEM_GLOBALIZATION_INVARIANT = $before }
    }
}
