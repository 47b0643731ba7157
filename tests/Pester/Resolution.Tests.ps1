BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $server = Start-XriAuthority
    $PSDefaultParameterValues = @{ 'Resolve-Xri*:Root' = $server.Root; 'Test-Xri*:Root' = $server.Root }
}

AfterAll { Stop-XriAuthority -All }

Describe 'Resolve-XriAuthority' {
    BeforeEach {
        Clear-XriCache
        $server.ClearRequests()
    }

    It 'resolves the sub-segments and completes the endpoints' {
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

    It 'advises <Cure> for <Xri>' -ForEach @(
        @{ Xri = '=example*home'; Cure = '-Syntax V2' }
        @{ Xri = '=nobody'; Cure = '-Syntax V2' }
        @{ Xri = '!!1001'; Cure = '-Syntax V2' }
        @{ Xri = 'relative'; Cure = 'Join-Xri' }
    ) {
        (Get-Failure { Resolve-XriAuthority $Xri -WarningAction Ignore }).Exception.Message | Should -Match $Cure
    }

    It 'takes its own error records, to retry them' {
        $failures = Get-Failure { '=example.home', '@example.sales' | Resolve-XriAuthority -Root @{ '=' = $server.Root['='] } }
        ($failures | Resolve-XriAuthority).Uri | Assert-Text 'https://sales.example.com/'
    }

    It 'keeps -PipelineVariable with its result under -ThrottleLimit 1' {
        1..20 | ForEach-Object { "=example.home/$_" } -PipelineVariable row |
            Resolve-XriAuthority -ThrottleLimit 1 -NoCache |
            ForEach-Object { $row -ceq $_.Xri } | Should -Be (@($true) * 20)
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
        $result = Resolve-XriAuthority '*notes' -Root ($server.Root + @{ '*' = 'xri:=example.home/' })
        $result.Xri, $result.TargetXri, $result.Uri | Assert-Text '*notes', 'xri:=example.home/notes', 'https://files.example.com/home/notes'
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

Describe 'Resolve-XriAuthority -AsReport' {
    It 'gives one row for each input, in order, and no error' {
        $inputs = '=example.home', '=example.nobody', '=a b', '', '=example', '=example.home', [pscustomobject] @{ Name = 'x' }
        $rows = $inputs | Resolve-XriAuthority -AsReport -ErrorAction Stop
        $rows | ForEach-Object { "$($_.Xri),$($_.IsResolved),$($_.ResolvedUri),$($_.ResolutionErrorId)" } | Assert-Text @(
            '=example.home,True,https://files.example.com/home/,'
            '=example.nobody,False,,NameNotFound'
            '=a b,False,,InvalidXri'
            ',False,,EmptyInput'
            '=example,True,,'
            '=example.home,True,https://files.example.com/home/,'
            ',False,,InvalidInput'
        )
        $rows[1].ResolutionError | Should -Match '404.*-Syntax V2'
    }

    It 'keeps the columns of <Kind>' -ForEach @(
        @{ Kind = 'text'; Make = { '=example' }; Columns = 'Xri', 'Syntax' }
        @{ Kind = 'a row'; Make = { [pscustomobject] @{ Owner = 'a'; Xri = '=example' } }; Columns = 'Owner', 'Xri', 'Syntax' }
        @{ Kind = 'a dictionary'; Make = { [ordered] @{ Xri = '=example'; Owner = 'a' } }; Columns = 'Xri', 'Owner', 'Syntax' }
        @{ Kind = 'a resolution, without its objects'; Make = { Resolve-XriAuthority '=example' }; Columns = 'Xri', 'Syntax' }
        @{ Kind = 'a report, once'; Make = { Resolve-XriAuthority '=example' -AsReport }; Columns = 'Xri', 'Syntax' }
    ) {
        $row = & $Make | Resolve-XriAuthority -AsReport
        $row.PSObject.Properties.Name | Assert-Text ($Columns + 'IsResolved', 'ResolvedUri', 'ResolutionErrorId', 'ResolutionError', 'ResolvedCanonicalId')
        $row.IsResolved | Should -BeTrue
    }

    It 'pairs each result with its own row, although the script reuses one object' {
        $item = [pscustomobject] @{ Xri = ''; Number = 0 }
        $rows = 1..300 | ForEach-Object { $item.Xri = "=example.home/$_"; $item.Number = $_; $item } | Resolve-XriAuthority -AsReport -NoCache
        $rows.Number | Should -Be (1..300)
        $rows.ResolvedUri | Assert-Text (1..300 -replace '^', 'https://files.example.com/home/')
    }

    It 'carries an inventory, broken rows too, through a file and a retry' {
        $items = Import-XriInventory (Join-Path $Examples 'inventory.csv')
        $file = Join-Path $TestDrive 'report.csv'
        $items | Resolve-XriAuthority -AsReport -Root @{ '=' = $server.Root['='] } | Export-XriInventory $file
        $first = Import-XriInventory $file
        $first.Owner | Assert-Text $items.Owner
        $first[3].ResolutionErrorId | Assert-Text 'UnknownRoot'

        $second = $first | Resolve-XriAuthority -AsReport
        $second.IsResolved | Should -Be $items.IsValid
        $second[3].ResolutionErrorId | Should -BeNullOrEmpty
    }

    It 'exports the same file whether or not a script sees the rows on their way' {
        $inventory = Join-Path $Examples 'inventory.csv'
        Import-XriInventory $inventory | Resolve-XriAuthority -AsReport | Export-XriInventory "$TestDrive/direct.csv"
        Import-XriInventory $inventory | ForEach-Object { $_ } | Resolve-XriAuthority -AsReport | ForEach-Object { $_ } | Export-XriInventory "$TestDrive/seen.csv"
        Get-Content "$TestDrive/direct.csv" | Assert-Text (Get-Content "$TestDrive/seen.csv")
        Get-Content "$TestDrive/direct.csv" -TotalCount 1 | Should -Match '"SourceFile","Owner",.*"ResolvedCanonicalId"$'
    }

    It 'gives a broken row its own cause, as <Kind>' -ForEach @(
        @{ Kind = 'an item'; Copy = { $_ } }
        @{ Kind = 'a row of CSV'; Copy = { $_ | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv } }
        @{ Kind = 'a row of an earlier report'; Copy = { $_ | Resolve-XriAuthority -AsReport } }
    ) {
        Set-Content "$TestDrive/broken.csv" 'Xri,Owner', 'xri:@example/annual report,a', 'N/A,b', ',c', '#NAME?,d'
        $items = Import-XriInventory "$TestDrive/broken.csv" -WarningAction Ignore
        $rows = $items | ForEach-Object $Copy | Resolve-XriAuthority -AsReport
        $rows.ResolutionErrorId | Assert-Text 'InvalidXri', 'RelativeXri', 'EmptyInput', 'InvalidXri'
        $rows.ResolutionError | Assert-Text $items.Error
    }

    It 'resolves a broken row that was given an XRI' {
        $item = 'N/A' | ConvertTo-XriInventory -WarningAction Ignore | Add-Member Xri '=example.home' -Force -PassThru
        ($item | Resolve-XriAuthority -AsReport).ResolvedUri | Assert-Text 'https://files.example.com/home/'
    }

    It 'gives an item the canonical form and the key that it has by itself' {
        $item = '=Example.Home/./Notes' | ConvertTo-XriInventory
        $item.Key | Should -Not -BeExactly $item.Canonical
        $row = $item | Resolve-XriAuthority -AsReport
        $row.IsResolved, $row.Canonical, $row.Key, $row.Uri | Assert-Text 'True', $item.Canonical, $item.Key, $item.Uri
    }

    It 'has a CanonicalID only if it was verified' {
        (Resolve-XriAuthority '=example*home' -Syntax V2 -AsReport).ResolvedCanonicalId | Assert-Text 'xri://=!1A2B!7'
        (Resolve-XriAuthority '=example*home' -Syntax V2 -AsReport -SkipCanonicalIdCheck).ResolvedCanonicalId | Should -BeNullOrEmpty
    }

    It 'keeps text that could be either version open until it resolves' {
        $zone = Start-Zone '=two,LocalAccess,https://two.example.com/,,,,V2'
        $failed = Resolve-XriAuthority '=two' -Syntax Auto -Root @{ '@' = $zone.Uri } -AsReport
        $retried = $failed | Resolve-XriAuthority -Root $zone.Root -AsReport
        $failed.Syntax, $retried.Syntax, $retried.IsResolved | Assert-Text 'Auto', 'V2', 'True'
    }

    It 'has a view that fits 80 columns' {
        '=example.home', '=a b' | Resolve-XriAuthority -AsReport | Out-String -Width 80 |
            Should -Match '(?s)True +https://files.example.com/home/.*False +InvalidXri'
    }
}

Describe 'Real XRIs of both versions, with only the preference set' {
    BeforeAll {
        $XriSyntaxPreference = 'Auto'
        $zone = Start-Zone @(
            'xri://@openmdx*org.example.account1,LocalAccess,https://crm.example.com/two'
            'xri:@openmdx:a.b,LocalAccess,https://crm.example.com/one/'
            'xri://=!91F2.8153.F600.AE24,LocalAccess,https://id.example.com/number'
            'xri://=example,LocalAccess,https://id.example.com/name'
        )
        $xris = @(
            'xri://@openmdx*org.example.account1/provider/P/segment/S/account/($t*ces*X%2B1)'
            'xri:@openmdx:a.b/c'
            '=!91F2.8153.F600.AE24'
            '=example'
        )
        $WarningPreference = 'Stop'
    }

    It 'convert' {
        ($xris | ConvertTo-Xri).Syntax | Assert-Text 'V2', 'V1', 'V2', 'V1'
        ($xris | ConvertTo-Xri -Canonical).Xri | Assert-Text $xris[0], $xris[1], 'xri://=!91f2.8153.f600.ae24', 'xri:=example'
        ($xris | ConvertTo-XriUri | ConvertFrom-XriUri).Xri | Assert-Text $xris[0], $xris[1], 'xri://=!91F2.8153.F600.AE24', 'xri:=example'
    }

    It 'compare' {
        $xris | Test-XriEquivalent 'xri://=example' | Should -Be $false, $false, $false, $true
        $xris | Test-XriEquivalent $xris[0].Replace('X%2B', 'x%2B') | Should -Be $false, $false, $false, $false
        $xris | ForEach-Object { Test-XriEquivalent $_ (ConvertTo-Xri $_ -Canonical) } | Should -Be $true, $true, $true, $true
    }

    It 'resolve' {
        $results = $xris | ConvertTo-Xri | Resolve-XriAuthority -Root $zone.Root
        $results.Syntax | Assert-Text 'V2', 'V1', 'V2', 'V2'
        $results.Uri | Assert-Text @(
            'https://crm.example.com/two/provider/P/segment/S/account/($t*ces*X%252B1)'
            'https://crm.example.com/one/c'
            'https://id.example.com/number'
            'https://id.example.com/name'
        )
    }
}

Describe 'Refs in a zone' {
    BeforeAll {
        $XriSyntaxPreference = 'V2'
        $zone = Start-Zone '=a,Ref,=x', '=a,Ref,=y', '=x,CanonicalId,=!1', '=y*kid,LocalAccess,https://kid.example.com/home'
    }

    It 'are backed up over' {
        (Resolve-XriAuthority '=a*kid' -Root $zone.Root).Uri | Assert-Text 'https://kid.example.com/home'
    }

    It 'count for Test-XriEquivalent -Resolve' {
        '=x', '=y' | Test-XriEquivalent '=a' -Resolve -Root $zone.Root | Should -Be $true, $false
    }
}

Describe 'Stopping' {
    BeforeEach {
        # It accepts connections and never answers, so a pipeline that waited for it would run into the test's own deadline.
        $silent = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $silent.Start()
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Root, $First, $Xri = @('=example.home') + (1..5 -replace '^', '@n'))
                Import-Module $Manifest
                $Xri | Resolve-XriAuthority -Root $Root -TimeoutSec 3600 | Select-Object -First $First
            }).AddParameters(@{ Manifest = $Manifest; Root = @{ '=' = $server.Root['=']; '@' = "http://$($silent.LocalEndpoint)/" } })
    }

    AfterEach { $silent.Stop() }

    It 'Select-Object -First ends the work' {
        $run = $shell.AddParameter('First', 1).BeginInvoke()
        $run.AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.EndInvoke($run).Uri | Assert-Text 'https://files.example.com/home/'
    }

    It 'takes no more input while requests are queueing for a connection' {
        $taken = [Collections.Generic.List[int]]::new()
        $options = @{ Root = @{ '@' = "http://$($silent.LocalEndpoint)/" }; ThrottleLimit = 2; TimeoutSec = 3; ErrorAction = 'Stop' }
        { 1..5000 | ForEach-Object { $taken.Add($_); "@n$_" } | Resolve-XriAuthority @options } | Should -Throw "*'@n1'*"
        $taken.Count | Should -BeLessThan 5000
    }

    It 'goes on past thousands of XRIs that wait for one step' {
        $server.ClearRequests()
        Clear-XriCache
        $null = $shell.AddParameters(@{ First = 1; Xri = (1..3000 -replace '^', '@slow/') + '=example' }).BeginInvoke()
        Wait-Until { $server.RequestCount -gt 0 } -Seconds 60
        $shell.Stop()
        $server.RequestCount | Should -Be 1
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
