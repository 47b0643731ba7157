# Against the real program. The tests are skipped where it is absent.

BeforeDiscovery {
    $onWindows = $env:OS -eq 'Windows_NT'
    if (-not $onWindows) { $env:PATH += ':/usr/sbin' }
    $lacksSquid = $onWindows -or -not (Get-Command squid -ErrorAction Ignore)
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
}

AfterAll { Stop-XriAuthority -All }

Describe 'Through Squid' -Skip:$lacksSquid {
    BeforeAll {
        $port = Get-FreePort
        Set-Content -LiteralPath "$TestDrive/squid.conf" @"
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
        if ($squid) { $squid.Kill($true) }
        if ($site) { $site.Close() }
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
