BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$Repository/tools/build/Module.ps1"

    function Get-Listing($Folder) { (Get-ChildItem -LiteralPath $Folder -Recurse -Force -Name) -replace '\\', '/' | Sort-Object }
}

Describe 'Replacing an installed or built module' {
    BeforeEach {
        $parent = Join-Path $TestDrive (New-Guid)
        $folder = Join-Path $parent 'module'
        $null = New-Item "$folder/old.txt" -Force
    }

    It 'leaves only the new files' {
        Update-Folder $folder { $null = New-Item "$($args[0])/new.txt" }
        Get-Listing $parent | Assert-Text 'module', 'module/new.txt'
    }

    It 'leaves the old files whole when copying fails' {
        { Update-Folder $folder { $null = New-Item "$($args[0])/new.txt"; throw 'The disk is full.' } } | Should -Throw '*disk is full*'
        Get-Listing $parent | Assert-Text 'module', 'module/old.txt'
    }

    It 'puts the old files back when the new ones cannot take their place' {
        { Update-Folder $folder { Remove-Item -LiteralPath $args[0] } } | Should -Throw
        Get-Listing $parent | Assert-Text 'module', 'module/old.txt'
    }

    It 'gives one whole copy, old or new, while the module is loaded' -Tag Process {
        $fill = { Get-ChildItem -LiteralPath $env:XRI_TEST_MODULE | Where-Object Name -Match '^(bin$|import$|XriModule.*\.ps)' | Copy-Item -Destination $args[0] -Recurse }
        Update-Folder $folder $fill
        $before = Get-Listing $folder
        Invoke-InNewProcess -Arguments $Repository, $folder {
            param($Repository, $Installed)
            $ErrorActionPreference = 'Stop'
            . "$Repository/tools/build/Common.ps1"
            . "$Repository/tools/build/Module.ps1"
            Import-Module "$Installed/XriModule.psd1"
            try { Update-Folder $Installed { Get-ChildItem -LiteralPath $Installed | Copy-Item -Destination $args[0] -Recurse } } catch { "$_" }
        } | Where-Object { $_ -notlike 'Cannot replace*close it*' } | Should -BeNullOrEmpty
        Get-Listing $folder | Assert-Text $before
    }
}

Describe 'Importing beside another version' -Tag Process, Shipped {
    It 'gives one error, which says to start a new session' {
        Invoke-InNewProcess -Arguments $Manifest {
            param($Manifest)
            $name = [Reflection.AssemblyName] 'Xri.Engine, Version=1.0.0.0'
            $older = [Reflection.Emit.AssemblyBuilder]::DefineDynamicAssembly($name, 'Run')
            $null = $older.DefineDynamicModule('Xri.Engine').DefineType('Xri.Engine.XriReference', 'Public').CreateType()
            try { Import-Module $Manifest } catch { "$_" }
            "$($Error.Count) error, $(@(Get-Module XriModule).Count) modules"
        } | Assert-Text "This session has loaded XriModule 1.0.0, which cannot be unloaded. Start a new session to use $((Get-Module XriModule).Version).", '1 error, 0 modules'
    }
}
