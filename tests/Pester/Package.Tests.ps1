BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$Repository/tools/build/Module.ps1"
    $version = (Test-ModuleManifest $Manifest).Version

    # It finds the module by name alone, in a folder far from the checkout.
    $newUser = {
        param($Modules)
        Set-Location $Modules
        $env:PSModulePath = $Modules + [IO.Path]::PathSeparator + "$PSHOME/Modules"
        ConvertTo-XriUri '@a/(+b/c)' -AsString
        $server = Start-XriAuthority
        (Import-XriInventory "$((Get-Module XriModule).ModuleBase)/examples/inventory.csv" | Select-Object -First 1 | Resolve-XriAuthority -Root $server.Root).Uri
        (Get-Help Join-Xri).Synopsis
        $loaded = { [AppDomain]::CurrentDomain.GetAssemblies().Where{ $_.Location -like "$Modules*" }.ForEach{ $_.GetName().Name } | Sort-Object }
        "$(& $loaded)"
        '=a' | Export-XriInventory list.xlsx
        (& $loaded) -contains 'SpreadCheetah'
    }
    $expected = 'xri:@a/(+b%2Fc)', 'https://files.example.com/home/notes', 'Resolves relative XRIs against a base.', 'Xri.Engine XriModule', 'True'
}

Describe 'The packages' -Tag Shipped {
    BeforeAll {
        New-Package 6> $null
        $feed, $modules = 'feed', 'modules' | ForEach-Object { (New-Item "$TestDrive/$_" -ItemType Directory).FullName }
    }

    It 'export exactly the cmdlets that the assembly has' {
        $cmdlets = [XriModule.XriInput].Assembly.GetExportedTypes().ForEach{ $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false) }
        (Get-Module XriModule).ExportedCommands.Keys | Sort-Object | Should -Be ($cmdlets.ForEach{ "$($_.VerbName)-$($_.NounName)" } | Sort-Object)
        $cmdlets.VerbName | Where-Object { $_ -notin (Get-Verb).Verb } | Should -BeNullOrEmpty
    }

    It 'publish to a repository, install from it and run' {
        Invoke-InNewProcess -Arguments "$Artifacts/packages/XriModule.$version.nupkg", $feed, $modules, "rehearsal-$(New-Guid)" {
            param($Package, $Feed, $Modules, $Name)
            $env:XDG_DATA_HOME = Split-Path $Feed
            Register-PSResourceRepository $Name $Feed -Trusted
            try {
                Publish-PSResource -NupkgPath $Package -Repository $Name
                $saved = Save-PSResource XriModule -Repository $Name -Path $Modules -PassThru
                $saved.Author, ($saved.Tags -contains 'PSEdition_Desktop'), $saved.Includes.Cmdlet.Count
            }
            finally { Unregister-PSResourceRepository $Name }
        } | Assert-Text 'XriModule contributors', 'True', "$((Get-Module XriModule).ExportedCmdlets.Count)"
        Invoke-InNewProcess $newUser $modules | Assert-Text $expected
    }

    It "let a C# program do what the engine's README shows" {
        $readme = Get-Content "$Repository/src/Xri.Engine/README.md" -Raw
        $code = [regex]::Match($readme, '(?s)```csharp\n(.*?)```').Groups[1].Value
        $folder = New-Item TestDrive:/program -ItemType Directory
        Set-Content "$folder/Program.cs" $code, 'Console.WriteLine(new XriInventoryReader().Read(args[0]).First().GetColumns()[0].Value);'
        Set-Content "$folder/Program.csproj" @"
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <NuGetAudit>false</NuGetAudit>
    <RestorePackagesPath>$folder/packages</RestorePackagesPath>
    <RestoreSources>$Artifacts/packages;$Artifacts/downloads</RestoreSources>
  </PropertyGroup>
  <ItemGroup><PackageReference Include="Xri.Engine" Version="$version" /></ItemGroup>
</Project>
"@
        dotnet run --project $folder -- "$Examples/inventory.csv" | Assert-Text (@([regex]::Matches($code, '; +// (.+)').ForEach{ $_.Groups[1].Value }) + 'Home')
    }
}

Describe 'The build tasks' -Tag Shipped {
    It 'Install puts a working module in a modules folder' {
        Install-StagedModule "$TestDrive/installed" 6> $null
        Invoke-InNewProcess $newUser (Join-Path $TestDrive 'installed') | Assert-Text $expected
    }

    It 'Demo cleans the sample inventory and resolves it' {
        Invoke-InNewProcess { & $args[0] } "$Examples/Demo.ps1" | Out-String | Should -Match '(?s)Duplicate of line 2.*https://files.example.com/home/notes.*maps to'
    }
}
