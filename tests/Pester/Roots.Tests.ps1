BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $server = Start-XriAuthority
}

AfterAll { Stop-XriAuthority -All }

Describe 'Registered roots' {
    BeforeEach { Remove-Item $env:XRI_CONFIG_PATH -ErrorAction Ignore }

    It 'are used until they are unregistered' {
        Register-XriRoot '=' $server.Root['=']
        (Resolve-XriAuthority '=example.home').Uri | Assert-Text 'https://files.example.com/home/'
        Get-XriRoot | Unregister-XriRoot
        (Get-Failure { Resolve-XriAuthority '=example.home' }).Exception.Message | Should -Match 'Register-XriRoot'
    }

    It 'yield to -Root' {
        Register-XriRoot '=' "$($server.Uri)elsewhere/"
        (Resolve-XriAuthority '=example.home' -Root $server.Root).Uri | Assert-Text 'https://files.example.com/home/'
    }

    It 'take * as a community, not as a wildcard' {
        Register-XriRoot '=' $server.Root['=']
        Register-XriRoot -BaseXri '=example.home/'
        (Get-XriRoot '*').BaseXri | Should -Match '=example.home/$'
        Unregister-XriRoot '*'
        (Get-XriRoot).Community | Assert-Text '='
    }

    It 'come from a descriptor file' {
        (Get-XriDescriptor '=example' -Root $server.Root).Xml | Set-Content TestDrive:/root.xml
        Register-XriRoot '+' -Path TestDrive:/root.xml
        (Resolve-XriAuthority '+home').Uri | Assert-Text 'https://files.example.com/home/'
    }

    It 'are left alone by -WhatIf' {
        Register-XriRoot '=' $server.Root['='] -WhatIf
        $env:XRI_CONFIG_PATH | Should -Not -Exist
        Register-XriRoot '=' $server.Root['=']
        Unregister-XriRoot '=' -WhatIf
        Get-XriRoot | Should -HaveCount 1
    }

    It 'complete in quotes' {
        Register-XriRoot '@' $server.Root['@']
        (TabExpansion2 'Unregister-XriRoot ').CompletionMatches.CompletionText | Assert-Text "'@'"
    }

    It 'are not written over a damaged file' {
        Set-Content $env:XRI_CONFIG_PATH '<XriRoots'
        Get-Outcome { Register-XriRoot '=' $server.Root['=']; Get-XriRoot } | Assert-Text 'ERROR DamagedRootsFile', 'ERROR DamagedRootsFile'
        Get-Content $env:XRI_CONFIG_PATH | Assert-Text '<XriRoots'
    }

    It 'survive writers in several processes' -Tag Process {
        1..3 | ForEach-Object {
            Start-Job { Import-Module $using:Manifest; foreach ($i in 1..10) { Register-XriRoot "(+job$($args[0]).$i)" 'http://127.0.0.1/' } } -ArgumentList $_
        } | Receive-Job -Wait -AutoRemoveJob
        Get-XriRoot | Should -HaveCount 30
    }

    It 'are always there for a reader while another process writes' -Tag Process {
        Register-XriRoot '=' 'http://127.0.0.1/'
        $writer = Start-Job { Import-Module $using:Manifest; foreach ($i in 1..50) { Register-XriRoot '@' "http://127.0.0.1/$i" } }
        $counts = do { @(Get-XriRoot).Count; Start-Sleep -Milliseconds 5 } while ($writer.State -in 'NotStarted', 'Running')
        Receive-Job $writer -Wait -AutoRemoveJob
        $counts -eq 0 | Should -HaveCount 0
    }
}

