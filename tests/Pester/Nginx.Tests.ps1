# Against the real program. The tests are skipped where it is absent.

BeforeDiscovery {
    if (-not $IsWindows) { $env:PATH += ':/usr/sbin' }
    $lacksNginx = $IsWindows -or -not (Get-Command nginx -ErrorAction Ignore)
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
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
