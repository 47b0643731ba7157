<#
.SYNOPSIS
Compiles the help pages to what Get-Help reads: MAML for the cmdlets, and plain text for about_Xri.
#>
using namespace System.Xml.Linq

param([string] $Source, [string] $Destination)

. "$PSScriptRoot/HelpPage.ps1"

[hashtable] $namespaces = @{
    maml    = 'http://schemas.microsoft.com/maml/2004/10'
    command = 'http://schemas.microsoft.com/maml/dev/command/2004/10'
    dev     = 'http://schemas.microsoft.com/maml/dev/2004/10'
}

function New-Element([string] $Name, [object[]] $Content, [hashtable] $Attributes = @{}) {
    [string] $prefix, [string] $local = $Name.Split(':')
    [XElement] $element = [XElement]::new([XName]::Get($local, $namespaces[$prefix]))
    foreach ($key in $Attributes.Keys | Sort-Object) { $element.SetAttributeValue($key, $Attributes[$key]) }
    foreach ($item in $Content) { $element.Add($item) }
    $element
}

function New-Text([string] $Name, [string] $Markdown) {
    New-Element $Name @(foreach ($paragraph in Get-Paragraph $Markdown) { New-Element maml:para $paragraph })
}

# $Use holds what differs between parameter sets.
function New-Parameter([string] $Name, [string] $Markdown, [hashtable] $Use = @{}) {
    [hashtable] $facts = (Get-CodeBlock $Markdown yaml | ConvertFrom-StringData -Delimiter ':')
    if (-not $facts.Type) { throw "The help of -$Name lacks its facts. Run tools/help/Update-HelpPage.ps1." }
    foreach ($key in $Use.Keys) { $facts[$key] = $Use[$key] }
    New-Element command:parameter @(
        New-Element maml:name $Name
        New-Text maml:description $Markdown
        if ($facts['Accepted values']) {
            New-Element command:parameterValueGroup @($facts['Accepted values'] -split ', ' | ForEach-Object { New-Element command:parameterValue $_ @{ required = 'false' } })
        }
        if ($facts.Type -ne 'SwitchParameter') { New-Element command:parameterValue $facts.Type @{ required = 'true' } }
        New-Element dev:type (New-Element maml:name $facts.Type)
        New-Element dev:defaultValue $facts['Default value']
    ) @{
        required      = "$($facts.Required)".ToLowerInvariant()
        position      = $facts.Position.ToLowerInvariant()
        pipelineInput = $facts['Accept pipeline input']
        globbing      = $facts['Accept wildcard characters'].ToLowerInvariant()
        aliases       = $facts.Aliases ? $facts.Aliases : 'none'
    }
}

function New-Syntax([psobject] $Page, [string] $Syntax) {
    New-Element command:syntaxItem @(
        New-Element maml:name $Page.Name
        foreach ($word in [regex]::Matches($Syntax, '(?<=\s)\[{0,2}-(\w+)\]?( <\S+>)?\]?')) {
            [string] $name = $word.Groups[1].Value
            New-Parameter $name $Page.Parameters["-$name"] @{ Required = -not $word.Value.EndsWith(']') }
        }
    )
}

function New-TypeList([string] $Name, [string] $Markdown) {
    New-Element "${Name}s" @(foreach ($type in (Split-Section $Markdown -Level 3).GetEnumerator()) {
            New-Element $Name (New-Element dev:type (New-Element maml:name $type.Key)), (New-Text maml:description $type.Value)
        })
}

function New-Example([string] $Title, [string] $Markdown) {
    New-Element command:example @(
        New-Element maml:title "--- $Title ---"
        New-Element dev:code (@(Get-CodeBlock $Markdown powershell) + @(Get-CodeBlock $Markdown Output) -join "`n`n")

        # Get-Help puts no blank line between examples by itself.
        New-Element dev:remarks @((@(Get-Paragraph $Markdown) + '', '') | ForEach-Object { New-Element maml:para $_ })
    )
}

function New-Command([psobject] $Page) {
    [string] $verb, [string] $noun = $Page.Name.Split('-')
    New-Element command:command @(
        New-Element command:details (New-Element command:name $Page.Name), (New-Element command:verb $verb), (New-Element command:noun $noun), (New-Text maml:description $Page.Sections.SYNOPSIS)
        New-Text maml:description $Page.Sections.DESCRIPTION
        New-Element command:syntax @(foreach ($syntax in Get-CodeBlock $Page.Sections.SYNTAX) { New-Syntax $Page $syntax })
        New-Element command:parameters @(foreach ($name in $Page.Parameters.Keys -like '-*') { New-Parameter $name.Substring(1) $Page.Parameters[$name] })
        New-TypeList command:inputType $Page.Sections.INPUTS
        New-TypeList command:returnValue $Page.Sections.OUTPUTS
        if ($Page.Sections.NOTES) { New-Element maml:alertSet (New-Text maml:alert $Page.Sections.NOTES) }
        New-Element command:examples @(foreach ($title in $Page.Examples.Keys) { New-Example $title $Page.Examples[$title] })
        New-Element command:relatedLinks @(foreach ($link in Get-Paragraph $Page.Sections['RELATED LINKS']) {
                New-Element maml:navigationLink (New-Element maml:linkText $link), (New-Element maml:uri)
            })
    )
}

function ConvertTo-AboutText([string] $Markdown) {
    $Markdown -replace '\r' -replace '(?m)^```\w*\n((?s).*?)\n```$', { $_.Groups[1].Value -replace '(?m)^(?=.)', '    ' } `
        -replace '`([^`\n]+)`|\[([^\]]+)\]\([^)]+\)', '$1$2' -replace '(?m)^(?=[^#\n])', '    ' `
        -replace '^# ', "TOPIC`n    " -replace '(?m)^#+ (.+)\n\n', { $_.Groups[1].Value.ToUpperInvariant() + "`n" }
}

[XElement] $help = [XElement]::new([XName] '{http://msh}helpItems', [XAttribute]::new('schema', 'maml'))
foreach ($prefix in $namespaces.Keys | Sort-Object) { $help.SetAttributeValue([XNamespace]::Xmlns + $prefix, $namespaces[$prefix]) }
foreach ($file in Get-ChildItem -LiteralPath $Source -Filter '*-*.md') { $help.Add((New-Command (Read-HelpPage $file.FullName))) }
$help.Save((Join-Path $Destination 'XriModule.dll-Help.xml'))

# Windows PowerShell takes a file for UTF-8 only if it has a byte-order mark.
Set-Content -LiteralPath (Join-Path $Destination 'about_Xri.help.txt') (ConvertTo-AboutText ([IO.File]::ReadAllText("$Source/about_Xri.md"))) -Encoding utf8BOM -NoNewline
