BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # A cell of several lines is what needs the CSV library.
    $sample = Join-Path $TestDrive 'lines.csv'
    [IO.File]::WriteAllText($sample, "Xri,Owner,Note`n=a,Home,`"two`nlines`"`n")
}

Describe 'The libraries' -Tag Process {
    It 'load only when they are needed, and from the private folder' {
        $xls = Join-Path $PSScriptRoot '../Data/fuzz/Workbook/seed-xls'
        Invoke-InNewProcess -Arguments $Manifest, $TestDrive, $sample, $xls {
            param($Manifest, $Folder, $Sample, $Xls)
            function Show-Loaded {
                $private = [AppDomain]::CurrentDomain.GetAssemblies() | Where-Object { $_.Location -match 'dependencies' }
                $names = $private | ForEach-Object { $_.GetName().Name } | Where-Object { $_ -notmatch '^(System|Microsoft|Xri)\.' }
                "[$($names | Sort-Object)]"
            }

            Import-Module $Manifest
            Set-Location -LiteralPath $Folder
            '=a' | ConvertTo-XriInventory | Export-XriInventory plain.csv
            $items = Import-XriInventory plain.csv
            Show-Loaded
            $items | Export-XriInventory book.xlsx
            Show-Loaded
            $null = Import-XriInventory $Sample, $Xls -WarningAction Ignore
            Show-Loaded
        } | Assert-Text '[]', '[SpreadCheetah]', '[CsvHelper ExcelDataReader ExcelNumberFormat SpreadCheetah]'
    }
}

Describe "Another module's CsvHelper" -Tag Shipped {
    It '<Version>, loaded <Order> ours, causes no clash' -ForEach @(
        @{ Version = '15.0.5'; Order = 'before' }, @{ Version = '34.0.0'; Order = 'before' }, @{ Version = '15.0.5'; Order = 'after' }
    ) {
        $theirs = (Get-ChildItem "$Artifacts/downloads/csvhelper/$Version/lib/net[8s]*/CsvHelper.dll")[0].FullName
        Invoke-InNewProcess -Arguments $Manifest, $sample, $theirs, $Order {
            param($Manifest, $Sample, $Theirs, $Order)
            Import-Module $Manifest
            if ($Order -eq 'after') { $null = Import-XriInventory $Sample }
            $assembly = [Reflection.Assembly]::LoadFrom($Theirs)
            (Import-XriInventory $Sample).Owner
            $assembly.Location
            [AppDomain]::CurrentDomain.GetAssemblies().Where{ $_.GetName().Name -eq 'CsvHelper' }.Count
        } | Assert-Text 'Home', $theirs, '2'
    }
}
