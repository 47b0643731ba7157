BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $server = Start-XriAuthority
    $PSDefaultParameterValues = @{ '*-Xri*:Root' = $server.Root }
    $signOn = 'http://openid.net/signon/1.0'
    $chain = @'

<?xml version="1.0" encoding="UTF-8"?>
<!-- A comment with
     </XRDS> in it -->
<XRDS
    xmlns="xri://$xrds">
  <XRD xmlns="xri://$xrd*($v*2.0)">
    <Query>*parent</Query>
    <Service><Type>http://openid.net/signon/1.0</Type><URI>https://parent.example/</URI></Service>
  </XRD>

  <XRDS ref="=nothing"/>
  <XRDS ref="=other"></XRDS>
  <XRD xmlns="xri://$xrd*($v*2.0)">
    <Query>
      *child
    </Query>
    <Service><Type>http://openid.net/signon/1.0</Type><URI>https://child.example/</URI></Service>
  </XRD>
</XRDS
>
<!-- The end -->

'@
    $chainFile = Join-Path $TestDrive 'chain.xrds'
    Set-Content -LiteralPath $chainFile $chain
    $single = '<XRD xmlns="xri://$xrd*($v*2.0)"><Query>*single</Query></XRD>'

    function Get-Warning([scriptblock] $Pipeline) {
        & $Pipeline 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message
    }
}

AfterAll { Stop-XriAuthority -All }

Describe 'Get-XriDescriptor' {
    It 'gives the last descriptor, or with -All the chain' {
        (Get-XriDescriptor '=example.home').Resolved | Assert-Text '.home'
        (Get-XriDescriptor '=example.home' -All).Resolved | Assert-Text '.example', '.home'
    }

    It 'reads the same from a URL, a file, a piped file and XML' {
        $descriptor = Get-XriDescriptor '=example.home'
        $file = Join-Path $TestDrive 'home[1].xml'
        Set-Content -LiteralPath $file $descriptor.Xml -Encoding unicode
        @(
            Get-XriDescriptor -Uri $descriptor.Source
            Get-XriDescriptor -Path 'TestDrive:/home*.xml'
            Get-XriDescriptor -LiteralPath $file
            Get-ChildItem $TestDrive -Filter home* | Get-XriDescriptor
            Get-XriDescriptor -Xml ([xml] $descriptor.Xml)
            $descriptor.Xml, [xml] $descriptor.Xml | Get-XriDescriptor
        ).Mapping | Assert-Text (, 'xri:=:1:7' * 7)
    }

    It 'names the parameter for a URL or a file that is given as an XRI' {
        (Get-Failure { Get-XriDescriptor $server.Uri, 'home.xml', 'a.xrds' }).Exception.Message -replace '.*use ' | Assert-Text '-Uri.', '-Path.', '-Path.'
    }

    It 'reads the lines of files, among XRIs' {
        Get-Outcome { @(Get-Content $chainFile, $chainFile) + '=example' + $single | Get-XriDescriptor } |
            Assert-Text '*parent', '*child', '*parent', '*child', '.example', '*single'
    }

    It 'gives one error for <Case>, and goes on' -ForEach @(
        @{ Case = 'a broken line'; Items = '<a><b></a>', '=example'; Id = 'MalformedXml' }
        @{ Case = 'broken lines'; Items = '<a>', '<b>', 'text', '</a>', '=example'; Id = 'MalformedXml' }
        @{ Case = 'a text that is cut short'; Items = "<a>`n<b>", '=example'; Id = 'MalformedXml' }
        @{ Case = 'an empty XRI'; Items = '', '=example'; Id = 'EmptyInput' }
    ) {
        Get-Outcome { $Items | Get-XriDescriptor } | Assert-Text "ERROR $Id", '.example'
    }

    It 'reports lines that are cut short' {
        Get-Outcome { '<a>', '<?xml version="1.0"?>', $single, '<b>' | Get-XriDescriptor } |
            Assert-Text 'ERROR MalformedXml', '*single', 'ERROR MalformedXml'
    }

    It 'warns of lines that were read in the wrong encoding' {
        Get-Warning { $single -replace 'single', [char] 0xFFFD | Get-XriDescriptor } | Should -BeLike '*use -Path.'
    }

    It 'reads an XElement and an XDocument' {
        Add-Type -AssemblyName System.Xml.Linq
        $document = [Xml.Linq.XDocument]::Parse($chain.Trim())
        Get-Outcome {
            $document, @($document.Root.Elements())[0] | Get-XriDescriptor
            Get-XriDescriptor -Xml $document.Root -Last
        } | Assert-Text '*parent', '*child', '*parent', '*child'
    }

    It 'gives the last XRD of each document with -Last' {
        Get-Outcome { Get-XriDescriptor -Path $chainFile, $chainFile -Last; Get-Content $chainFile | Get-XriDescriptor -Last } |
            Assert-Text '*child', '*child', '*child'
        { Get-XriDescriptor '=example' -All -Last } | Should -Throw '*either -All or -Last*'
    }

    It 'follows a page to its XRDS' {
        $source = (Get-XriDescriptor '=example*home' -Syntax V2).Source
        $site = Start-Site ([scriptblock]::Create("'<html><head><meta http-equiv=X-XRDS-Location content=""$source"">'"))
        try { (Get-XriDescriptor -Uri $site.Uri).Resolved | Assert-Text '*home' } finally { $site.Close() }
    }

    It 'shows the parts of an XRD 1.0' {
        $xrd = Get-XriDescriptor -Xml @'
<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0">
  <Subject>urn:subject</Subject><Alias>urn:alias</Alias><Property type="urn:name">Ann</Property>
  <Link rel="lrdd" template="https://example.com/{uri}"/>
</XRD>
'@
        $xrd | Out-String -Width 80 | Should -Match '(?s)urn:subject.*urn:alias.*urn:name=Ann'
        $xrd.Property | Out-String -Width 80 | Should -Match 'Value : Ann'
        $xrd | Select-XriService lrdd | Out-String -Width 80 | Should -Match 'lrdd\s+Template : https://example.com/\{uri\}'
        $xrd | ConvertTo-Csv -NoTypeInformation | Out-String | Should -Not -Match 'System\.|Xri\.Engine\.'
    }

    It 'reads the lines of JSON documents, among XML and XRIs' {
        $lines = '{', '  "subject": "urn:a}\"",', '', '  "links": [{}]', '}', $single, '{"subject": "urn:b"}', '{', '  oops', '}', '=example'
        Get-Outcome { $lines | Get-XriDescriptor } | Assert-Text 'urn:a}"', '*single', 'urn:b', 'ERROR MalformedJson', '.example'
    }

    It 'asks for the text of JSON that was parsed already' {
        (Get-Failure { '{"links": []}' | ConvertFrom-Json | Get-XriDescriptor }).Exception.Message | Should -BeLike '*JSON as text*'
    }

    It 'takes URLs from the pipeline, as text or in a column' {
        $url = (Get-XriDescriptor '=example').Source
        $row = [pscustomobject] @{ Page = $url }
        Get-Outcome {
            $url, "$url-not", [uri] $url, [pscustomobject] @{ Uri = $url } | Get-XriDescriptor
            $row | Get-XriDescriptor -Uri { $_.Page }
        } | Assert-Text '.example', 'ERROR HttpError', '.example', '.example', '.example'
    }

    It 'takes addresses as arguments and from the pipeline, with one error each' {
        # The server speaks only http, so a look-up that was made fails at the handshake.
        $account = 'ann@' + ([uri] $server.Uri).Authority
        $failures = Get-Failure {
            Get-XriDescriptor -Account $account, "@$account" -MaximumRetryCount 0 -TimeoutSec 1
            $account, "acct:$account", [pscustomobject] @{ Account = $account } | Get-XriDescriptor -MaximumRetryCount 0 -TimeoutSec 1
        }
        @($failures.Exception.Message -like 'Cannot look up *https://*/.well-known/webfinger*').Count | Should -Be 5
    }

    It 'reports a path with a NUL character' {
        Get-Outcome { Get-XriDescriptor -Path "a`0*"; Get-XriDescriptor -LiteralPath "a`0b" } |
            Assert-Text 'ERROR FileError', 'ERROR FileError'
    }
}

