BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $site = Start-Site {
        param($Request, $Response)
        if ($Request.RawUrl -eq '/secret' -and -not $Request.Headers['Authorization']) {
            $Response.StatusCode = 401
            $Response.AddHeader('WWW-Authenticate', 'Basic realm="test"')
        }
        @($Request.HttpMethod, $Request.RawUrl, $Request.ContentType, [IO.StreamReader]::new($Request.InputStream).ReadToEnd(), $Request.Headers['X-Key'], $Request.Headers['Authorization']) -match '.' -join ' | '
    }
    $server = Start-Zone "@docs,LocalAccess,$($site.Uri)"
    $PSDefaultParameterValues = @{ 'Invoke-XriRequest:Root' = $server.Root }
}

AfterAll {
    $site.Close()
    Stop-XriAuthority -All
}

Describe 'Invoke-XriRequest' {
    It 'gets a resource' {
        $response = Invoke-XriRequest '@docs/a?b'
        $response.StatusCode, $response.Content, $response.Headers['content-type'] | Assert-Text '200', 'GET | /a?b', 'text/plain; charset=utf-8'
    }

    It 'sends <Kind> as the body' -ForEach @(
        @{ Kind = 'text'; Body = "caf`u{e9}"; Expected = "text/plain; charset=utf-8 | caf`u{e9}" }
        @{ Kind = 'form fields'; Body = @{ q = 'a&b' }; Expected = 'application/x-www-form-urlencoded | q=a%26b' }
        @{ Kind = 'XML'; Body = [xml] '<a />'; Expected = 'application/xml; charset=utf-8 | <a />' }
    ) {
        (Invoke-XriRequest '@docs/a' -Method post -Body $Body).Content | Assert-Text "POST | /a | $Expected"
    }

    It 'sends one file and writes another, relative to the PowerShell location' {
        Push-Location TestDrive:/
        Set-Content in.txt 'hello' -NoNewline
        Invoke-XriRequest '@docs/a' -Method PUT -InFile in.txt -ContentType text/csv -OutFile out.txt | Should -BeNullOrEmpty
        Pop-Location
        Get-Content TestDrive:/out.txt | Assert-Text 'PUT | /a | text/csv | hello'
    }

    It 'asks for a representation type' {
        (Invoke-XriRequest '@docs/a' -RepresentationType RDDL).Content | Assert-Text 'GET | /a/($r.t%2FRDDL)'
    }

    It 'changes nothing under -WhatIf, but still reads' {
        Invoke-XriRequest '@docs/a' -Method DELETE -WhatIf | Should -BeNullOrEmpty
        (Invoke-XriRequest '@docs/a' -WhatIf).Content | Assert-Text 'GET | /a'
    }

    It 'sends headers only to a trusted origin, and warns otherwise' {
        (Invoke-XriRequest '@docs/a' -Headers @{ 'X-Key' = 'k' } -WarningVariable warnings 3> $null).Content | Assert-Text 'GET | /a'
        "$warnings" | Should -Match '-TrustedOrigin'
        (Invoke-XriRequest '@docs/a' -Headers @{ 'X-Key' = 'k' } -TrustedOrigin $site.Uri).Content | Assert-Text 'GET | /a | k'
    }

    It 'answers a challenge only at a trusted origin' {
        $credential = [pscredential]::new('u', (ConvertTo-SecureString 'p' -AsPlainText))
        Get-Outcome { Invoke-XriRequest '@docs/secret' -Credential $credential 3> $null } | Assert-Text 'ERROR AccessDenied'
        (Invoke-XriRequest '@docs/secret' -Credential $credential -TrustedOrigin $site.Uri, $server.Uri).Content | Assert-Text 'GET | /secret | Basic dTpw'
    }

    It 'refuses a line break in a header' {
        { Invoke-XriRequest '@docs/a' -Headers @{ 'X-Key' = "k`r`nHost: b" } } | Should -Throw -ErrorId 'InvalidInput,*'
    }
}
