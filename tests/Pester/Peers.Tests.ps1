# Against real programs. Each test is skipped where its program is absent.

BeforeDiscovery {
    if (-not $IsWindows) { $env:PATH += ':/usr/sbin' }
    $lacksNginx, $lacksSquid = 'nginx', 'squid' | ForEach-Object { $IsWindows -or -not (Get-Command $_ -ErrorAction Ignore) }
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    function Start-Peer([string] $Program, [string[]] $Arguments, [int] $Port) {
        $process = [Diagnostics.Process]::Start($Program, $Arguments)
        while (-not $process.HasExited) {
            try { [Net.Sockets.TcpClient]::new('127.0.0.1', $Port).Dispose(); return $process } catch { Start-Sleep -Milliseconds 50 }
        }
        throw "$Program ended with exit code $($process.ExitCode)."
    }
}

AfterAll { Stop-XriAuthority -All }

Describe 'A static export for <_> under nginx' -ForEach Unix, Windows -Skip:$lacksNginx {
    BeforeAll {
        $records = @(Import-Csv (Join-Path $Examples 'zone.csv')) + @(
            '@example.(+a/b?c)', '@example.(mailto:a@example.com)', '@example.a%20b', '@example.100%25', '@example.a;b$c', "@example.$('n' * 300)",
            '(http://example.com/root).child' | ForEach-Object { @{ Xri = $_; Type = 'LocalAccess'; Value = 'https://files.example.com/odd/'; Ttl = 60 } })
        $port = Get-FreePort
        $export = $records | Export-XriAuthority -Destination "TestDrive:/$_ site" -BaseUri "http://127.0.0.1:$port/xri/" -Target $_ 3> $null
        $embedded = $records | Start-XriAuthority

        # Workers that root starts would otherwise run as nobody, who cannot read the test's folder.
        $user = (id -u) -eq 0 ? 'user root;' : ''
        $nginx = Start-Peer nginx '-p', $export.Destination, '-c', $export.NginxConfig, '-e', 'stderr', '-g', "daemon off; $user" $port
    }

    AfterAll { ${nginx}?.Kill($true) }

    It 'resolves as the embedded server does' {
        $xris = $records + @{ Xri = '=EXAMPLE.Home/a?b' }, @{ Xri = '=example.nobody' }, @{ Xri = '=example*nobody'; Syntax = 'V2' }
        $fromNginx, $fromEmbedded = foreach ($root in $export.Root, $embedded.Root) {
            , (Get-Outcome { $xris | Resolve-XriAuthority -Root $root -NoCache | Select-Object Xri, LocalAccessUri, Mapping, CanonicalId | ConvertTo-Csv })
        }
        $fromNginx | Assert-Text $fromEmbedded
        $fromNginx -like 'ERROR*' | Assert-Text 'ERROR NameNotFound', 'ERROR NameNotFound'
    }

    It 'passes the audit' {
        $records | Test-XriAuthority -Root $export.Root -Detailed | Where-Object Severity -GE Warning | Should -BeNullOrEmpty
    }

    It 'gives each name its own lifetime' {
        (Invoke-WebRequest (Get-XriDescriptor '@example.sales' -Root $export.Root).Source).Headers['Cache-Control'] | Should -Match 'max-age=300$'
    }

    It 'serves nothing but descriptors' {
        'nginx.conf', 'xri-site.conf', '.xri-export', 'equals/' | ForEach-Object { (Invoke-WebRequest "$($export.Uri)$_" -SkipHttpErrorCheck).StatusCode } | Should -Be 404, 404, 404, 404
    }
}

Describe 'Through Squid' -Skip:$lacksSquid {
    BeforeAll {
        $port = Get-FreePort
        Set-Content TestDrive:/squid.conf @"
http_port 127.0.0.1:$port
acl loopback dst 127.0.0.1
http_access allow loopback
http_access deny all
visible_hostname test-proxy
dns_nameservers 127.0.0.1
pinger_enable off
pid_filename none
access_log none
cache_log /dev/null
netdb_filename none
"@
        $squid = Start-Peer squid '-N', '-n', "xri$port", '-f', "$TestDrive/squid.conf" $port
        $proxy = "http://127.0.0.1:$port"
        $site = Start-Site { $args[0].Headers['Via'] }
        $server = Start-Zone "@docs.(+a/b),LocalAccess,$($site.Uri)"
    }

    AfterAll {
        ${squid}?.Kill($true)
        ${site}?.Close()
    }

    It 'a request reaches its endpoint, and sub-segments arrive as they were sent' {
        (Invoke-XriRequest '@docs.(+a/b)/c' -Root $server.Root -Proxy $proxy).Content | Should -Match 'test-proxy'
        $server.Requests.SubSegment | Assert-Text '.docs', '.(+a%2Fb)'
    }

    It 'descriptors are cached by the proxy too, which -NoCache gets past' {
        $null = Resolve-XriAuthority '@docs.(+a/b)' -Root $server.Root -Proxy $proxy
        Clear-XriCache
        $server.ClearRequests()
        (Resolve-XriAuthority '@docs.(+a/b)' -Root $server.Root -Proxy $proxy).Uri | Assert-Text $site.Uri
        $server.RequestCount | Should -Be 0
        $null = Resolve-XriAuthority '@docs.(+a/b)' -Root $server.Root -Proxy $proxy -NoCache
        $server.RequestCount | Should -Be 2
    }
}
