BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $zone = Join-Path $Examples 'zone.csv'

    # Saves as many editors do, by renaming a new file over the old one.
    function Save-Zone([string] $Path, [string[]] $Rows) {
        Set-Content -LiteralPath "$Path.new" (@('Xri,Type,Value') + $Rows)
        Move-Item -LiteralPath "$Path.new" $Path -Force
    }
}

AfterAll { Stop-XriAuthority -All }

Describe 'Start-XriAuthority' {
    It 'serves <Kind>' -ForEach @(
        @{ Kind = 'a file'; Start = { Start-XriAuthority $zone } }
        @{ Kind = 'a piped file'; Start = { Get-Item $zone | Start-XriAuthority } }
        @{ Kind = 'CSV rows'; Start = { Import-Csv $zone | Start-XriAuthority } }
        @{ Kind = 'a hashtable'; Start = { @{ Xri = '@example.sales'; Type = 'LocalAccess'; Value = 'https://sales.example.com/' } | Start-XriAuthority } }
    ) {
        $server = & $Start
        (Resolve-XriAuthority '@EXAMPLE.sales' -Root $server.Root).Uri | Assert-Text 'https://sales.example.com/'
        $server.Requests.SubSegment | Assert-Text '.EXAMPLE', '.sales'
    }

    It 'refuses a zone with every bad line named' {
        Set-Content "$TestDrive/bad.csv" 'Xri,Type,Value', '=a b,LocalAccess,http://127.0.0.1/', '=ok,Mapping,=b', '=c,Endpoint,http://127.0.0.1/'
        (Get-Failure { Start-XriAuthority "$TestDrive/bad.csv" }).Exception.Message | Should -Match '(?s)2 mistakes.*Line 2.*Line 4'
    }

    It 'answers as localhost too' {
        $server = Start-XriAuthority
        (Get-XriDescriptor '@example' -Root @{ '@' = "http://localhost:$($server.Port)/at/" }).Resolved | Assert-Text '.example'
    }

    It 'reports a port that is taken' {
        $first = Start-XriAuthority
        $failure = Get-Failure { Start-XriAuthority -Port $first.Port }
        "$($failure.FullyQualifiedErrorId) $failure" | Should -Match '^CannotListen.*Choose another -Port'
    }

    It 'takes its URL from the first -HostName' {
        $server = Start-XriAuthority -HostName xri.example, other.example
        $server.Uri | Assert-Text "http://xri.example:$($server.Port)/"
    }

    It 'shows the warnings of its zone' {
        Set-Content -LiteralPath "$TestDrive/v2.csv" 'Xri,Type,Value', '@acme*sales,LocalAccess,https://s.example.com/'
        $null = Start-XriAuthority "$TestDrive/v2.csv" -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -Match '-Syntax'
    }

    It 'starts, with a warning, when a default gives -Root to every cmdlet' {
        $PSDefaultParameterValues = @{ '*-Xri*:Root' = @{ '@' = 'http://127.0.0.1/' } }
        (Start-XriAuthority -WarningVariable warnings -WarningAction SilentlyContinue).IsRunning | Should -BeTrue
        $warnings | Assert-Text '-Root has no effect without -ServeProxy.'
    }

    It 'refuses <Arguments.Keys>, which could not work' -ForEach @(
        @{ Arguments = @{ HostName = 'http://xri.example/' }; Message = '*is not a host name*' }
        @{ Arguments = @{ Watch = $true }; Message = '*nothing to watch*-Path*' }
    ) {
        { Import-Csv $zone | Start-XriAuthority @Arguments } | Should -Throw $Message
    }

    It 'speaks https with -Certificate, which a proxy resolver can be told to trust' {
        $certificate = New-Certificate
        [IO.File]::WriteAllBytes("$TestDrive/server.pfx", $certificate.Export('Pfx'))

        $server = Start-XriAuthority -Certificate "$TestDrive/server.pfx"
        $proxy = @{ Xri = '@a'; Type = 'Mapping'; Value = '@b' } |
            Start-XriAuthority -ServeProxy -Root $server.Root -RequireHttps -TrustedCertificate $certificate

        $server.Uri | Should -BeLike 'https://127.0.0.1:*'
        (Resolve-XriAuthority '=example*home' -Syntax V2 -ProxyResolver $proxy.ProxyUri).Uri | Assert-Text 'https://files.example.com/home'
    }

    It 'stops with Stop-XriAuthority' {
        $server = Start-XriAuthority
        $server | Stop-XriAuthority
        Get-Outcome { Resolve-XriAuthority '=example' -Root $server.Root -MaximumRetryCount 0 } | Assert-Text 'ERROR ConnectionFailed'
    }

    It 'stops when the module is removed, in that runspace only' {
        $ours = Start-XriAuthority
        $theirs = [powershell]::Create().AddScript({ Import-Module $args[0]; Start-XriAuthority; Remove-Module XriModule }).AddArgument($Manifest).Invoke()[0]
        $ours.IsRunning, $theirs.IsRunning | Should -Be $true, $false
    }
}

