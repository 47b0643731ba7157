BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $sample = Join-Path $Examples 'inventory.csv'
    Push-Location TestDrive:/
}

AfterAll { Pop-Location }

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
            (Import-XriInventory $Sample)[0].Owner
            $assembly.Location
            [AppDomain]::CurrentDomain.GetAssemblies().Where{ $_.GetName().Name -eq 'CsvHelper' }.Count
        } | Assert-Text 'Home', $theirs, '2'
    }
}
