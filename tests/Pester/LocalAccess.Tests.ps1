BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $site = Start-Site {
        param($Request, $Response)
        switch -Wildcard ($Request.RawUrl) {
            '/secret' {
                if ($Request.Headers['Authorization']) { break }
                $Response.StatusCode = 401
                $Response.AddHeader('WWW-Authenticate', 'Basic realm="test"')
            }
            '/conflict' {
                $Response.StatusCode = 409
                $Response.ContentType = 'application/json'
                return "{`r`n`t""reason"": ""taken$([char] 27)""}"
            }
            '/page' {
                $Response.StatusCode = 404
                $Response.ContentType = 'text/html'
                return '<html><head><title>x</title></head><body><h1>Not &amp; found</h1></body></html>'
            }
            '/bytes' { return $Request.ContentType, [BitConverter]::ToString($Request.InputStream.ToArray()) -join ' | ' }
            '/header/*' { return $Request.Headers[$Request.RawUrl.Split('/')[-1]] }
            '/count' { $global:count++; return $global:count }
            '/cached' { $Response.AddHeader('Cache-Control', 'max-age=600') }
        }
        $body = [IO.StreamReader]::new($Request.InputStream).ReadToEnd()
        $headers = $Request.Headers['X-Key'], $Request.Headers['Authorization']
        @($Request.HttpMethod, $Request.RawUrl, $Request.ContentType, $body) + $headers -match '.' -join ' | '
    }
    $hostXri = $site.Uri -replace '^http', 'xri'
    $secret = ConvertTo-SecureString 'p' -AsPlainText -Force
    $credential = [pscredential]::new('u', $secret)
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
        @{ Kind = 'text'; Body = "caf$([char] 0xE9)"; Expected = "text/plain; charset=utf-8 | caf$([char] 0xE9)" }
        @{ Kind = 'form fields'; Body = @{ q = 'a&b' }; Expected = 'application/x-www-form-urlencoded | q=a%26b' }
        @{ Kind = 'XML'; Body = [xml] '<a />'; Expected = 'application/xml; charset=utf-8 | <a />' }
    ) {
        (Invoke-XriRequest '@docs/a' -Method post -Body $Body).Content | Assert-Text "POST | /a | $Expected"
    }

    It 'sends one file and writes another, relative to the PowerShell location' {
        Push-Location -LiteralPath $TestDrive
        Set-Content in.txt 'hello' -NoNewline
        Invoke-XriRequest '@docs/a' -Method PUT -InFile in.txt -ContentType text/csv -OutFile out.txt | Should -BeNullOrEmpty
        Pop-Location
        Get-Content -LiteralPath "$TestDrive/out.txt" | Assert-Text 'PUT | /a | text/csv | hello'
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
        Get-Outcome { Invoke-XriRequest '@docs/secret' -Credential $credential 3> $null } | Assert-Text 'ERROR AccessDenied'
        (Invoke-XriRequest '@docs/secret' -Credential $credential -TrustedOrigin $site.Uri, $server.Uri).Content | Assert-Text 'GET | /secret | Basic dTpw'
    }

    It 'refuses a line break in a header' {
        { Invoke-XriRequest '@docs/a' -Headers @{ 'X-Key' = "k`r`nHost: b" } } | Should -Throw -ErrorId 'InvalidInput,*'
    }

    It 'sends XML in the encoding that it or the caller declares' {
        $text = "<?xml version=""1.0"" encoding=""iso-8859-1""?><a>$([char] 0xE9)</a>"
        (Invoke-XriRequest '@docs/bytes' -Method PUT -Body ([xml] $text)).Content |
            Should -BeLike 'application/xml; charset=iso-8859-1 | *-3E-E9-3C-*'
        (Invoke-XriRequest '@docs/bytes' -Method PUT -Body $text -Headers @{ 'content-type' = 'text/xml; charset=utf8' }).Content |
            Should -BeLike 'text/xml; charset=utf8 | *-3E-C3-A9-3C-*'
    }

    It 'sends a condition to any origin' {
        (Invoke-XriRequest '@docs/header/If-Match' -Method DELETE -Headers @{ 'If-Match' = '"1"' } -WarningAction Stop).Content |
            Assert-Text '"1"'
    }

    It 'sends nothing when the warning about a withheld header stops it' {
        $before = [int] (Invoke-XriRequest '@docs/count').Content
        { Invoke-XriRequest '@docs/count' -Method DELETE -Headers @{ 'X-Key' = 'k' } -WarningAction Stop 3> $null } |
            Should -Throw '*X-Key*'
        [int] (Invoke-XriRequest '@docs/count').Content | Should -Be ($before + 1)
    }

    It "puts an error's body in ErrorDetails, safe to print" {
        $failure = Get-Failure { Invoke-XriRequest '@docs/conflict' -Method PUT }
        $failure.FullyQualifiedErrorId | Should -BeLike 'HttpError,*'
        ($failure.ErrorDetails.Message | ConvertFrom-Json).reason | Assert-Text 'taken<U+001B>'
        $failure.Exception.Response.Headers['Content-Type'] | Assert-Text 'application/json'
        (Get-Failure { Invoke-XriRequest '@docs/page' }).ErrorDetails.Message | Should -BeLike "*HTTP 404*`nNot & found"
    }

    It 'returns an error as the response with -SkipHttpErrorCheck' {
        $response = Invoke-XriRequest '@docs/page' -SkipHttpErrorCheck
        $response.StatusCode | Should -Be 404
        $response.Content | Should -BeLike '<html>*'
    }

    It 'outdates the cache with a write, even under -NoCache' {
        (Invoke-XriRequest '@docs/cached', '@docs/cached').FromCache | Assert-Text 'False', 'True'
        $null = Invoke-XriRequest '@docs/cached' -Method PUT -NoCache
        (Invoke-XriRequest '@docs/cached').FromCache | Should -BeFalse
    }

    It 'shows a download in bytes, and leaves the old file alone when it is stopped' {
        $folder = (New-Item -ItemType Directory "$TestDrive/download").FullName
        Set-Content -LiteralPath "$folder/out" 'old'
        $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $listener.Start()
        $shell = [powershell]::Create().AddCommand('Import-Module').AddArgument($Manifest).AddStatement()
        try {
            $parameters = @{ Xri = "xri://$($listener.LocalEndpoint)/big"; OutFile = "$folder/out"; TimeoutSec = 600 }
            $running = $shell.AddCommand('Invoke-XriRequest').AddParameters($parameters).BeginInvoke()
            $accepting = $listener.AcceptTcpClientAsync()
            $accepting.Wait(120000) | Should -BeTrue
            $bytes = [Text.Encoding]::ASCII.GetBytes("HTTP/1.1 200 OK`r`nContent-Length: 2000`r`n`r`npart")
            $accepting.Result.GetStream().Write($bytes, 0, $bytes.Length)
            do {
                Start-Sleep -Milliseconds 50
                $shown = $shell.Streams.Progress.ReadAll() | Where-Object Activity -Like 'Downloading*'
            } until ($shown -or $running.IsCompleted)
            $shell.Stop()

            @($shown)[-1].StatusDescription | Assert-Text '4 of 2,000 bytes'
            Get-ChildItem -LiteralPath $folder -Force | Get-Content | Assert-Text 'old'
        }
        finally {
            $shell.Dispose()
            $listener.Stop()
        }
    }
}