Describe '-ServeProxy' {
    It 'resolves the zone for -ProxyResolver, in one request' {
        $server = Start-XriAuthority -ServeProxy
        $result = Resolve-XriAuthority '=example*home/a' -Syntax V2 -ProxyResolver $server.ProxyUri
        $result.Uri, $result.CanonicalId, $server.RequestCount | Assert-Text 'https://files.example.com/home/a', 'xri://=!1A2B!7', 1
    }

    It 'does not use the registered roots' {
        $other = @{ Xri = '+tag'; Type = 'LocalAccess'; Value = 'https://tags.example.com/' } | Start-XriAuthority -Syntax V2
        $null = Register-XriRoot '+' $other.Root['+']
        $server = Start-XriAuthority -ServeProxy
        Get-Outcome { Resolve-XriAuthority '+tag' -Syntax V2 -ProxyResolver $server.ProxyUri } | Assert-Text 'ERROR UnknownRoot'
        $other.RequestCount | Should -Be 0
        $server.Requests[0].Error | Should -Match 'Pass -Root'
        $server.Requests[0].Error | Should -Not -Match 'Register-XriRoot'
    }

    It 'warns that <Problem>' -ForEach @(
        @{ Problem = 'it has nothing to resolve'; Arguments = @{ Syntax = 'V1' }; Warning = 'nothing to resolve.*-Syntax V2' }
        @{ Problem = 'a root hides the zone'; Arguments = @{ Syntax = 'V2'; Root = @{ '=' = 'http://127.0.0.1/' } }; Warning = "starts '=' at the root" }
    ) {
        @{ Xri = '=a'; Type = 'Mapping'; Value = '=b' } | Start-XriAuthority -ServeProxy @Arguments 3>&1 | Select-Object -First 1 | Should -Match $Warning
    }
}

Describe '-Watch' {
    It 'keeps the zone through a broken edit, and takes the next at once' {
        $file = "$TestDrive/watched.csv"
        Save-Zone $file '=a,LocalAccess,https://old.example.com/'
        $server = Start-XriAuthority $file -Watch -WarningAction SilentlyContinue

        Save-Zone $file '=a,Endpoint,https://new.example.com/'
        Wait-Until { $server.ReloadError -match 'Line 2' }
        (Resolve-XriAuthority '=a' -Root $server.Root).Uri | Assert-Text 'https://old.example.com/'

        Save-Zone $file '=a,LocalAccess,https://new.example.com/'
        Wait-Until { -not $server.ReloadError }
        (Resolve-XriAuthority '=a' -Root $server.Root).Uri | Assert-Text 'https://new.example.com/'
    }
}

Describe '-Watch, on a file that keeps its size and times,' {
    It 'sees that it was replaced' -Skip:(Test-Path /System/Library) {
        $file = "$TestDrive/swapped.csv"
        foreach ($name in $file, "$file.new") {
            Set-Content -LiteralPath $name 'Xri,Type,Value', '=a,Mapping,=b'
            [IO.File]::SetCreationTimeUtc($name, [datetime] '2020-01-01')
            [IO.File]::SetLastWriteTimeUtc($name, [datetime] '2020-01-01')
        }
        $server = Start-XriAuthority $file -Watch
        $started = $server.LoadedAt

        Move-Item -LiteralPath "$file.new" $file -Force
        Wait-Until { $server.LoadedAt -ne $started }
        Stop-XriAuthority $server

        $server.ReloadError | Should -BeNullOrEmpty
    }
}

