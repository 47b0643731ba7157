# PowerShell loads a manifest's type data before any of its code. Nested, it comes after the check of the version.
@{
    ModuleVersion      = '1.0'
    RequiredAssemblies = if ($PSEdition -eq 'Core') { '../bin/net8.0/XriModule.dll' } else { '../bin/netstandard2.0/XriModule.dll' }
    TypesToProcess     = '../XriModule.Types.ps1xml'
}
