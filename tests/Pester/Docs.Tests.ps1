BeforeDiscovery {
    $cmdlets = (Import-Module (Join-Path $env:XRI_TEST_MODULE 'XriModule.psd1') -PassThru).ExportedCmdlets.Keys
    $pages = @(Get-ChildItem "$PSScriptRoot/../../*.md") + @(Get-ChildItem "$PSScriptRoot/../../docs" -Filter *.md -Recurse)
    $samples = foreach ($page in $pages) {
        foreach ($block in [regex]::Matches([IO.File]::ReadAllText($page), '(?ms)^```powershell\n(.*?)\n```$(?:\n\n```Output\n(.*?)\n```$)?')) {
            @{ Page = $page.Name; Code = $block.Groups[1].Value; Shown = $block.Groups[2].Value; Line = $block.Groups[1].Value.Split("`n")[0] }
        }
    }
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # Ports differ from run to run, and the spacing of tables with them.
    function ConvertTo-Comparable([string] $Text) {
        ($Text -replace '\e\[[\d;]*m' -replace '(?<=127\.0\.0\.1):\d+', ':port' -replace '\s+', ' ').Trim()
    }
}

AfterAll { Stop-XriAuthority -All }

Describe 'The help of <_>' -ForEach $cmdlets {
    BeforeAll {
        $command = Get-Command $_
        $help = Get-Help $_ -Full
    }

    It 'describes each parameter, and no other' {
        $described = $help.parameters.parameter | Where-Object { $_.description.Text } | ForEach-Object name | Sort-Object
        $described | Should -Be ($command.Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters } | Sort-Object)
    }

    It 'has a description, examples, each parameter set and each output type' {
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.examples.example.code | Out-String | Should -Match $command.Name
        @($help.syntax.syntaxItem).Count | Should -Be $command.ParameterSets.Count
        $help.returnValues.returnValue.type.name | Should -Be ($command.OutputType.Name -replace 'System.Void', 'None')
    }
}

Describe 'The pages' -Tag Shipped {
    It 'state the parameters as they are (tools/help/Update-HelpPage.ps1 mends this)' {
        Copy-Item "$Repository/docs/help" TestDrive:/help -Recurse
        & "$Repository/tools/help/Update-HelpPage.ps1" -Module $Manifest -Folder "$TestDrive/help"
        Get-ChildItem TestDrive:/help | Where-Object { (Get-FileHash $_).Hash -ne (Get-FileHash "$Repository/docs/help/$($_.Name)").Hash } | ForEach-Object Name | Should -BeNullOrEmpty
    }

    It 'link only to files that exist' -ForEach @{ Pages = $pages } {
        $broken = foreach ($page in $Pages) {
            [regex]::Matches([IO.File]::ReadAllText($page), '\]\(([\w./-]+)[)#]').ForEach{ $_.Groups[1].Value }.Where{ -not (Test-Path (Join-Path $page.DirectoryName $_)) }
        }
        $broken | Should -BeNullOrEmpty
    }

    It 'include about_Xri' {
        Get-Help about_Xri | Out-String | Should -Match 'ALWAYS USE SINGLE QUOTES'
    }
}

Describe 'An example' {
    BeforeEach {
        Push-Location (New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory)
        Copy-Item $Examples, "$Examples/*.csv" . -Recurse
    }

    AfterEach { Pop-Location }

    It 'in <Page> gives the output that is shown: <Line>' -ForEach $samples {
        $output = & ([scriptblock]::Create($Code)) | Out-String -Width 100
        ConvertTo-Comparable $output | Assert-Text (ConvertTo-Comparable $Shown)
    }
}
