BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
}

Describe 'The monitoring suite in examples/' -Tag Process {
    BeforeAll {
        $run = {
            param($Pester, $Manifest, $Suite, $Change)
            Import-Module $Pester, $Manifest
            $zone = Import-Csv (Join-Path (Split-Path $Suite) 'zone.csv') | ForEach-Object { $_.Value = $_.Value -replace $Change, 'moved'; $_ }
            $data = $Change -eq 'nothing' ? @{} : @{ Root = ($zone | Start-XriAuthority).Root }
            $result = Invoke-Pester -Container (New-PesterContainer -Path $Suite -Data $data) -PassThru -Output None
            "$($result.PassedCount) passed"
            $result.Failed.ExpandedPath
        }
        $arguments = (Join-Path (Get-Module Pester).ModuleBase 'Pester.psd1'), $Manifest, (Join-Path $Examples 'Authority.Tests.ps1')
    }

    It 'passes on the sample zone' {
        Invoke-InNewProcess $run ($arguments + 'nothing') | Assert-Text '15 passed'
    }

    It 'fails when an endpoint has changed' {
        Invoke-InNewProcess $run ($arguments + 'sales') | Assert-Text '14 passed', 'xri:@example.sales.offers the endpoints that the zone names'
    }
}
