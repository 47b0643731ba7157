BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $server = Start-XriAuthority
    $PSDefaultParameterValues = @{ '*-Xri*:Root' = $server.Root }
}

AfterAll { Stop-XriAuthority -All }

Describe 'Resolve-XriAuthority' {
    BeforeEach {
        Clear-XriCache
        $server.ClearRequests()
    }

    It 'walks the sub-segments and completes the endpoints' {
        $result = Resolve-XriAuthority '=example.home/notes?x=1#top'
        $result.LocalAccessUri | Assert-Text 'https://files.example.com/home/notes?x=1', 'https://photos.example.com/home/notes?x=1'
        $result.Mapping | Assert-Text 'xri:=:1:7'
        $result.Steps.SubSegment | Assert-Text '.example', '.home'
    }

    It 'chooses by media type' {
        (Resolve-XriAuthority '=example.home/me' -MediaType image/jpeg).Uri | Assert-Text 'https://photos.example.com/home/me'
    }

    It 'keeps results and errors in the order of the input' {
        Get-Outcome { '=example.home', '=example.nobody', '=a b', '+tag', '(+a)', 'relative', '@example.sales' | Resolve-XriAuthority } | Assert-Text @(
            'https://files.example.com/home/', 'ERROR NameNotFound', 'ERROR InvalidXri', 'ERROR UnknownRoot', 'ERROR SelfReference', 'ERROR RelativeXri', 'https://sales.example.com/')
    }

    It 'names the sub-segment, the URI and the status in an error' {
        $failure = Get-Failure { Resolve-XriAuthority '=example.nobody' }
        $failure.Exception.Message | Should -Match "'\.nobody'.*http://127.*404"
        $failure.Exception.StatusCode | Should -Be 404
    }

    It 'points at -Syntax V2 when an i-name is not found as XRI 1.0' {
        (Get-Failure { Resolve-XriAuthority '=example*home' }).Exception.Message | Should -Match '-Syntax V2'
    }

    It 'ends the call when <Parameter> is no URL' -ForEach @(@{ Parameter = 'Proxy' }, @{ Parameter = 'TrustedOrigin' }) {
        $options = @{ $Parameter = 'localhost:3128'; ErrorAction = 'Continue' }
        { '=a', '=b' | Resolve-XriAuthority @options } | Should -Throw '*must be a URL*'
    }

    It 'fetches each step once for a whole batch' {
        $results = 1..500 | ForEach-Object { "=example.home/$_" } | Resolve-XriAuthority
        $results.Uri | Assert-Text (1..500 | ForEach-Object { "https://files.example.com/home/$_" })
        $server.RequestCount | Should -Be 2
    }

    It 'shows each request with -Verbose' {
        Resolve-XriAuthority '=example.home' -Verbose 4>&1 | Where-Object { $_ -is [Management.Automation.VerboseRecord] } | Should -HaveCount 2
    }

    It 'uses the cache until it is cleared or bypassed' {
        $null = Resolve-XriAuthority '=example.home', '@example.sales'
        (Resolve-XriAuthority '=example.home').Steps.FromCache | Should -Be $true, $true
        (Resolve-XriAuthority '=example.home' -NoCache).Steps.FromCache | Should -Be $false, $false
        Clear-XriCache '=example.home'
        (Get-XriCache).Xri | Sort-Object | Assert-Text 'xri:@example', 'xri:@example.sales'
    }

    It 'takes as -Root <Kind>' -ForEach @(
        @{ Kind = 'a server'; Make = { $server } }
        @{ Kind = 'mirrors, the first of them down'; Make = { @{ '=' = "http://127.0.0.1:$(Get-FreePort)/", $server.Root['='] } } }
        @{ Kind = 'a descriptor'; Make = { @{ '=' = Get-XriDescriptor -Xml "<XRIDescriptor xmlns='xri:`$r.s/XRIDescriptor'><Resolved>=</Resolved><XRIAuthority><URI>$($server.Root['='])</URI></XRIAuthority></XRIDescriptor>" } } }
    ) {
        (Resolve-XriAuthority '=example.home' -Root (& $Make) -MaximumRetryCount 0).Uri | Assert-Text 'https://files.example.com/home/'
    }

    It 'joins a user-relative XRI to the base of *' {
        (Resolve-XriAuthority '*notes' -Root ($server.Root + @{ '*' = '=example.home/' })).Uri | Assert-Text 'https://files.example.com/home/notes'
    }

    It 'refuses plain http under -RequireHttps without asking' {
        Get-Outcome { Resolve-XriAuthority '=example.home' -RequireHttps } | Assert-Text 'ERROR HttpsRequired'
        $server.RequestCount | Should -Be 0
    }

    It 'verifies an XRI 2.0 CanonicalID unless told not to' {
        $result = Resolve-XriAuthority '=example*home' -Syntax Auto
        $result.CanonicalId, $result.CanonicalIdStatus | Assert-Text 'xri://=!1A2B!7', 'Verified'
        (Resolve-XriAuthority '=example*home' -Syntax V2 -SkipCanonicalIdCheck).CanonicalIdStatus | Should -Be Off
    }
}

Describe 'Stopping' {
    BeforeEach {
        # It accepts connections and never answers, so a pipeline that waited for it would run into the test's own deadline.
        $silent = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $silent.Start()
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Root, $First)
                Import-Module $Manifest
                @('=example.home') + (1..5 -replace '^', '@n') | Resolve-XriAuthority -Root $Root -TimeoutSec 3600 | Select-Object -First $First
            }).AddParameters(@{ Manifest = $Manifest; Root = @{ '=' = $server.Root['=']; '@' = "http://$($silent.LocalEndpoint)/" } })
    }

    AfterEach { $silent.Stop() }

    It 'Select-Object -First ends the work' {
        $run = $shell.AddParameter('First', 1).BeginInvoke()
        $run.AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.EndInvoke($run).Uri | Assert-Text 'https://files.example.com/home/'
    }

    It 'Ctrl+C ends the work and closes its connections' {
        $null = $shell.AddParameter('First', 100).BeginInvoke()
        $connection = $silent.AcceptTcpClient()
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        [Threading.Tasks.Task]::WaitAny(@($connection.GetStream().CopyToAsync([IO.Stream]::Null)), 60000) | Should -Be 0
    }
}

Describe 'Test-XriEquivalent -Resolve' {
    It 'believes mutual mappings and verified CanonicalIDs, and nothing else' {
        '=:1:7/a', '=:1:7/b', '@example.sales/a' | Test-XriEquivalent '=example.home/a' -Resolve | Should -Be $true, $false, $false
        Test-XriEquivalent '=example*home' '=!1A2B!7' -Syntax V2 -Resolve | Should -BeTrue
        Test-XriEquivalent '=example.home' '=:1:7' | Should -BeFalse
    }
}
