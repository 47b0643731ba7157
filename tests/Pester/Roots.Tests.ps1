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
}

Describe 'An unknown root' {
    It 'has a cure that the cmdlet offers' {
        (Get-Failure { Resolve-XriAuthority '+a' }).Exception.Message | Should -BeLike "*Pass -Root @{ '+' = *"
        (Get-Failure { Get-XriRoot '+' }).Exception.Message | Should -BeLike '*built in. Store one with Register-XriRoot.'
    }
}
