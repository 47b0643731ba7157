# Over the real sshd. The tests are skipped where it is absent.

BeforeDiscovery {
    $lacksSshd = $env:OS -eq 'Windows_NT' -or -not (Test-Path /usr/sbin/sshd) -or -not (Get-Command ssh -ErrorAction Ignore)
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$PSScriptRoot/Sshd.ps1"
}

AfterAll { Stop-XriAuthority -All }

# The tests share three workers, and run in order: the last ones kill them.
Describe 'Resolve-XriAuthority -Session (needs openssh-server)' -Tag Process -Skip:$lacksSshd {
    BeforeAll {
        $sshd = Start-Sshd "$TestDrive/ssh"
        $sessions = New-SshSession $sshd 3
        $processIds = $sessions | ForEach-Object { Invoke-Command $_ { $PID } }
        $server = Start-XriAuthority
        $rows = 1..600 | ForEach-Object { [pscustomobject] @{ Xri = "=example.home/$_"; Number = $_ } }

        function Send-Row([scriptblock] $Midway) {
            $server.ClearRequests()
            $rows[0..299]
            & $Midway
            $rows[300..599]
        }
    }

    AfterAll {
        if ($sessions) { Remove-PSSession $sessions }
        if ($sshd) { $sshd.Kill() }
    }

    It 'names each worker that lacks the module or has an old one, before any work' {
        Invoke-Command $sessions[0] { $env:PSModulePath = '' }
        $null = New-Item "$TestDrive/old/XriModule" -ItemType Directory
        New-ModuleManifest "$TestDrive/old/XriModule/XriModule.psd1" -ModuleVersion 1.1.0
        Invoke-Command $sessions[1] { $env:PSModulePath = "$using:TestDrive/old" }
        { '=example' | Resolve-XriAuthority -Root $server.Root -Session $sessions[0, 1] } | Should -Throw -ErrorId 'WorkerUnavailable*' `
            "*(session $($sessions[0].Id)) does not have XriModule*(session $($sessions[1].Id)) has XriModule 1.1.0*"
        $server.RequestCount | Should -Be 0
    }

    Context 'with the module' {
        BeforeAll {
            Invoke-Command $sessions { Get-Module XriModule | Remove-Module; Import-Module $using:Manifest }
        }

        It 'gives the report of a local run, from the registered roots' {
            Register-XriRoot '=' $server.Root['=']
            Invoke-Command $sessions[0] { Register-XriRoot '@' ($using:server).Root['@'] }
            $items = Import-XriInventory "$Examples/inventory.csv"
            $expected = $items | Resolve-XriAuthority -AsReport | ConvertTo-Csv
            $items | Resolve-XriAuthority -AsReport -Session $sessions | ConvertTo-Csv | Assert-Text $expected
            "$expected" | Should -Match '"True","https://files.*UnknownRoot'
        }

        It 'gives the objects and errors of a local run' {
            $zone = Start-Zone '=a,LocalAccess,https://a.example/,,,,V2', '=a,CanonicalId,=!1,,,,V2'
            $options = @{ Root = $zone.Root; Syntax = 'Auto'; NoCache = $true; ErrorAction = 'Continue' }
            $outputs = foreach ($where in @{}, @{ Session = $sessions }) {
                '=a/x', '=nobody', '=a b' | Resolve-XriAuthority @options @where 2>&1 | ForEach-Object {
                    "$($_.GetType()) $_ $($_.FullyQualifiedErrorId) $($_.TargetObject) $($_.Syntax) $($_.CanonicalId) $($_.Steps) $($_.Descriptor.Xml)"
                } | Out-String
            }
            $outputs[1] | Assert-Text $outputs[0]
            $outputs[1] | Should -Match '(?s)XriResolution https://a.example/.*NameNotFound.*InvalidXri'
        }

        It 'takes along <Kind>' -ForEach @(
            @{ Kind = 'a token'; Make = { @{ Token = ConvertTo-SecureString 'key' -AsPlainText -Force } }; Expected = 'Bearer key' }
            @{ Kind = 'a credential'; Make = { @{ Credential = [pscredential]::new('u', (ConvertTo-SecureString 'p' -AsPlainText -Force)) } }; Expected = 'Basic dTpw' }
            @{ Kind = 'the login in a proxy''s URL'; Make = { @{ Proxy = $site.Uri -replace '//', '//u:p@' } }; Expected = 'Basic dTpw' }
        ) {
            $site = Start-Site {
                param($Request, $Response)
                $prefix, $status, $challenge = if ($Request.RawUrl -like 'http*') { 'Proxy-', 407, 'Proxy' } else { '', 401, 'WWW' }
                if (-not ($login = $Request.Headers["${prefix}Authorization"])) {
                    $Response.StatusCode = $status
                    return $Response.AddHeader("$challenge-Authenticate", 'Basic realm="test"')
                }
                "<IdentifierAuthority xmlns='xri:`$r.s/IdentifierAuthority'><Resolved>.a</Resolved><Note xmlns='urn:n'>$login</Note></IdentifierAuthority>"
            }
            $options = & $Make
            $result = Resolve-XriAuthority '=a' -Root @{ '=' = $site.Uri } -Session $sessions @options -WarningVariable warnings 3> $null
            $site.Close()
            $result.Descriptor.Xml | Should -Match $Expected
            "$warnings" | Should -Match 'sends descriptors as text/plain'
        }

        It 'refuses a client certificate by name' {
            { Resolve-XriAuthority '=example' -Session $sessions -Certificate (New-Certificate) } | Should -Throw '-Certificate cannot*private key*'
        }

        It 'shows the workers'' requests with -Verbose' {
            (Resolve-XriAuthority '=example' -Root $server.Root -Session $sessions[0] -NoCache -Verbose 4>&1)[0].Message | Should -Match 'session \d+\): GET http'
        }

        It 'stops the workers'' commands on Ctrl+C, and leaves the sessions open' {
            $silent = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
            $silent.Start()
            $shell = [powershell]::Create().AddScript({
                    param($Manifest, $Root, $Sessions)
                    Import-Module $Manifest
                    '=a' | Resolve-XriAuthority -Root $Root -Session $Sessions -TimeoutSec 3600
                }).AddParameters(@{ Manifest = $Manifest; Root = @{ '=' = "http://$($silent.LocalEndpoint)/" }; Sessions = $sessions })
            $null = $shell.BeginInvoke()
            $connection = $silent.AcceptTcpClientAsync()
            $connection.Wait(60000) | Should -BeTrue
            $shell.Stop()
            [Threading.Tasks.Task]::WaitAny(@($connection.Result.GetStream().CopyToAsync([IO.Stream]::Null)), 60000) | Should -Be 0
            $silent.Stop()
            Invoke-Command $sessions { 'free' } | Assert-Text 'free', 'free', 'free'
        }

        # Without this guard the tests below would crash or hang only now and then, so this one says if PowerShell has changed.
        It 'guards the stream on which a dying ssh would crash or hang PowerShell' {
            $owner = $sessions[0].Runspace
            foreach ($name in 'RunspacePool', 'RemoteRunspacePoolInternal', 'DataStructureHandler', 'TransportManager') {
                $owner = $owner.GetType().GetProperty($name, [Reflection.BindingFlags] 'Instance, Public, NonPublic').GetValue($owner)
            }
            $private = [Reflection.BindingFlags] 'Instance, NonPublic'
            $messages = $owner.GetType().GetField('_messageWriter', $private).GetValue($owner)
            $owner.GetType().GetField('_stdInWriter', $private).GetValue($owner).GetType().Name | Should -Be SshInput
            $messages.GetType().GetField('_writer', $private).GetValue($messages).GetType().Name | Should -Be SshInput
        }

        It 'drops what one thread of PowerShell writes to ssh after another has closed the stream' {
            $type = [XriModule.XriWorkerCommand].Assembly.GetType('XriModule.Commands.Resolution.Remoting.SshInput')
            $stream = [IO.MemoryStream]::new()
            $guard = $type.GetConstructors()[0].Invoke([IO.StreamWriter]::new($stream))
            $guard.WriteLine('a')
            $guard.Dispose()
            $guard.WriteLine('b')
            $guard.Flush()
            [Text.Encoding]::UTF8.GetString($stream.ToArray()) | Assert-Text "a`n"
        }

        It 'gives the share of a worker that <Fate> to the others, with one warning' -ForEach @(
            @{ Fate = 'stalls'; Worker = 0; Signal = 'STOP'; Cause = 'has not answered' }
            @{ Fate = 'dies'; Worker = 1; Signal = 'KILL'; Cause = 'has failed' }
        ) {
            $options = @{ Root = $server.Root; Session = $sessions[$Worker..2]; TimeoutSec = 5; ThrottleLimit = 1; WarningAction = 'SilentlyContinue' }
            $report = Send-Row { Wait-Until { $server.RequestCount -ge 20 } -Seconds 60; sh -c "kill -$Signal $($processIds[$Worker])" } |
                Resolve-XriAuthority -AsReport @options -NoCache -WarningVariable warnings
            Stop-Process $processIds[$Worker] -ErrorAction Ignore
            $report.Number | Should -Be (1..600)
            $report.ResolvedUri | Assert-Text (1..600 -replace '^', 'https://files.example.com/home/')
            $warnings | Should -HaveCount 1
            "$warnings" | Should -Match "session $($sessions[$Worker].Id)\) $Cause"
        }

        It 'ends with an error when no worker is left, so that an export keeps the old file' {
            $file = Join-Path $TestDrive report.csv
            Set-Content $file 'old'
            $ErrorActionPreference = 'Continue'
            {
                Send-Row { Stop-Process $processIds[2] } |
                    & "$Examples/Resolve-InParallel.ps1" -Root $server.Root -Session $sessions[2] -AsReport | Export-XriInventory $file
            } | Should -Throw '*No worker is left*' -ErrorId 'WorkerUnavailable*'
            Get-Content $file | Assert-Text 'old'
        }

        It 'leaves the sessions of dead workers broken, so that they can be removed' {
            Wait-Until { -not ($sessions.State -ne 'Broken') } -Seconds 30
            $sessions.State | Assert-Text 'Broken', 'Broken', 'Broken'
        }

        It 'notices a worker that dies in the middle of a message, and can remove its session' {
            # The pause lets PowerShell read the broken message before it learns that ssh has gone.
            $session = New-SshSession $sshd 1 -Afterwards "echo '<Data Stream'; sleep 1"
            $processId = Invoke-Command $session { Import-Module $using:Manifest; $PID }
            $failure = {
                & { Stop-Process $processId; Start-Sleep -Milliseconds 500; '=example' } | Resolve-XriAuthority -Root $server.Root -Session $session
            } | Should -Throw '*No worker is left*has failed*' -PassThru
            "$failure" | Should -Match 'error processing data|SSH client session has ended'
            Wait-Until { $session.State -eq 'Broken' } -Seconds 30
            $session.State | Should -Be Broken
            Remove-PSSession $session
        }
    }
}
