# Windows PowerShell 5.1 must be able to parse the suite and the examples, though only the workflow runs them there.

BeforeDiscovery {
    $scripts = @(Get-ChildItem "$PSScriptRoot/*.ps1", "$PSScriptRoot/../../examples/*.ps1") + @(
        Get-Item "$PSScriptRoot/../../tools/build/Common.ps1", "$PSScriptRoot/../../tools/build/Module.ps1"
    )
}

Describe 'The script <_.Name>' -ForEach $scripts -Tag Shipped {
    It 'uses nothing that came after PowerShell 5.1' {
        $tokens = $null
        $ast = [Management.Automation.Language.Parser]::ParseFile($_.FullName, [ref] $tokens, [ref] $null)
        $operators = $tokens | Where-Object { "$($_.Kind)" -match '^(Question\w+|AndAnd|OrOr|Clean)$' }
        $escapes = $tokens | Where-Object { "$($_.Kind)" -match 'Expandable$' -and $_.Text -cmatch '(?<!`)`(e|u\{)' }
        $joins = $ast.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true) | Where-Object {
            $_.GetCommandName() -eq 'Join-Path' -and $_.CommandElements.Count -gt 3 -and "$_" -notmatch ' -\w'
        }
        @($operators) + @($escapes) + @($joins) | Where-Object { $_ } |
            ForEach-Object { "line $($_.Extent.StartLineNumber): $($_.Extent.Text)" } | Should -BeNullOrEmpty
    }

    It 'is ASCII, since 5.1 reads a file without a byte-order mark as ANSI' {
        [IO.File]::ReadAllText($_.FullName) | Should -Not -MatchExactly '[^\x00-\x7F]'
    }
}
