BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $server = Start-XriAuthority
    $root = $server.Root
}

AfterAll { Stop-XriAuthority -All }

Describe 'Objects that come back from a job' -Tag Process {
    BeforeAll {
        $items = Import-XriInventory (Join-Path $Examples 'inventory.csv')
        $item, $conversion, $resolution, $descriptor = Start-Job {
            Import-Module $using:Manifest
            ($using:items)[0]
            ($using:items)[2] | ConvertTo-XriUri
            Resolve-XriAuthority '=example*home/a' -Syntax V2 -Root $using:root
            Get-XriDescriptor '=example.home' -Root $using:root
        } | Receive-Job -Wait -AutoRemoveJob
    }

    It 'keep their properties' {
        $item.Line, $item.Owner, $item.Canonical | Assert-Text '2', 'Home', 'xri:=example.home/notes'
        $resolution.Steps.StatusCode | Should -Be 200, 200
        $resolution.Descriptor.CanonicalId | Assert-Text 'xri://=!1A2B!7'
        $descriptor.LocalAccess[0].Uri | Assert-Text 'https://files.example.com/home/'
    }

    It 'pipe into the cmdlets' {
        $conversion | ConvertFrom-XriUri | Assert-Text "xri:=example.caf$([char] 0xE9)/menu"
        ($item, $resolution | Resolve-XriAuthority -Root $root).Uri | Assert-Text 'https://files.example.com/home/notes', 'https://files.example.com/home/a'
        ($resolution | Select-XriService).Uri | Assert-Text 'https://files.example.com/home/a'
        ($item | Resolve-XriAuthority -Root $root -AsReport).Owner | Assert-Text 'Home'
        $file = Join-Path $TestDrive 'back.csv'
        $item | Export-XriInventory $file
        (Import-XriInventory $file).Owner | Assert-Text 'Home'
    }

    It 'keep their views' {
        $resolution | Out-String | Should -Match '=example\*home/a +https://files.example.com/home/a'
    }
}

Describe 'A copy of a fetched descriptor' {
    It 'still resolves a relative link against its source' {
        $site = Start-Site { '{"links": [{"rel": "self", "href": "../ann"}]}' }
        Get-XriDescriptor -Uri "$($site.Uri)a/b" | Export-Clixml "$TestDrive/copy.xml"
        $site.Close()
        (Import-Clixml "$TestDrive/copy.xml" | Select-XriService self).AbsoluteUri | Assert-Text "$($site.Uri)ann"
    }
}

Describe 'Resolve-InParallel.ps1 without sessions' {
    It 'resolves an inventory, in order' {
        $results = Import-XriInventory (Join-Path $Examples 'inventory.csv') -Unique -ValidOnly | & (Join-Path $Examples 'Resolve-InParallel.ps1') -Root $root -JobCount 3
        $results.Uri | Assert-Text 'https://files.example.com/home/notes', 'https://files.example.com/cafe/menu', 'https://sales.example.com/(+report)', 'https://help.example.com/'
    }

    It 'follows the syntax preference' {
        $XriSyntaxPreference = 'Auto'
        ('=example*home' | & (Join-Path $Examples 'Resolve-InParallel.ps1') -Root $root).CanonicalId | Assert-Text 'xri://=!1A2B!7'
    }
}

Describe 'Parallel runspaces' -Skip:($PSVersionTable.PSVersion.Major -lt 7) {
    It 'share the cache' {
        Clear-XriCache
        $server.ClearRequests()
        $null = Resolve-XriAuthority '@example.sales' -Root $root
        $uris = 1..8 | ForEach-Object -Parallel { Import-Module $using:Manifest; (Resolve-XriAuthority "@example.sales/$_" -Root $using:root).Uri }
        $uris | Sort-Object | Assert-Text (1..8 -replace '^', 'https://sales.example.com/')
        $server.RequestCount | Should -Be 2
    }
}

Describe 'A worker of Resolve-XriAuthority -Session' {
    It 'reports a request before the answer that it gave, upon which the caller may end' {
        $worker = [Management.Automation.CmdletInfo]::new('Resolve-XriBatch', [XriModule.XriWorkerCommand])

        # Each empty batch waits a little for an answer that is still to come.
        $batches = @("7`tV1`t=example") + @('') * 600
        $lines = ($batches | & $worker -Root $root -NoCache -Trace) -split "`n" -ne ''
        $lines | Should -HaveCount 2
        $lines[0] | Should -Match '^\tGET http'
        $lines[1] | Should -Match '^7\t'
    }
}
