# The embedded server against real clients. The tests of each are skipped where it is absent.

BeforeDiscovery {
    function Test-Program([string] $Program, [string[]] $Arguments) {
        if ($env:OS -eq 'Windows_NT' -or -not (Get-Command $Program -ErrorAction Ignore)) { return $false }
        $null = & $Program @Arguments 2>&1
        $LASTEXITCODE -eq 0
    }

    if ($env:OS -ne 'Windows_NT') { $env:PATH += ':/usr/sbin' }
    $libraries = @(
        @{ Name = 'python3-openid'; Program = '/usr/bin/python3'; Script = 'discover.py'; IsThere = Test-Program /usr/bin/python3 '-c', 'import openid' }
        @{ Name = 'ruby-openid'; Program = 'ruby'; Script = 'discover.rb'; IsThere = Test-Program ruby '-e', 'require "openid"' }
    )
    $hasCurl = Test-Program curl '--version'
    $hasNginx = Test-Program nginx '-v'
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    $signOn = 'http://specs.openid.net/auth/2.0/signon'
    $rows = @(
        @{ Xri = '=ann'; Type = 'CanonicalId'; Value = '=!1000' }
        @{ Xri = '=ann'; Type = 'LocalAccess'; Value = 'https://id.example.com/ann'; Service = $signOn }
        @{ Xri = '=ann*kid'; Type = 'CanonicalId'; Value = '=!1000!1' }
        @{ Xri = '=ann*kid'; Type = 'LocalAccess'; Value = 'https://id.example.com/kid'; Service = $signOn; LocalId = 'https://kid.example.com/' }
        @{ Xri = '=old'; Type = 'CanonicalId'; Value = '=!2000' }
        @{ Xri = '=old'; Type = 'LocalAccess'; Value = 'https://id.example.com/old'; Service = 'http://openid.net/signon/1.0'; LocalId = 'https://old.example.com/' }
        @{ Xri = '=alias'; Type = 'Ref'; Value = '=ann' }
        @{ Xri = '=ann*(+a/b)'; Type = 'LocalAccess'; Value = 'https://files.example.com/odd' }
    )
}

AfterAll { Stop-XriAuthority -All }

Describe '<Name> through the proxy resolver' -Tag Shipped -ForEach $libraries {
    BeforeAll {
        $other = @(
            @{ Xri = '@firm'; Type = 'CanonicalId'; Value = '@!7' }
            @{ Xri = '@firm'; Type = 'LocalAccess'; Value = 'https://id.example.com/firm'; Service = $signOn }
        ) | Start-XriAuthority -Syntax V2
        $server = $rows | Start-XriAuthority -Syntax V2 -ServeProxy -Root $other.Root

        # Both libraries would send even a loopback request to the environment's web proxy.
        function Invoke-Discovery([string[]] $Names, [string] $Folder) {
            env -u http_proxy -u HTTP_PROXY $Program "$PSScriptRoot/clients/$Script" "$($server.ProxyUri)$Folder" @Names
        }
    }

    It 'discovers i-names, their claimed identifiers and their delegation' -Skip:(-not $IsThere) {
        Invoke-Discovery '=ann', '=ANN*kid', '=old', '@firm' | Assert-Text @(
            'xri://=!1000 https://id.example.com/ann xri://=!1000'
            'xri://=!1000!1 https://id.example.com/kid https://kid.example.com/'
            'xri://=!2000 https://id.example.com/old https://old.example.com/'
            'xri://@!7 https://id.example.com/firm xri://@!7'
        )
    }

    It 'resolves a claimed identifier again' -Skip:(-not $IsThere) {
        Invoke-Discovery '=!1000!1' | Assert-Text 'xri://=!1000!1 https://id.example.com/kid https://kid.example.com/'
    }

    It 'follows a Ref at the URL for OpenID' -Skip:(-not $IsThere) {
        Invoke-Discovery '=alias', '=alias*kid', '@firm', '=nobody' -Folder 'openid/' | Assert-Text @(
            'xri://=!1000 https://id.example.com/ann xri://=!1000'
            'xri://=!1000!1 https://id.example.com/kid https://kid.example.com/'
            'xri://@!7 https://id.example.com/firm xri://@!7'
            'none'
        )
    }

    It 'finds nothing for an unknown name or community' -Skip:(-not $IsThere) {
        Invoke-Discovery '=ann*nobody', '+tag' | Assert-Text 'none', 'none'
        $server.Requests[-1].Error | Should -Match 'No root is known'
    }
}

Describe 'curl' -Tag Shipped -Skip:(-not $hasCurl) {
    It 'revalidates, asks for headers and is redirected, all on one connection' {
        $server = $rows | Start-XriAuthority -Syntax V2 -ServeProxy
        $name = "$($server.Uri)equals/*ann*kid"
        $each = '--silent', '--noproxy', '127.0.0.1', '--output', "$TestDrive/body", '--write-out', '%{http_code} %{num_connects} %{redirect_url}\n'
        $null = curl @each --etag-save "$TestDrive/etag" $name

        curl @each --etag-compare "$TestDrive/etag" $name --next @each --head $name --next @each "$($server.ProxyUri)=ann*(+a%2Fb)/x" |
            Assert-Text '304 1 ', '200 0 ', '302 0 https://files.example.com/odd/x'
    }
}

Describe 'nginx in front' -Tag Shipped -Skip:(-not $hasNginx) {
    BeforeAll {
        $port = Get-FreePort
        $server = $rows | Start-XriAuthority -Syntax V2 -ServeProxy -BaseUri "http://localhost:$port/xri/"
        $folders = 'client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi' | ForEach-Object { "${_}_temp_path temp;" }
        Set-Content -LiteralPath "$TestDrive/nginx.conf" @"
daemon off; master_process off; pid nginx.pid;
events {}
http {
    access_log off; $folders
    server {
        listen 127.0.0.1:$port;
        location /xri/ {
            proxy_pass http://127.0.0.1:$($server.Port);
            proxy_set_header Host `$host;
        }
    }
}
"@
        $nginx = Start-Peer nginx '-p', $TestDrive, '-c', 'nginx.conf', '-e', 'stderr' $port
    }

    AfterAll { if ($nginx) { $nginx.Kill() } }

    It 'passes on requests for the authority and for the proxy resolver' {
        (Resolve-XriAuthority 'xri://=ann*(+a/b)' -Syntax V2 -Root $server.Root).Uri | Assert-Text 'https://files.example.com/odd'
        (Resolve-XriAuthority 'xri://=ann*(+a/b)' -Syntax V2 -ProxyResolver $server.ProxyUri).Uri | Assert-Text 'https://files.example.com/odd'
        $server.Requests.Count | Should -Be 3
    }
}
