BeforeDiscovery {
    Import-Module (Join-Path $env:XRI_TEST_MODULE 'XriModule.psd1')
    $cmdlets = (Get-Module XriModule).ExportedCmdlets.Keys
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # What a script passes, for each type that is converted on the way in.
    $samples = @{
        'XriInput[]'       = '=a'
        'XriInput'         = 'a'
        'XriRoot[]'        = @{ '=' = 'http://127.0.0.1:9/'; '@' = 'http://127.0.0.1:9/' }
        'EncodingArgument' = 'utf8'
    }
    $server = Start-Zone '=a,LocalAccess,https://a.example/', '@b,LocalAccess,https://b.example/'
    $samples['XriAuthorityServer[]'] = $server

    function Get-Argument($ParameterSet) {
        $arguments = @{}
        foreach ($parameter in $ParameterSet.Parameters) {
            $type = $parameter.ParameterType
            if ($samples.ContainsKey($type.Name)) { $arguments[$parameter.Name] = $samples[$type.Name] }
            elseif ($parameter.IsMandatory -and $type -eq [switch]) { $arguments[$parameter.Name] = $true }
            elseif ($parameter.IsMandatory) { $arguments[$parameter.Name] = '1' }
        }
        $arguments
    }
}

AfterAll { Stop-XriAuthority $server }

Describe 'A mock' {
    It 'stands in for <_>' -ForEach $cmdlets {
        $name = $_
        $calls = @((Get-Command $name).ParameterSets | ForEach-Object { Get-Argument $_ })
        Mock $name { 'mocked' }
        $calls | ForEach-Object { $arguments = $_; & $name @arguments } | Assert-Text (, 'mocked' * $calls.Count)
    }

    It 'is chosen by a filter on the XRI, given as <Kind>' -ForEach @(
        @{ Kind = 'text'; Make = { '=a' } }
        @{ Kind = 'an XriReference'; Make = { [xri] '=a' } }
        @{ Kind = 'an XRI 2.0 object'; Make = { ConvertTo-XriUri '=a' -Syntax V2 } }
        @{ Kind = 'a CSV row'; Make = { [pscustomobject] @{ Owner = 'Sales'; Xri = '=a' } } }
        @{ Kind = 'a hashtable'; Make = { @{ Xri = '=a' } } }
    ) {
        $item = & $Make
        Mock Resolve-XriAuthority { "other $Xri" }
        Mock Resolve-XriAuthority { "wanted $Xri" } -ParameterFilter { $Xri -eq '=a' }

        Resolve-XriAuthority $item | Assert-Text 'wanted =a'
        $item, '=b' | Resolve-XriAuthority | Assert-Text 'wanted =a', 'other =b'
        Should -Invoke Resolve-XriAuthority -Exactly 2 -ParameterFilter { '=a' -in $Xri }
    }

    It 'sees each XRI of a list' {
        Mock Test-Xri { $Xri | ForEach-Object { $_ -like '=*' } }
        Test-Xri '=a', '@b' | Should -Be $true, $false
    }

    It 'sees an encoding that was given as <Kind>' -ForEach @(
        @{ Kind = 'a name'; Given = 'windows-1251' }
        @{ Kind = 'a code page'; Given = 1251 }
        @{ Kind = 'an object'; Given = [Text.Encoding]::GetEncoding(1251) }
    ) {
        Mock Import-XriInventory { $Encoding.WebName, $Encoding.CodePage, $Encoding.GetString([byte[]] 0xE4) } -ParameterFilter {
            $Encoding -is [Text.Encoding] -and $Encoding -eq 'windows-1251' -and $Encoding -eq [Text.Encoding]::GetEncoding(1251)
        }
        Import-XriInventory list.txt -Encoding $Given | Assert-Text 'windows-1251', '1251', "$([char] 0x434)"
    }

    It 'sees the roots' {
        Mock Resolve-XriAuthority { $Root.Community | Sort-Object { [int] $_[0] } }
        Resolve-XriAuthority '=a' -Root $samples['XriRoot[]'] | Assert-Text '=', '@'
    }
}

Describe 'A proxy function' {
    BeforeAll {
        function New-Proxy([string] $Name) {
            [scriptblock]::Create([Management.Automation.ProxyCommand]::Create((Get-Command $Name)))
        }
    }

    It 'passes text and objects on, each in its own version' {
        $proxy = New-Proxy ConvertTo-XriUri
        $items = '=a', (ConvertTo-Xri '=b' -Syntax V2), [pscustomobject] @{ Xri = '=c'; Syntax = 'V2' }
        & $proxy $items -AsString | Assert-Text 'xri:=a', 'xri://=b', 'xri://=c'
        $items | & $proxy -AsString | Assert-Text 'xri:=a', 'xri://=b', 'xri://=c'
    }

    It 'passes the roots of a server on' {
        '=a', '@b' | & (New-Proxy Resolve-XriAuthority) -Root $server | ForEach-Object Uri |
            Assert-Text 'https://a.example/', 'https://b.example/'
    }

    It 'passes the name of an encoding on' {
        $file = Join-Path $TestDrive list.txt
        [IO.File]::WriteAllBytes($file, (0x3D, 0xE4))
        (& (New-Proxy Import-XriInventory) $file -Encoding windows-1251).Input | Assert-Text "=$([char] 0x434)"
    }
}

Describe 'The session' {
    It 'gets type data for none but our own types' {
        $module = Split-Path $Manifest
        ([xml] (Get-Content -LiteralPath "$module/XriModule.Types.ps1xml")).Types.Type.Name -notlike 'Xri.Engine.*' | Should -BeNullOrEmpty
        'utf8' -as [Text.Encoding] | Should -BeNullOrEmpty
    }
}

Describe 'The examples of docs/testing.md' -Tag Shipped, Process {
    It 'pass' {
        $page = [IO.File]::ReadAllText("$Repository/docs/testing.md")
        $folder = New-Item (Join-Path $TestDrive examples) -ItemType Directory
        foreach ($block in [regex]::Matches($page, '(?ms)^```ps1\n(.*?)^```')) {
            Set-Content (Join-Path $folder "$($block.Index).Tests.ps1") $block.Groups[1].Value
        }
        $run = {
            param($Pester, $Manifest, $Folder)
            Import-Module $Pester, $Manifest
            function Import-Module { }
            $result = Invoke-Pester $Folder -Output None -PassThru
            "$($result.PassedCount) of $($result.TotalCount)"
        }
        Invoke-InNewProcess $run (Get-Module Pester).Path, $Manifest, $folder | Assert-Text '3 of 3'
    }
}