Describe 'The network parameters' {
    It 'sends -Token and -UserAgent' {
        (Invoke-XriRequest "${hostXri}header/Authorization" -Token $secret -WarningAction Stop).Content | Assert-Text 'Bearer p'
        (Invoke-XriRequest '@docs/header/User-Agent' -UserAgent 'Audit/2').Content | Assert-Text 'Audit/2'
    }

    It 'warns once that a credential goes to a piped host, unless -TrustedOrigin says where it may go' {
        $rows = "${hostXri}a", "${hostXri}b", '@docs/c' | ForEach-Object { [pscustomobject] @{ Xri = $_ } }
        $null = $rows | Invoke-XriRequest -Credential $credential -WarningVariable warnings 3> $null
        @($warnings -match "'127.0.0.1', which came from the pipeline").Count | Should -Be 1
        $null = $rows | Invoke-XriRequest -Credential $credential -TrustedOrigin $site.Uri, $server.Uri -WarningAction Stop
        $null = $rows | Invoke-XriRequest -WarningAction Stop
    }

    It 'sends nothing to a piped host when that warning stops the command' {
        $stranger = Start-XriAuthority
        $rows = '@docs', "$($stranger.Uri)a", "$($stranger.Uri)b" -replace '^http', 'xri'
        { $rows | Resolve-XriAuthority -Root $server.Root -Syntax V2 -Token $secret -WarningAction Stop -ErrorAction Ignore 3> $null } |
            Should -Throw '*came from the pipeline*'
        $stranger.RequestCount | Should -Be 0
    }

    It 'warns that -Proxy wins over -NoProxy' {
        $response = Invoke-XriRequest 'xri://far.test/a' -Proxy $site.Uri -NoProxy -WarningVariable warnings 3> $null
        $response.Content | Assert-Text 'GET | http://far.test/a'
        "$warnings" | Should -BeLike '-Proxy and -NoProxy were both given*'
    }

    It 'ends the call for a bad <Name>, and shows no password' -ForEach @(
        @{ Name = 'Proxy'; Value = 'ftp://u:hunter2@proxy.test' }
        @{ Name = 'Proxy'; Value = 'http://u:hunter2#@proxy.test' }
        @{ Name = 'TrustedOrigin'; Value = 'example.test' }
        @{ Name = 'ProxyResolver'; Value = 'ftp://u:hunter2@resolver.test' }
    ) {
        $bad = @{ $Name = $Value }
        $failure = { @() | Invoke-XriRequest @bad -ErrorAction Ignore } | Should -Throw '*must be a URL*' -PassThru
        "$($failure.Exception) $($failure.TargetObject)" | Should -Not -Match 'hunter2'
    }

    It 'reads certificates from files, and says what is wrong with one' {
        $certificate = New-Certificate
        $pem = '-----BEGIN CERTIFICATE-----', [Convert]::ToBase64String($certificate.RawData), '-----END CERTIFICATE-----'
        Set-Content -LiteralPath "$TestDrive/ca.pem" ($pem + $pem)
        [IO.File]::WriteAllBytes("$TestDrive/ca.cer", $certificate.RawData)

        (Invoke-XriRequest "${hostXri}a" -TrustedCertificate "$TestDrive/ca.pem", "$TestDrive/ca.cer", $certificate).StatusCode |
            Should -Be 200
        { Invoke-XriRequest "${hostXri}a" -Certificate "$TestDrive/ca.cer" } | Should -Throw -ErrorId 'InvalidCertificate,*'
        { Invoke-XriRequest "${hostXri}a" -Certificate "$TestDrive/none.pfx" } | Should -Throw '*Cannot use the certificate*none.pfx*'
        { Invoke-XriRequest "${hostXri}a" -Certificate ('0' * 40) } | Should -Throw '*thumbprint*'
    }
}

