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
    NestedModules          = 'XriModule.Version.psm1', 'XriModule.Types.psd1'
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
    )
    FunctionsToExport      = @()
    AliasesToExport        = @()
    VariablesToExport      = @()

    PrivateData            = @{
        PSData = @{
            Tags         = 'XRI', 'XRDS', 'OASIS', 'Identifier', 'URI', 'Resolver', 'PSEdition_Core', 'PSEdition_Desktop', 'Windows', 'Linux', 'MacOS'
            LicenseUri   = 'https://opensource.org/licenses/MIT'
            ReleaseNotes = @'
New: $XriSyntaxPreference; New-Xri, ConvertTo-XriInventory, Find-Xri, Compare-XriInventory and ConvertTo-XriZone; Excel
workbooks; -AsReport; XRD 1.0 and Yadis; a proxy resolver, https, -Wait and -Watch in the server; Test-XriAuthority -Zone;
tokens, client certificates and private CAs; mocking in Pester.

Scripts and files for 1.0.0 keep working. These results are corrected, so work out stored keys and canonical forms again:
the value in ($t*ces*...) keeps its case; dot segments after * work as in a relative path; ./#s differs from #s;
invisible characters stay escaped. An export stops, unless you pass -Force, when an import in its pipeline has failed.
'@
        }
    }
}
