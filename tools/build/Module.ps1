# Builds the module in the checkout, and stages, packs and installs it.

function Build-Module {
    Write-Step 'Build'
    Build-Project 'src/XriModule'
    Update-Folder "$Repository/bin" {
        param([string] $Folder)
        foreach ($framework in 'net8.0', 'netstandard2.0') { Copy-Assembly $framework "$Folder/$framework" }
    }

    Merge-View
    & "$Repository/tools/help/Build-Help.ps1" -Source "$Repository/docs/help" -Destination (New-EmptyFolder "$Repository/en-US")
}

function Copy-Assembly([string] $Framework, [string] $Destination) {
    [string] $dependencies = New-EmptyFolder "$Destination/dependencies"
    [string] $built = "$Artifacts/bin/XriModule/release_$Framework"
    Copy-Item -LiteralPath "$built/XriModule.dll", "$built/Xri.Engine.dll" -Destination $Destination
    Get-ChildItem -LiteralPath "$Artifacts/bin/Xri.Engine.Gateway/release_$Framework" -Filter *.dll | Copy-Item -Destination $dependencies
}

# Fills a new folder beside the old one, and then swaps them. Whatever fails, the old one stays whole.
function Update-Folder([string] $Path, [scriptblock] $Fill) {
    [string] $aside = Join-Path (Split-Path $Path) ".$(Split-Path $Path -Leaf)-$([guid]::NewGuid().ToString('n'))"
    [string] $new = New-EmptyFolder "$aside.new"
    [string] $old = "$aside.old"
    try {
        & $Fill $new
        if (Test-Path -LiteralPath $Path) { Move-Aside $Path $old }
        [IO.Directory]::Move($new, $Path)
    }
    finally {
        if ((Test-Path -LiteralPath $old) -and -not (Test-Path -LiteralPath $Path)) { [IO.Directory]::Move($old, $Path) }
        Remove-Item -LiteralPath $new, $old -Recurse -Force -ErrorAction Ignore
    }
}

# Not Move-Item, which moves file by file when it cannot rename the folder.
function Move-Aside([string] $Path, [string] $Destination) {
    try {
        [IO.Directory]::Move($Path, $Destination)
    }
    catch {
        throw "Cannot replace $Path, so it was left as it is. If a PowerShell session has the module loaded, close it and try again. $($_.Exception.InnerException.Message)"
    }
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
    [string[]] $shipped = 'bin', 'import', 'en-US', 'examples', 'LICENSE', 'licenses', 'THIRD-PARTY-NOTICES.md'
    Get-ChildItem -LiteralPath $Repository | Where-Object { $_.Name -in $shipped -or $_.Name -like 'XriModule*.ps*' } |
        Copy-Item -Destination $folder -Recurse
    Copy-Item -LiteralPath "$Repository/docs/upgrading.md" -Destination (New-EmptyFolder "$folder/docs")
    $folder
}

function New-Package {
    Write-Step 'Package'
    [string] $packages = New-EmptyFolder "$Artifacts/packages"
    Compress-PSResource -Path (Copy-Module "$Artifacts/module") -DestinationPath $packages
    Invoke-Dotnet 'pack', "$Repository/src/Xri.Engine", '--configuration', 'Release', '--no-build', '--verbosity', 'quiet', '--output', $packages
    Get-ChildItem -LiteralPath $packages | ForEach-Object { Write-Host $_.FullName }
}

function Get-UserModuleFolder {
    if ($IsWindows) { return Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules' }
    [string] $data = if ($env:XDG_DATA_HOME) { $env:XDG_DATA_HOME } else { "$HOME/.local/share" }
    Join-Path $data 'powershell/Modules'
}

function Install-StagedModule([string] $Destination) {
    Write-Step 'Install'
    if (-not $Destination) { $Destination = Get-UserModuleFolder }
    [string] $modules = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination)
    [string] $staged = Copy-Module "$Artifacts/module"
    [string] $target = Join-Path $modules "XriModule/$((Test-ModuleManifest "$staged/XriModule.psd1").Version)"
    Update-Folder $target {
        param([string] $Folder)
        Get-ChildItem -LiteralPath $staged | Copy-Item -Destination $Folder -Recurse
    }
    Write-Host "Installed in $target"
}