Describe 'Clear-XriCache' {
    It 'takes the entries of Get-XriCache, also those that were fetched by URL' {
        $null = Invoke-XriRequest '@docs/cached'
        $null = Get-XriDescriptor -Uri "$($server.Uri)at/.docs"
        $byUrl = @(Get-XriCache | Where-Object { -not $_.Xri })
        ($byUrl | Get-XriCache).Uri | Should -Contain $byUrl[0].Uri

        $byUrl | Clear-XriCache -WhatIf
        @(Get-XriCache | Where-Object { -not $_.Xri }).Count | Should -Be 1
        Get-XriCache | Clear-XriCache
        Get-XriCache | Should -BeNullOrEmpty
    }
}

Describe 'Invoke-XriRequest for many XRIs' {
    It 'reports on each endpoint, <ThrottleLimit> at a time' -ForEach @(@{ ThrottleLimit = 1 }, @{ ThrottleLimit = 4 }) {
        $dead = "127.0.0.1:$(Get-FreePort)/x"
        $rows = '@docs/a', '@docs/conflict', "xri://$dead", '@nobody', '@a b' | ForEach-Object { [pscustomobject] @{ Owner = 'o'; Xri = $_ } } |
            Invoke-XriRequest -AsReport -ThrottleLimit $ThrottleLimit -MaximumRetryCount 0
        $rows[0].PSObject.Properties.Name | Assert-Text 'Owner', 'Xri', 'Syntax', 'ResponseStatus', 'ResponseUri', 'ResponseErrorId', 'ResponseError'
        $rows | ForEach-Object { "$($_.ResponseStatus),$($_.ResponseUri),$($_.ResponseErrorId)" } | Assert-Text @(
            "200,$($site.Uri)a,", "409,$($site.Uri)conflict,HttpError", ",http://$dead,ConnectionFailed", ',,NameNotFound', ',,InvalidXri')
        $rows[1].ResponseError | Should -Match 409
        $rows | Out-String -Width 80 | Should -Match '@docs/conflict +409 .*conflict'
    }

    It 'never shows an authority''s URL as the endpoint''s' {
        $row = Invoke-XriRequest '@docs' -Service other -AsReport
        $row.ResponseErrorId | Assert-Text 'ServiceNotFound'
        $row.ResponseUri | Should -BeNullOrEmpty
    }

    It 'keeps responses and errors in order, each error with its body' {
        $outcomes = '@docs/1', '@docs/conflict', '@docs/2' | Invoke-XriRequest -ThrottleLimit 3 -ErrorAction Continue 2>&1
        $outcomes[0, 2].Content | Assert-Text 'GET | /1', 'GET | /2'
        $outcomes[1].ErrorDetails.Message | Should -Match '"reason"'
    }

    It 'has <Expected> under way with <Options.Count> options' -ForEach @(
        @{ Expected = 1; Options = @{} }
        @{ Expected = 3; Options = @{ ThrottleLimit = 3 } }
    ) {
        $silent = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $silent.Start()
        $xris = 1..9 -replace '^', "xri://$($silent.LocalEndpoint)/"
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Xri, $Options)
                Import-Module $Manifest
                $Xri | Invoke-XriRequest -AsReport @Options
            }).AddParameters(@{ Manifest = $Manifest; Xri = $xris; Options = $Options })
        $null = $shell.BeginInvoke()
        $connections = 1..$Expected | ForEach-Object { $silent.AcceptTcpClientAsync() }
        [Threading.Tasks.Task]::WaitAll([Threading.Tasks.Task[]] $connections, 20000) | Should -BeTrue
        $shell.Stop()
        $silent.Pending() | Should -BeFalse
        $silent.Stop()
    }

    It 'refuses <Message>' -ForEach @(
        @{ Options = @{ AsReport = $true; Method = 'DELETE' }; Message = '-AsReport*DELETE' }
        @{ Options = @{ ThrottleLimit = 2; Method = 'post' }; Message = '-ThrottleLimit*POST' }
        @{ Options = @{ ThrottleLimit = 2; OutFile = 'TestDrive:/many' }; Message = '-ThrottleLimit*-OutFile' }
    ) {
        { Invoke-XriRequest '@docs/a' @Options -ErrorAction Continue } | Should -Throw "$Message*"
    }
}
