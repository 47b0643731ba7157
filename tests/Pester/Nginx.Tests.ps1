# Against the real program. The tests are skipped where it is absent.

BeforeDiscovery {
    $onWindows = $env:OS -eq 'Windows_NT'
    if (-not $onWindows) { $env:PATH += ':/usr/sbin' }
    $lacksNginx = $onWindows -or -not (Get-Command nginx -ErrorAction Ignore)
    $lacksIPv6 = try { $probe = [Net.Sockets.TcpListener]::new([ipaddress]::IPv6Loopback, 0); $probe.Start(); $probe.Stop(); $false } catch { $true }
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    function Start-Nginx([string] $Folder, [int] $Port) {
        # Workers that root starts would otherwise run as nobody, who cannot read the test's folder.
        $user = if ((id -u) -eq 0) { 'user root;' }
        Start-Peer nginx '-p', $Folder, '-c', 'nginx.conf', '-e', 'stderr', '-g', "daemon off; $user" $Port
    }

    # Runs an export's nginx.conf with other lines in place of its one include.
    function Start-SharedNginx($Export, [string] $Lines, [int] $Port) {
        $folder = New-Item (Join-Path $TestDrive ([guid]::NewGuid())) -ItemType Directory
        Set-Content "$folder/nginx.conf" ([IO.File]::ReadAllText($Export.NginxConfig).Replace('include xri-site.conf;', $Lines))
        Start-Nginx $folder $Port
    }

    function Stop-Nginx($Process) { if ($Process) { $Process.Kill($true) } }

    # Sends the path exactly as it is spelled, which Invoke-WebRequest would not.
    function Get-Reply([int] $Port, [string] $Path, [string] $Header = 'Accept: */*') {
        $client = [Net.Sockets.TcpClient]::new('127.0.0.1', $Port)
        $request = [Text.Encoding]::ASCII.GetBytes("GET $Path HTTP/1.0`r`n$Header`r`n`r`n")
        $client.GetStream().Write($request, 0, $request.Length)
        [IO.StreamReader]::new($client.GetStream()).ReadToEnd()
        $client.Dispose()
    }

    function New-Row([string] $Xri, $Ttl, [string] $Value = 'https://files.example.com/odd/') {
        @{ Xri = $Xri; Type = 'LocalAccess'; Value = $Value; Ttl = $Ttl; Syntax = [Xri.Engine.XriReference]::Parse($Xri, 'Auto').Syntax }
    }
}

AfterAll { Stop-XriAuthority -All }

