BeforeDiscovery {
    $outputs = @(
        @{ Type = 'XriReference'; Shows = '=example.home'; Make = { ConvertTo-Xri '=example.home' } }
        @{ Type = 'XriConversion'; Shows = 'caf%C3%A9'; Make = { ConvertTo-XriUri "=caf$([char] 0xE9)" } }
        @{ Type = 'XriValidation'; Shows = 'position 3'; Make = { Test-Xri '=a b' -Detailed } }
        @{ Type = 'XriComparison'; Shows = 'ignore case'; Make = { Test-XriEquivalent '=a' '=A' -Detailed } }
        @{ Type = 'XriResolution'; Shows = 'https://files.example.com/home/'; Make = { Resolve-XriAuthority '=example.home' } }
        @{ Type = 'XriStep'; Shows = '.example'; Make = { (Resolve-XriAuthority '=example.home').Steps[0] } }
        @{ Type = 'XriDescriptor'; Shows = 'xri:=:1:7'; Make = { Get-XriDescriptor '=example.home' } }
        @{ Type = 'XriDescriptor'; Shows = '=!1A2B!7'; Make = { Get-XriDescriptor '=example*home' -Syntax V2 } }
        @{ Type = 'XriLocalAccess'; Shows = 'image/jpeg'; Make = { (Get-XriDescriptor '=example.home').LocalAccess[1] } }
        @{ Type = 'XriService'; Shows = 'https://files.example.com/home'; Make = { Get-XriDescriptor '=example*home' -Syntax V2 | Select-XriService } }
        @{ Type = 'XriResponse'; Shows = '200'; Make = { Invoke-XriRequest "xri://127.0.0.1:$($server.Port)/at/.example" } }
        @{ Type = 'XriRoot'; Shows = 'http://127.0.0.1/'; Make = { Register-XriRoot '+' 'http://127.0.0.1/' -PassThru } }
        @{ Type = 'XriCacheEntry'; Shows = '=example'; Make = { $null = Resolve-XriAuthority '=example'; Get-XriCache '=example' } }
        @{ Type = 'XriInventoryItem'; Shows = 'Duplicate of line 2'; Make = { (Import-XriInventory "$Examples/inventory.csv")[1] } }
        @{ Type = 'XriInventorySummary'; Shows = 'IllegalCharacter'; Make = { Import-XriInventory "$Examples/inventory.csv" -Summary } }
        @{ Type = 'XriAuthorityServer'; Shows = 'http://127.0.0.1:'; Make = { $server } }
        @{ Type = 'XriServedRequest'; Shows = 'GET'; Make = { $null = Resolve-XriAuthority '=example' -NoCache; $server.Requests[-1] } }
        @{ Type = 'XriAuthorityExport'; Shows = 'http://127.0.0.1/'; Make = { Export-XriAuthority "$Examples/zone.csv" -Destination TestDrive:/site -BaseUri http://127.0.0.1/ 3> $null } }
        @{ Type = 'XriProperty'; Shows = 'Ann'; Make = { (Get-XriDescriptor -Xml '<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0"><Property type="urn:n">Ann</Property></XRD>').Property[0] } }
        @{ Type = 'XriInventoryChange'; Shows = 'Added'; Make = { (Compare-XriInventory @() "$Examples/inventory.csv")[0] } }
        @{ Type = 'XriZoneRow'; Shows = 'https://sales.example.com/'; Make = { Resolve-XriAuthority '@example.sales' | ConvertTo-XriZone | Select-Object -Last 1 } }
        @{ Type = 'XriFinding'; Shows = 'Resolution'; Make = { Test-XriAuthority '=nobody' -Detailed } }
    )
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $server = Start-XriAuthority
    $PSDefaultParameterValues = @{ '*-Xri*:Root' = $server.Root }
}

AfterAll { Stop-XriAuthority -All }

Describe '<Type>' -ForEach $outputs {
    BeforeAll { $object = & $Make }

    It 'has a view of its own that shows what matters in 80 columns' {
        Get-FormatData $object.GetType().FullName | Should -Not -BeNullOrEmpty
        $object.GetType().Name | Should -Be $Type
        $object | Out-String -Width 80 | Should -Match ([regex]::Escape($Shows))
    }

    It 'exports as values, not as type names' {
        $object | ConvertTo-Csv | Out-String | Should -Not -Match 'System\.|Xri\.Engine\.'
        $object | ConvertTo-Json -Depth 5 -WarningAction Stop | Should -Not -Match 'System\.|Xri\.Engine\.'
    }

    It 'cannot be changed' {
        $object.GetType().GetProperties().Where{ $_.GetSetMethod() } | Should -BeNullOrEmpty
    }
}

Describe 'Text that could steer a terminal' {
    It 'is escaped in <Where>' -ForEach @(
        @{ Where = 'a verdict'; Make = { Test-Xri "=a$([char] 27)[2J" -Detailed } }
        @{ Where = 'an error'; Make = { (Get-Failure { ConvertTo-Xri "=a$([char] 27)[2J" }).Exception.Message } }
        @{ Where = 'an inventory row'; Make = { Set-Content TestDrive:/list.txt '=a', "=a$([char] 27)[2J"; Import-XriInventory TestDrive:/list.txt } }
        @{ Where = 'a descriptor'; Make = { Get-XriDescriptor -Xml '<XRD xmlns="xri://$xrd*($v*2.0)"><Query>*a&#x9B;[2J</Query></XRD>' } }
    ) {
        $shown = & $Make | Out-String -Width 200
        $shown | Should -Match '\[2J'
        $shown | Should -Not -Match '[\e\x9B]\[2J'
    }
}

Describe 'Constrained language mode' -Tag Process {
    It 'shows every column of the views, and runs the pipelines of the README' {
        $pipelines = @'
Import-Module $Manifest
$server = Start-XriAuthority
$items = Import-XriInventory (Join-Path (Split-Path $Manifest) 'examples/inventory.csv')
$ExecutionContext.SessionState.LanguageMode
$items | Out-String -Width 200
$items | Where-Object IsValid | Resolve-XriAuthority -Root $server.Root | Out-String -Width 200
Test-XriAuthority '=nobody' -Root $server.Root -Detailed | Out-String -Width 200
$server | Out-String -Width 200
'@
        $shown = Invoke-InNewProcess -Arguments $Manifest, $pipelines {
            param($Manifest, $Pipelines)
            $shell = [powershell]::Create()
            $shell.Runspace.SessionStateProxy.SetVariable('Manifest', $Manifest)
            $shell.Runspace.SessionStateProxy.LanguageMode = 'ConstrainedLanguage'
            $shell.AddScript($Pipelines).Invoke()
        }
        "$shown" | Should -Match '(?s)^ConstrainedLanguage.*annual report.*https://files.example.com/home/notes.*404.*/equals/'
    }

    It 'has no view that calls one of our methods' {
        Get-Content -LiteralPath (Join-Path $env:XRI_TEST_MODULE 'XriModule.Format.ps1xml') -Raw | Should -Not -Match '::\w+\('
    }
}
