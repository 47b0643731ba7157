BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $server = Start-XriAuthority
    $PSDefaultParameterValues = @{ '*-Xri*:Root' = $server.Root }
}

AfterAll { Stop-XriAuthority -All }

Describe 'Get-XriDescriptor' {
    It 'gives the last descriptor, or with -All the chain' {
        (Get-XriDescriptor '=example.home').Resolved | Assert-Text '.home'
        (Get-XriDescriptor '=example.home' -All).Resolved | Assert-Text '.example', '.home'
    }

    It 'reads the same from a URL, a file, a piped file and XML' {
        $descriptor = Get-XriDescriptor '=example.home'
        Set-Content -LiteralPath 'TestDrive:/home[1].xml' $descriptor.Xml -Encoding unicode
        @(
            Get-XriDescriptor -Uri $descriptor.Source
            Get-XriDescriptor -Path 'TestDrive:/home*.xml'
            Get-XriDescriptor -LiteralPath 'TestDrive:/home[1].xml'
            Get-ChildItem TestDrive:/ -Filter home* | Get-XriDescriptor
            Get-XriDescriptor -Xml ([xml] $descriptor.Xml)
            $descriptor.Xml, [xml] $descriptor.Xml | Get-XriDescriptor
        ).Mapping | Assert-Text (, 'xri:=:1:7' * 7)
    }

    It 'names the parameter for a URL or a file that is given as an XRI' {
        (Get-Failure { Get-XriDescriptor $server.Uri, 'home.xml' }).Exception.Message -replace '.*use ' | Assert-Text '-Uri.', '-Path.'
    }
}

Describe 'Select-XriService' {
    It 'takes a resolution or a descriptor' {
        $type = 'http://openid.net/signon/1.0'
        (Resolve-XriAuthority '=example*home' -Syntax V2 | Select-XriService $type).Uri | Assert-Text 'https://id.example.com/login'
        (Get-XriDescriptor '=example*home' -Syntax V2 | Select-XriService -Xri '=example*home/a').Uri | Assert-Text 'https://files.example.com/home/a'
    }
}
