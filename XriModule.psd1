@{
    RootModule             = if ($PSEdition -eq 'Core') { 'bin/net8.0/XriModule.dll' } else { 'bin/netstandard2.0/XriModule.dll' }
    ModuleVersion          = '1.2.0'
    GUID                   = '5b0f6a0e-7c1d-4e57-9a53-2f8d1c64b7a9'
    Author                 = 'XriModule contributors'
    Copyright              = '(c) XriModule contributors. MIT licence.'
    Description            = 'Validate, normalise, compare and resolve OASIS Extensible Resource Identifiers (XRI 1.0 and 2.0), clean inventories of them, and run and audit identifier authorities.'
    PowerShellVersion      = '5.1'
    DotNetFrameworkVersion = '4.7.2'
    CompatiblePSEditions   = 'Core', 'Desktop'
    NestedModules          = 'import/Version.psm1', 'import/Types.psd1'
    FormatsToProcess       = 'XriModule.Format.ps1xml'

    CmdletsToExport        = @(
        'Clear-XriCache'
        'Compare-XriInventory'
        'ConvertFrom-XriUri'
        'ConvertTo-Xri'
        'ConvertTo-XriInventory'
        'ConvertTo-XriUri'
        'ConvertTo-XriZone'
        'Export-XriAuthority'
        'Export-XriInventory'
        'Find-Xri'
        'Get-XriCache'
        'Get-XriDescriptor'
        'Get-XriRoot'
        'Import-XriInventory'
        'Invoke-XriRequest'
        'Join-Xri'
        'New-Xri'
        'Register-XriRoot'
        'Resolve-XriAuthority'
        'Select-XriService'
        'Show-XriTree'
        'Start-XriAuthority'
        'Stop-XriAuthority'
        'Test-Xri'
        'Test-XriAuthority'
        'Test-XriEquivalent'
        'Unregister-XriRoot'
        'Update-XriFile'
    )
    FunctionsToExport      = @()
    AliasesToExport        = @()
    VariablesToExport      = @()

    PrivateData            = @{
        PSData = @{
            Tags         = 'XRI', 'XRDS', 'OASIS', 'Identifier', 'URI', 'Resolver', 'PSEdition_Core', 'PSEdition_Desktop', 'Windows', 'Linux', 'MacOS'
            LicenseUri   = 'https://opensource.org/licenses/MIT'
            ReleaseNotes = @'
New: Update-XriFile; -Rename, -Under and -ToSyntax; Resolve-XriAuthority -Session and -Checkpoint; Invoke-XriRequest
-AsReport; JRD and WebFinger; gzip and escaped XRIs in Find-Xri; .xlsb workbooks; -IgnoreColumn; /health in the server.
Mended: faults that could lose part of a user's file, send a write twice, or pass on a forged identity.

Scripts and files for 1.0.0 and 1.1.0 keep working. docs/upgrading.md, in the module's folder, says what to check.
'@
        }
    }
}