Describe 'Roots that are piped' {
    BeforeAll {
        $described = '<IdentifierAuthority xmlns="xri:$r.s/IdentifierAuthority"><Resolved>+</Resolved>' +
            '<LocalAccess><URI>https://root.example/</URI></LocalAccess></IdentifierAuthority>'
    }

    BeforeEach { Remove-Item $env:XRI_CONFIG_PATH -ErrorAction Ignore }

    It 'come from <Case>' -ForEach @(
        @{ Case = 'a server'; Make = { $server } }
        @{ Case = 'its table'; Make = { $server.Root } }
        @{ Case = 'its remote copy'; Make = { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($server)) } }
        @{ Case = 'its table as JSON'; Make = { $server.Root | ConvertTo-Json | ConvertFrom-Json } }
        @{ Case = 'an export'; Make = { Export-XriAuthority "$Examples/zone.csv" -Destination "$TestDrive/site" -BaseUri $server.Uri 3> $null } }
    ) {
        & $Make | Register-XriRoot
        (Get-XriRoot '=', '@').Uri | Assert-Text $server.Root['='], $server.Root['@']
    }

    It 'can be narrowed to one community' {
        ($server | Register-XriRoot '@' -PassThru).Community | Assert-Text '@'
        Get-Outcome { $server | Register-XriRoot '+' } | Assert-Text 'ERROR InvalidRoot'
        (Get-XriRoot).Community | Assert-Text '@'
    }

    It 'come from a file or a descriptor' {
        Set-Content "$TestDrive/plus.xml" $described
        Get-Item "$TestDrive/plus.xml" | Register-XriRoot
        [pscustomobject] @{ LiteralPath = "$TestDrive/plus.xml" } | Register-XriRoot '$'
        Get-XriDescriptor -Xml $described | Register-XriRoot '@'
        (Get-XriRoot).Community | Assert-Text '+', '$', '@'
    }

    It 'come back whole from <Format>' -ForEach @(
        @{ Format = 'Clixml'; Copy = { $input | Export-Clixml "$TestDrive/copy"; Import-Clixml "$TestDrive/copy" } }
        @{ Format = 'remoting'; Copy = { $input | ForEach-Object { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($_)) } } }
        @{ Format = 'JSON'; Copy = { $input | ConvertTo-Json -Depth 5 | ConvertFrom-Json } }
        @{ Format = 'CSV'; Copy = { $input | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv } }
    ) {
        Register-XriRoot '=' $server.Root['='], 'http://127.0.0.1/a;b'
        Register-XriRoot -BaseXri '=example.home/'
        Get-XriDescriptor -Xml $described | Register-XriRoot
        $stored = Get-Content $env:XRI_CONFIG_PATH
        $restored = Get-XriRoot | & $Copy
        Remove-Item $env:XRI_CONFIG_PATH

        (Resolve-XriAuthority '*notes', 'xri:+' -Root $restored).Uri | Assert-Text 'https://files.example.com/home/notes', 'https://root.example/'
        $restored | Register-XriRoot -WarningAction Stop
        Get-Content $env:XRI_CONFIG_PATH | Assert-Text $stored
    }

    It 'may be the values of a table' {
        $table = @{ '+' = [Xri.Engine.XriRoot]::FromDescriptor((Get-XriDescriptor -Xml $described), '+') }
        $remote = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($table))
        $table, $remote | ForEach-Object { (Resolve-XriAuthority 'xri:+' -Root $_).Uri } | Assert-Text (, 'https://root.example/' * 2)
    }

    It 'keep their endpoints in the remote copy of a server' {
        $copy = [Management.Automation.PSSerializer]::Serialize((Start-Zone '=,LocalAccess,https://root.example/'))
        [Management.Automation.PSSerializer]::Deserialize($copy) | Register-XriRoot
        (Get-XriRoot '=').Descriptor.LocalAccess.Uri | Assert-Text 'https://root.example/'
    }

    It 'keep a Uri that was edited, and say what that costs' {
        $row = Get-XriDescriptor -Xml $described | Register-XriRoot -PassThru | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv
        $row.Uri = 'http://127.0.0.1/edited/'
        $row | Register-XriRoot 3>&1 | Should -BeLike '*loses its descriptor*'
        (Get-XriRoot).Uri | Assert-Text 'http://127.0.0.1/edited/'
    }

    It 'give one error each when they are not roots' {
        Get-Outcome { 'http://127.0.0.1/', [pscustomobject] @{ Name = 'a' }, @{ '=' = 'a' }, $server | Register-XriRoot } |
            Assert-Text (, 'ERROR InvalidRoot' * 3)
        Get-XriRoot | Should -HaveCount 2
    }
}

Describe 'An unknown root' {
    It 'has a cure that the cmdlet offers' {
        (Get-Failure { Resolve-XriAuthority '+a' }).Exception.Message | Should -BeLike "*Pass -Root @{ '+' = *"
        (Get-Failure { Get-XriRoot '+' }).Exception.Message | Should -BeLike '*built in. Store one with Register-XriRoot.'
    }

    It 'is named by -Community when a descriptor does not say' {
        $failure = Get-Failure { Get-XriDescriptor -Xml '<IdentifierAuthority xmlns="xri:$r.s/IdentifierAuthority"/>' | Register-XriRoot }
        $failure.Exception.Message | Should -BeLike '*does not name its community. Name it with -Community.'
    }
}
