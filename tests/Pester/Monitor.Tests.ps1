BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $intended = Join-Path $PSScriptRoot '../Data/zones/monitor-zone.csv'
    $published = Join-Path $PSScriptRoot '../Data/zones/monitor-published.csv'
}

AfterAll { Stop-XriAuthority -All }

Describe 'Test-XriAuthority -Zone' {
    BeforeAll {
        function New-ZoneFile([string[]] $Rows) {
            $file = Join-Path $TestDrive "$([guid]::NewGuid()).csv"
            Set-Content -LiteralPath $file (@('Xri,Type,Value,Service,Ttl,Priority') + $Rows)
            $file
        }

        function Get-Difference([string[]] $Zone, [string[]] $Live) {
            $server = Start-XriAuthority (New-ZoneFile $Live) -Syntax Auto
            Test-XriAuthority -Zone (New-ZoneFile $Zone) -Syntax Auto -Root $server.Root -Detailed | Where-Object Check -Like 'Zone*' | ForEach-Object ToString
        }
    }

    It 'gives one answer for the whole zone' {
        Test-XriAuthority -Zone $intended -Root (Start-XriAuthority $intended).Root -FailOn Warning | Assert-Text 'True'
        Test-XriAuthority -Zone $intended -Root (Start-XriAuthority $published).Root | Assert-Text 'False'
    }

    It 'leaves out the columns that the server ignores' {
        $zone = New-ZoneFile 'xri://=a,LocalAccess,urn:a,,,2', 'xri://=a,LocalAccess,urn:b,,,1'
        $server = Start-XriAuthority $zone -Syntax V2 -IgnoreColumn Priority
        Test-XriAuthority -Zone $zone -Syntax V2 -Root $server.Root | Assert-Text 'False'
        Test-XriAuthority -Zone $zone -Syntax V2 -Root $server.Root -IgnoreColumn Priority | Assert-Text 'True'
    }

    It 'finds all that a wrong authority has wrong' {
        $findings = Test-XriAuthority -Zone $intended -Root (Start-XriAuthority $published).Root -Detailed | Where-Object Severity -EQ Error
        $findings | ForEach-Object { "$($_.Xri) $($_.Message)" } | Assert-Text @(
            "xri:@acme.sales The endpoint 'https://extra.example.com/' is not in the zone."
            "xri:@acme.old The endpoint 'https://x.example.com/' is not in the zone."
            "xri:@acme.old The mapping 'xri:@acme.new' is missing."
            "xri:@acme.new The mapping 'xri:@acme.old' is missing."
            "xri:@acme.lab The next authority 'http://127.0.0.1:38479/lab/' is missing."
            "xri:@acme.lab The next authority 'http://127.0.0.1:38478/WRONG/' is not in the zone."
        )
    }

    It 'finds <Finding>' -ForEach @(
        @{ Zone = '=a,LocalAccess,urn:a'; Live = '=b,LocalAccess,urn:a'; Finding = 'Error ZoneName: *does not resolve*404*' }
        @{ Zone = '=a,LocalAccess,urn:a,+x'; Live = '=a,LocalAccess,urn:a,+y'; Finding = "Error ZoneEndpoint: *(service 'xri:+y'), but the zone says*'xri:+x')." }
        @{ Zone = '=a,LocalAccess,urn:a', '=a,LocalAccess,urn:b'; Live = '=a,LocalAccess,urn:b', '=a,LocalAccess,urn:a'; Finding = "Error ZoneEndpoint: *'urn:b' comes before*" }
        @{ Zone = 'xri://=a,LocalAccess,urn:a,,,1'; Live = 'xri://=a,LocalAccess,urn:a,,,2'; Finding = 'Error ZoneEndpoint: *priority 1.' }
        @{ Zone = '=,LocalAccess,urn:a'; Live = '=,LocalAccess,urn:a', '=,LocalAccess,urn:b'; Finding = "Error ZoneEndpoint: *'urn:b' is not in the zone." }
        @{ Zone = '=a.b,LocalAccess,urn:a'; Live = '=a.b,LocalAccess,urn:a', '=a,LocalAccess,urn:b'; Finding = "Warning ZoneEndpoint: *'urn:b' is not in the zone." }
        @{ Zone = 'xri://=a,LocalAccess,urn:a'; Live = 'xri://=a,LocalAccess,urn:a', 'xri://=a,CanonicalId,=!1'; Finding = 'Error ZoneMapping: The CanonicalID*not in the zone.' }
        @{ Zone = '=a,LocalAccess,urn:a'; Live = '=a,LocalAccess,urn:a', '=a.b,LocalAccess,urn:a'; Finding = 'Error ZoneDelegation: The next authority*not in the zone.' }
        @{ Zone = 'xri://=a,Ref,=x'; Live = 'xri://=a,Ref,=x', 'xri://=a,Ref,=y'; Finding = "Error ZoneDelegation: The Ref 'xri://=y' is not in the zone." }
        @{ Zone = '=a,LocalAccess,urn:a,,60'; Live = '=a,LocalAccess,urn:a'; Finding = "Error ZoneLifetime: The lifetime is 3600 seconds, but the zone's Ttl is 60." }
        @{ Zone = '=a,Expires,2130-01-01'; Live = '=a,Expires,2131-01-01'; Finding = "Error ZoneLifetime: The Expires is '2131*" }
    ) {
        $found = @(Get-Difference $Zone $Live)
        $found.Count | Should -Be 1
        $found[0] | Should -BeLike $Finding
    }

    It 'takes other spellings for the same' {
        Get-Difference '=A,LocalAccess,http://a/b,+X', '=a,Mapping,=B', '=a,Mapping,=c' '=a,LocalAccess,http://a/b/,+x', '=a,Mapping,=c', '=a,Mapping,xri:=b' | Should -BeNullOrEmpty
    }

    It 'takes a delegation that is written as an endpoint for what it is' {
        $row = 'xri://=a,LocalAccess,http://127.0.0.1/,xri://$res*auth*($v*2.0),,1'
        Get-Difference $row $row | Should -BeNullOrEmpty
    }

    It 'asks every mirror' {
        $mirrors = 60, 3600 | ForEach-Object { (Start-XriAuthority (New-ZoneFile "=a,LocalAccess,urn:a,,$_")).Root['='] }
        $findings = Test-XriAuthority -Zone (New-ZoneFile '=a,LocalAccess,urn:a,,60') -Root @{ '=' = $mirrors } -Detailed
        ($findings | Where-Object Check -EQ ZoneLifetime).Uri | Assert-Text "$($mirrors[1]).a"
    }

    It 'only warns of a Ref that leads out of the zone and fails there' {
        $file = New-ZoneFile 'xri://=a,Ref,@elsewhere'
        $root = (Start-XriAuthority $file -Syntax V2).Root
        'Error', 'Warning' | ForEach-Object { Test-XriAuthority -Zone $file -Syntax V2 -Root $root -FailOn $_ } | Assert-Text 'True', 'False'
    }
}

Describe 'The monitoring suite in examples/' -Tag Process {
    BeforeAll {
        $run = {
            param($Pester, $Manifest, $Suite, $Zone, $Published)
            Import-Module $Pester, $Manifest
            $data = if ($Zone) { @{ Zone = $Zone; Root = (Start-XriAuthority $Published).Root } } else { @{} }
            $result = Invoke-Pester -Container (New-PesterContainer -Path $Suite -Data $data) -PassThru -Output None
            "$($result.PassedCount) passed"
            $result.Failed.ExpandedName
        }
        $arguments = (Join-Path (Get-Module Pester).ModuleBase 'Pester.psd1'), $Manifest, (Join-Path $Examples 'Authority.Tests.ps1')
    }

    It 'passes on the sample zone' {
        Invoke-InNewProcess $run $arguments | Assert-Text '6 passed'
    }

    It 'fails for an authority that serves another zone' {
        Invoke-InNewProcess $run ($arguments + $intended + $published) | Assert-Text '3 passed', "has the zone's endpoints", "has the zone's mappings", "has the zone's delegations"
    }
}