Describe 'A static export for <_> under nginx' -ForEach Unix, Windows -Skip:$lacksNginx {
    BeforeAll {
        $odd = '@example.(+a/b?c)', '@example.(mailto:a@example.com)', '@example.a%20b', '@example.100%25', '@example.a;b$c', "@example.$('n' * 300)",
        '(http://example.com/root).child', '@short', 'xri://@short', 'xri://@(+a*(+b!c))', 'xri://@(http://example.com/a)', '@'
        $records = @(Import-Csv (Join-Path $Examples 'zone.csv')) + @($odd | ForEach-Object { New-Row $_ 60 }) +
        (New-Row '@(+a/b)' 0 'https://one.example.com/') + (New-Row '@(+a//b)' 0 'https://two.example.com/') +
        (New-Row 'xri://@($t*ces*X)' 5 'https://upper.example.com/') + (New-Row 'xri://@($t*ces*x)' 6 'https://lower.example.com/') +
        @(1..450 | ForEach-Object { New-Row "+n$_" (10 + $_ % 3) })
        $named = $records | Where-Object { $_.Xri -notlike '+n*' -or $_.Xri -like '+n4?' }
        $port = Get-FreePort
        $export = $records | Export-XriAuthority -Destination (Join-Path $TestDrive "$_ c`$ [site]") -BaseUri "http://127.0.0.1:$port/xri/" -Target $_ 3> $null
        $embedded = $records | Start-XriAuthority
        $nginx = Start-Nginx $export.Destination $port
    }

    AfterAll { Stop-Nginx $nginx }

    It 'resolves as the embedded server does' {
        $xris = $named + @{ Xri = '=EXAMPLE.Home/a?b' }, @{ Xri = '=!1A2B*HOME'; Syntax = 'V2' }, @{ Xri = '=example.nobody' }, @{ Xri = '=example*nobody'; Syntax = 'V2' }
        $fromNginx, $fromEmbedded = foreach ($root in $export.Root, $embedded.Root) {
            , (Get-Outcome { $xris | Resolve-XriAuthority -Root $root -NoCache | Select-Object Xri, LocalAccessUri, Mapping, CanonicalId | ConvertTo-Csv })
        }
        $fromNginx | Assert-Text $fromEmbedded
        $fromNginx -like 'ERROR*' | Assert-Text 'ERROR NameNotFound', 'ERROR NameNotFound'
    }

    It 'says all that the zone says, lifetimes included' {
        $file = Join-Path $TestDrive 'zone.csv'
        $records | Select-Object Xri, Type, Value, Service, MediaType, Ttl, Syntax | Export-Csv $file -NoTypeInformation -Encoding UTF8
        Test-XriAuthority -Zone $file -Root $export.Root -Detailed | Where-Object Severity -GE Warning | Should -BeNullOrEmpty
    }

    It 'gives <Path> the lifetime of its name' -ForEach @(
        '.short', '%2Eshort', '.%73hort', '.SHort', '.short?x=1', '/.short', '*short', '%2Ashort', '*short*more' | ForEach-Object { @{ Path = $_ } }
    ) {
        Get-Reply $port "/xri/at/$Path" | Should -Match '(?s)^HTTP/1.1 200.*Cache-Control: max-age=60\r'
    }

    It 'answers the lookahead request <Path> for its first sub-segment' -ForEach @(
        @{ Path = 'equals/*example*home'; Query = '*example' }
        @{ Path = 'equals/!1A2B!7*(a%2Fb)'; Query = '!1a2b' }
        @{ Path = 'at/*(+a*(+b!c))*d'; Query = '*(+a*(+b!c))' }
        @{ Path = 'at/*(http:%2F%2Fexample.com%2Fa)!1'; Query = '*(http://example.com/a)' }
    ) {
        Get-Reply $port "/xri/$Path" | Should -Match "(?s)application/xrds\+xml.*<Query>$([regex]::Escape($Query))</Query>"
    }

    It 'gives the unknown XRI 2.0 name <_> status 222' -ForEach '*nobody', '!9*a', "*$('A' * 40)", '*(no%2Fbody)' {
        Get-Reply $port "/xri/equals/$_" | Should -Match '(?s)^HTTP/1.1 200.*application/xrds\+xml.*no-cache.*<ServerStatus code="222"'
    }

    It 'does not confirm a cached descriptor of a name that has gone' {
        $time = [regex]::Match((Get-Reply $port '/xri/equals/*nobody'), 'Last-Modified: (.*)\r').Groups[1].Value
        Get-Reply $port '/xri/equals/*nobody' "If-Modified-Since: $time" | Should -Match '^HTTP/1.1 200'
    }

    It 'serves nothing but descriptors: <_>' -ForEach 'nginx.conf', 'xri-site.conf', '.xri-export', 'equals/', 'nowhere/*a', '_send/1/at/.short', '_find/at/.short', 'at/.a/../../nginx.conf' {
        Get-Reply $port "/xri/$_" | Should -Match '^HTTP/1.1 404'
    }
}

Describe 'Two exports in one nginx' -Skip:$lacksNginx {
    BeforeAll {
        function Export-Zone([string] $Name, [string] $BaseUri) {
            $rows = (New-Row '=a' 60 "https://$Name.example.com/"), (New-Row "=(+a/$('b' * 200))"), (New-Row '=c')
            $rows | Export-XriAuthority -Destination (Join-Path $TestDrive $Name) -BaseUri $BaseUri 3> $null
        }

        function Assert-BothServe($Exports) {
            $Exports | ForEach-Object { (Resolve-XriAuthority '=a' -Root $_.Root -NoCache).Uri } | Assert-Text 'https://one.example.com/', 'https://two.example.com/'
        }
    }

    BeforeEach { $port = Get-FreePort }

    AfterEach { Stop-Nginx $nginx }

    It 'have a host each, after a map of the operator''s' {
        $exports = (Export-Zone one "http://127.0.0.1:$port/"), (Export-Zone two "http://localhost:$port/")
        $nginx = Start-SharedNginx $exports[0] "map `$uri `$mine { a b; } include $($exports[0].NginxSiteConfig); include $($exports[1].NginxSiteConfig);" $port
        Assert-BothServe $exports
    }

    It 'share a host with each other, and with a site whose headers they keep' {
        $exports = (Export-Zone one "http://127.0.0.1:$port/"), (Export-Zone two "http://127.0.0.1:$port/two/")
        $includes = $exports | ForEach-Object { "include $($_.NginxLocationsConfig);" }
        $nginx = Start-SharedNginx $exports[0] "server { listen 127.0.0.1:$port; add_header X-Site yes; $includes location / { return 200 home; } }" $port
        Assert-BothServe $exports
        Get-Reply $port /index.html | Should -Match 'home$'
        Get-Reply $port /two/equals/.a | Should -Match 'X-Site: yes'
    }

    It 'listen on IPv4 and IPv6' -Skip:$lacksIPv6 {
        $exports = (Export-Zone one "http://127.0.0.1:$port/"), (Export-Zone two "http://[::1]:$port/")
        $nginx = Start-SharedNginx $exports[0] "include $($exports[1].NginxSiteConfig); include $($exports[0].NginxSiteConfig);" $port
        Assert-BothServe $exports
    }
}
