# Builds the module in the checkout, and stages, packs and installs it.

function Build-Module {
    Write-Step 'Build'
    Build-Project 'src/XriModule'
    foreach ($framework in 'net8.0', 'netstandard2.0') {
        [string] $bin = New-EmptyFolder "$Repository/bin/$framework"
        Copy-Item -LiteralPath "$Artifacts/bin/XriModule/release_$framework/XriModule.dll", "$Artifacts/bin/XriModule/release_$framework/Xri.Engine.dll" -Destination $bin
        Get-ChildItem -LiteralPath "$Artifacts/bin/Xri.Engine.Csv/release_$framework" -Filter *.dll | Copy-Item -Destination (New-EmptyFolder "$bin/dependencies")
    }

    Merge-View
    & "$Repository/tools/help/Build-Help.ps1" -Source "$Repository/docs/help" -Destination (New-EmptyFolder "$Repository/en-US")
}

# PowerShell imports one file of views faster than several.
function Merge-View {
    [string[]] $views = Get-ChildItem -LiteralPath "$Repository/src/XriModule/Views" -Filter *.ps1xml |
        ForEach-Object { ([xml] [IO.File]::ReadAllText($_.FullName)).Configuration.ViewDefinitions.InnerXml }
    ([xml] "<Configuration><ViewDefinitions>$views</ViewDefinitions></Configuration>").Save("$Repository/XriModule.Format.ps1xml")
}

# Copies exactly what ships to a folder that is named after the module.
function Copy-Module([string] $Parent) {
    [string] $folder = New-EmptyFolder (Join-Path $Parent 'XriModule')
    'XriModule.psd1', 'XriModule.Format.ps1xml', 'XriModule.Types.ps1xml', 'bin', 'en-US', 'examples', 'LICENSE', 'licenses', 'THIRD-PARTY-NOTICES.md' |
        ForEach-Object { Copy-Item -LiteralPath (Join-Path $Repository $_) -Destination $folder -Recurse }
    $folder
}

function New-Package {
    Write-Step 'Package'
    [string] $packages = New-EmptyFolder "$Artifacts/packages"
    Compress-PSResource -Path (Copy-Module "$Artifacts/module") -DestinationPath $packages
    Invoke-Dotnet 'pack', "$Repository/src/Xri.Engine", '--configuration', 'Release', '--no-build', '--verbosity', 'quiet', '--output', $packages
    Get-ChildItem -LiteralPath $packages | ForEach-Object { Write-Host $_.FullName }
}

function Install-StagedModule([string] $Destination) {
    Write-Step 'Install'
    [string] $modules = if ($Destination) { $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination) }
    elseif ($IsWindows) { Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules' }
    else { Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") 'powershell/Modules' }

    [string] $staged = Copy-Module "$Artifacts/module"
    [string] $target = New-EmptyFolder (Join-Path $modules 'XriModule' (Test-ModuleManifest "$staged/XriModule.psd1").Version)
    Get-ChildItem -LiteralPath $staged | Copy-Item -Destination $target -Recurse
    Write-Host "Installed in $target"
}