Describe '-Wait' {
    It 'writes each request, tells of reloads, and frees the port when it is stopped' {
        $file = "$TestDrive/service.csv"
        Save-Zone $file '=a,LocalAccess,https://old.example.com/'
        $shell = [powershell]::Create().AddScript({ Import-Module $args[0]; Start-XriAuthority $args[1] -Wait -Watch -ErrorAction Stop })
        $requests = [Management.Automation.PSDataCollection[psobject]]::new()
        $null = $shell.AddArgument($Manifest).AddArgument($file).BeginInvoke($requests.GetType()::new(), $requests)
        try {
            Wait-Until { $shell.Streams.Information.Count }
            $uri = [uri] [regex]::Match($shell.Streams.Information[0], 'http\S+').Value

            Save-Zone $file '=a,Endpoint,https://new.example.com/'
            Wait-Until { $shell.Streams.Warning.Count }
            Save-Zone $file '=a,LocalAccess,https://new.example.com/'
            Wait-Until { $shell.Streams.Information.Count -gt 1 }
            (Resolve-XriAuthority '=a' -Root @{ '=' = "${uri}equals/" }).Uri | Assert-Text 'https://new.example.com/'
            Wait-Until { $requests.Count }
        }
        finally {
            $shell.Stop()
        }

        "$($requests[0].Client) $($requests[0])" | Assert-Text '127.0.0.1 GET /equals/.a 200'
        $shell.Streams.Warning[0].Message | Should -Match 'still being served'
        (Start-XriAuthority -Port $uri.Port).IsRunning | Should -BeTrue
    }

    It 'returns on SIGTERM, so that its script ends well' -Tag Shipped -Skip:($env:OS -eq 'Windows_NT') {
        $port = Get-FreePort
        $log = "$TestDrive/service.log"
        $command = "Import-Module '$Manifest'; Start-XriAuthority -Wait -Port $port *>&1 | ForEach-Object ToString | Add-Content '$log'"
        $program, $options = $PwshCommand + '-NoProfile'
        $service = Start-Peer $program (@($options) + '-Command', $command) $port
        try {
            $null = Get-XriDescriptor '@example' -Root @{ '@' = "http://127.0.0.1:$port/at/" }
            sh -c "kill -TERM $($service.Id)"
            $service.WaitForExit(120000) | Should -BeTrue
        }
        finally {
            $service.Kill()
        }

        $service.ExitCode | Should -Be 0
        Get-Content $log | Select-Object -Skip 1 | Assert-Text 'GET /at/.example 200', 'Stopped after 1 request.'
    }

    It 'reloads on SIGHUP, and ends on SIGTERM though its log is blocked' -Tag Shipped -Skip:($env:OS -eq 'Windows_NT') {
        $port = Get-FreePort
        $file = "$TestDrive/signalled.csv"
        Save-Zone $file '=old,LocalAccess,https://old.example.com/'
        $command = "Import-Module '$Manifest'; Start-XriAuthority '$file' -Wait -Port $port 6> `$null | ForEach-Object { Start-Sleep 1000 }"
        $program, $options = $PwshCommand + '-NoProfile'
        $service = Start-Peer $program (@($options) + '-Command', $command) $port
        try {
            Save-Zone $file '=new,LocalAccess,https://new.example.com/'
            $root = @{ '=' = "http://127.0.0.1:$port/equals/" }
            $null = Get-XriDescriptor '=old' -Root $root
            sh -c "kill -HUP $($service.Id)"
            Wait-Until { Get-XriDescriptor '=new' -Root $root -NoCache -ErrorAction Ignore }

            sh -c "kill -TERM $($service.Id)"
            $service.WaitForExit(120000) | Should -BeTrue
        }
        finally {
            $service.Kill()
        }
    }
}
