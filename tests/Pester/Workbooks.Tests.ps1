BeforeDiscovery {
    $hasOffice = [bool] (Get-Command soffice -ErrorAction Ignore)
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location -LiteralPath $TestDrive
    $cafe = "=caf$([char] 0xE9)"

    function Set-Text([string] $Name, [string[]] $Lines) {
        [IO.File]::WriteAllLines((Join-Path $TestDrive $Name), $Lines)
    }

    Set-Text list.csv 'Xri,Owner,Code', "$cafe,=1+1,007", '@b/c," Two, words",1E3', '=broken name,''x,2024-03-01', '@B/c,_x0041_,'
    Import-XriInventory list.csv | Export-XriInventory list.xlsx
}

AfterAll { Pop-Location }

Describe 'A workbook' {
    It 'gives back what was exported, without a word about its summary' {
        $items = Import-XriInventory list.xlsx -WarningVariable warnings
        $items | ConvertTo-Csv | Assert-Text (Import-XriInventory list.csv | ConvertTo-Csv)
        $warnings | Should -BeNullOrEmpty
    }

    It 'names its sheets when the one asked for is missing' {
        $failure = Get-Failure { Import-XriInventory list.xlsx -Worksheet March }
        $failure.FullyQualifiedErrorId | Should -BeLike 'WorksheetNotFound,*'
        "$failure" | Should -BeLike "*'Inventory' (1), 'Summary' (2)*"
    }
}

Describe 'Tab' {
    It 'completes <Line>' -ForEach @(
        @{ Line = 'Import-XriInventory list.xlsx -Worksheet '; Names = 'Inventory', 'Summary' }
        @{ Line = 'Import-XriInventory *.xlsx -Column Ow'; Names = 'Owner' }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Assert-Text $Names
    }
}

Describe 'A lock file' {
    It 'is skipped when a wildcard finds it' {
        Set-Text '~$list.xlsx' 'Anna'
        (Import-XriInventory *list.xlsx -ErrorAction Stop).Count | Should -Be 4
        (Get-ChildItem *list.xlsx | Import-XriInventory -ErrorAction Stop).Count | Should -Be 4
        (Import-XriInventory '~$list.xlsx').Input | Assert-Text 'Anna'
    }
}

Describe 'A text file' {
    It 'keeps its first line under -NoHeader' {
        Set-Text headed.csv 'Xri,Owner', '=a,Anna'
        (Import-XriInventory headed.csv -NoHeader).Input | Assert-Text 'Xri', '=a'
    }

    It 'gets a cure that works for <Name>' -ForEach @(
        @{ Name = 'guess.csv'; Lines = 'Anna,anna.smith', 'Bob,=a'; Cure = '-NoHeader'; Options = @{ NoHeader = $true }; Inputs = 'anna.smith', '=a' }
        @{ Name = 'commas.txt'; Lines = '=a,Anna', '=b,Bob'; Cure = "-Delimiter ','"; Options = @{ Delimiter = ',' }; Inputs = '=a', '=b' }
    ) {
        Set-Text $Name $Lines
        $null = Import-XriInventory $Name -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike "*$Cure*"
        (Import-XriInventory $Name @Options -WarningAction Stop).Input | Assert-Text $Inputs
    }
}

Describe 'LibreOffice' -Tag Shipped -Skip:(-not $hasOffice) {
    BeforeAll {
        function Invoke-Office([string[]] $Arguments) {
            $ErrorActionPreference = 'Continue'
            $settings = [uri]::new((Join-Path $TestDrive 'office'), 'Absolute').AbsoluteUri
            $null = soffice "-env:UserInstallation=$settings" --headless @Arguments 2>&1
        }

        # Opened with formulas and dates recognised, as when somebody types the cells.
        Set-Text typed.csv 'Our accounts', '', 'Owner,Account,Since,Share', 'Anna,=example.home/notes,2024-03-01,12.5%', 'Bob,@example.sales,,'
        Set-Text zone.csv 'Xri,Type,Value,Ttl', '=bob,LocalAccess,https://b.example.com/,60'
        Invoke-Office '--infilter=CSV:44,34,76,1,,1033,false,true,false,false,false,,true', '--convert-to', 'xlsx', 'typed.csv', 'zone.csv'
    }

    It 'shows each exported cell as its text, and runs none' {
        Invoke-Office '--convert-to', 'csv:Text - txt - csv (StarCalc):44,34,76', '--outdir', 'shown', 'list.xlsx'
        Import-Csv shown/list.csv -Encoding UTF8 | ForEach-Object { $_.Input, $_.Owner, $_.Code -join '|' } |
            Assert-Text "$cafe|=1+1|007", '@b/c|Two, words|1E3', "=broken name|'x|2024-03-01", '@B/c|_x0041_|'
    }

    It 'saves an export as <_>, which imports as it was' -ForEach 'xlsx', 'xls' {
        Invoke-Office '--convert-to', $_, '--outdir', 'saved', 'list.xlsx'
        Import-XriInventory "saved/list.$_" | ConvertTo-Csv | Assert-Text (Import-XriInventory list.csv | ConvertTo-Csv)
    }

    It 'turns an XRI into a formula, from which it is recovered' {
        $items = Import-XriInventory typed.xlsx -WarningVariable warnings -WarningAction SilentlyContinue
        $items | ForEach-Object { $_.Line, $_.Xri, $_.Since, $_.Share.Replace(',', '.') -join '|' } |
            Assert-Text '4|=example.home/notes|2024-03-01|12.50%', '5|@example.sales||'
        "$warnings" | Should -BeLike "*Skipped row 1*'Our accounts'*row 4 for a formula*"
    }

    It 'saves a zone that can be served' {
        $server = Start-XriAuthority zone.xlsx -WarningAction SilentlyContinue
        try { (Resolve-XriAuthority '=bob' -Root $server.Root).Uri | Assert-Text 'https://b.example.com/' }
        finally { $server | Stop-XriAuthority }
    }
}
