<#
.SYNOPSIS
Rewrites the parts of each help page that follow from the cmdlet: its syntax and the facts of its parameters.
.DESCRIPTION
Run it after a build that changed a parameter. Descriptions are kept, and a new parameter gets an empty one to fill in.
Those in SharedParameters.md are written there once, and copied to every page that has the parameter.
#>
param(
    [string] $Module = "$PSScriptRoot/../../XriModule.psd1",
    [string] $Folder = "$PSScriptRoot/../../docs/help",
    [string[]] $Name = '*'
)

. "$PSScriptRoot/HelpPage.ps1"

[string[]] $common = [Management.Automation.Cmdlet]::CommonParameters
[Collections.IDictionary] $shared = Split-Section ([IO.File]::ReadAllText("$PSScriptRoot/SharedParameters.md")) -Level 3
[string] $fence = '```'

function Get-PlainType([type] $Type) {
    if ($Type.IsSubclassOf([Text.Encoding])) { return [Text.Encoding] }
    [Nullable]::GetUnderlyingType($Type) ?? $Type
}

function Format-Syntax([Management.Automation.CommandInfo] $Command, [Management.Automation.CommandParameterSetInfo] $Set) {
    [string[]] $words = $Set.Parameters | Where-Object Name -NotIn $common | Sort-Object -Stable { $_.Position -lt 0 ? 99 : $_.Position } | ForEach-Object {
        [string] $word = ($_.Position -ge 0 ? "[-$($_.Name)]" : "-$($_.Name)") + ($_.ParameterType -eq [switch] ? '' : " <$((Get-PlainType $_.ParameterType).Name)>")
        $_.IsMandatory ? $word : "[$word]"
    }
    [string] $heading = $Command.ParameterSets.Count -eq 1 ? '' : "### $($Set.Name)$($Set.IsDefault ? ' (Default)' : '')`n`n"
    [string] $lines = "$($Command.Name) $words [<CommonParameters>]" -replace '(.{1,90})(?: (?=[\[-])|$)', "`$1`n "
    "$heading$fence`n$($lines.TrimEnd())`n$fence"
}

function Format-Parameter([Management.Automation.ParameterMetadata] $Parameter, [string] $Written) {
    [Management.Automation.ParameterSetMetadata[]] $uses = $Parameter.ParameterSets.Values
    [type] $type = Get-PlainType $Parameter.ParameterType
    [string[]] $values = $Parameter.Attributes.Where{ $_ -is [ValidateSet] }.ValidValues ?? ($type.IsEnum ? $type.GetEnumNames() : @())
    [string[]] $routes = @(if ($uses.ValueFromPipelineByPropertyName -contains $true) { 'ByPropertyName' }; if ($uses.ValueFromPipeline -contains $true) { 'ByValue' })

    # Reflection cannot tell a default in words, so that line is the author's too.
    [string] $default = $Written -match '(?m)^Default value: (.+)' ? $Matches[1] : ($type -eq [switch] ? 'False' : 'None')
    @(
        "### -$($Parameter.Name)", '', (Remove-CodeBlock $Written), '', "${fence}yaml"
        "Type: $($type.Name)"
        "Parameter Sets: $(($Parameter.ParameterSets.Keys | Sort-Object) -join ', ' -replace '__AllParameterSets', '(All)')"
        "Aliases: $($Parameter.Aliases -join ', ')".TrimEnd()
        if ($values) { "Accepted values: $($values -join ', ')" }
        ''
        "Required: $($uses.IsMandatory -notcontains $false)"
        "Position: $($uses[0].Position -ge 0 ? $uses[0].Position : 'Named')"
        "Default value: $default"
        "Accept pipeline input: $($routes ? "True ($($routes -join ', '))" : 'False')"
        "Accept wildcard characters: $([bool] $Parameter.Attributes.Where{ $_ -is [SupportsWildcards] })"
        $fence
    ) -join "`n"
}

function Get-Description([psobject] $Page, [Management.Automation.ParameterMetadata] $Parameter) {
    [string] $heading = "-$($Parameter.Name)"
    [bool] $isShared = (Get-Command $Page.Name).ImplementingType.IsSubclassOf([XriModule.NetworkCmdlet]) -and $shared.Contains($heading)
    if ($isShared) { $shared[$heading] } else { $Page.Parameters[$heading] }
}

foreach ($command in Get-Command $Name -Module (Import-Module $Module -PassThru).Name) {
    [string] $path = Join-Path $Folder "$($command.Name).md"
    [psobject] $page = Read-HelpPage $path
    $page.Sections.SYNTAX = ($command.ParameterSets | ForEach-Object { Format-Syntax $command $_ }) -join "`n`n"
    $page.Sections.PARAMETERS = @(
        $command.Parameters.Values | Where-Object Name -NotIn $common | Sort-Object Name | ForEach-Object { Format-Parameter $_ (Get-Description $page $_) }
        "### CommonParameters`n`nThis cmdlet takes the common parameters, such as ``-ErrorAction`` and ``-Verbose``. See about_CommonParameters."
    ) -join "`n`n"

    [string] $header = "---`nexternal help file: XriModule.dll-Help.xml`nModule Name: XriModule`nschema: 2.0.0`n---`n`n# $($command.Name)"
    [string[]] $sections = $page.Sections.GetEnumerator() | ForEach-Object { "## $($_.Key)`n`n$($_.Value)".TrimEnd() }
    [IO.File]::WriteAllText($path, (@($header) + $sections -join "`n`n") + "`n")
}
