BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $zone = Join-Path $Examples 'zone.csv'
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
        Set-Content TestDrive:/bad.csv 'Xri,Type,Value', '=a b,LocalAccess,http://127.0.0.1/', '=ok,Mapping,=b', '=c,Endpoint,http://127.0.0.1/'
        (Get-Failure { Start-XriAuthority TestDrive:/bad.csv }).Exception.Message | Should -Match '(?s)2 mistakes.*Line 2.*Line 4'
    }

    It 'answers as localhost too' {
        $server = Start-XriAuthority
        (Get-XriDescriptor '@example' -Root @{ '@' = "http://localhost:$($server.Port)/at/" }).Resolved | Assert-Text '.example'
    }

    It 'reports a port that is taken' {
        $first = Start-XriAuthority
        Get-Outcome { Start-XriAuthority -Port $first.Port } | Assert-Text 'ERROR CannotListen'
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
