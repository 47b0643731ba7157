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
        $options = $Syntax -eq 'V2' ? @{ Syntax = 'V2' } : @{}
        $outcome = Get-Outcome {
            switch ($Operation) {
                valid { Test-Xri $Text @options }
                to { ConvertTo-XriUri $Text -Form $Argument @options }
                from { ConvertFrom-XriUri $Text -Form $Argument @options }
                canonical { ConvertTo-Xri $Text -Canonical @options }
                equivalent { Test-XriEquivalent $Text $Argument @options }
                join { Join-Xri $Text $Argument @options }
                repair { ConvertTo-Xri $Text -Repair @options }
                http { ConvertTo-Xri $Text -FromHttp -WarningAction Ignore @options }
            }
        }
        $outcome -creplace '^ERROR \w+$', 'ERROR' | Assert-Text $Expected
    }
}