Describe 'Select-XriService' {
    It 'takes a resolution or a descriptor' {
        (Resolve-XriAuthority '=example*home' -Syntax V2 | Select-XriService $signOn).Uri | Assert-Text 'https://id.example.com/login'
        (Get-XriDescriptor '=example*home' -Syntax V2 | Select-XriService -Xri '=example*home/a').Uri | Assert-Text 'https://files.example.com/home/a'
    }

    It 'warns once when it is given a chain' {
        Get-Warning { Get-XriDescriptor -Path $chainFile, $chainFile | Select-XriService $signOn } | Should -HaveCount 1
        Get-Warning { Get-XriDescriptor '=example.home' -All | Select-XriService } | Should -BeLike '*Get-XriDescriptor -Last*'
    }

    It 'does not take <Case> for a chain' -ForEach @(
        @{ Case = 'the last XRDs of two files'; Make = { Get-XriDescriptor -Path $chainFile, $chainFile -Last } }
        @{ Case = 'resolutions'; Make = { Resolve-XriAuthority '=example', '=example*home' -Syntax V2 } }
        @{ Case = 'the parts of an OAuth document'; Make = { Get-XriDescriptor -Xml ($chain -replace '>\s*<Query>\*parent</Query>', ' xml:id="oauth">') } }
    ) {
        $shown = & $Make | Select-XriService $signOn -WarningAction Stop
        $shown | Should -Not -BeNullOrEmpty
    }

    It 'names the types when it selects nothing without one' {
        $xrd = Get-XriDescriptor -Path $chainFile -Last
        Get-Warning { $xrd, $xrd | Select-XriService } | Should -BeLike "*no -Type*types: '$signOn'."
        Get-Warning { $xrd | Select-XriService 'urn:other' } | Should -BeNullOrEmpty
        Get-Warning { $xrd, (Get-XriDescriptor '=example.home') | Select-XriService } | Should -BeNullOrEmpty
    }
}
