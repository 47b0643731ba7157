# Reads the Markdown pages in docs/help, which are in platyPS's layout.

# The text under each heading of one level, by heading.
function Split-Section([string] $Markdown, [int] $Level) {
    [string[]] $pieces = $Markdown -split "(?m)^#{$Level} (.+)$"
    [Collections.Specialized.OrderedDictionary] $sections = [ordered] @{}
    for ([int] $i = 1; $i -lt $pieces.Count; $i += 2) { $sections[$pieces[$i]] = $pieces[$i + 1].Trim() }
    $sections
}

function Get-CodeBlock([string] $Markdown, [string] $Language) {
    [regex]::Matches($Markdown, '(?ms)^```(\w*)\n(.*?)\n```$') | Where-Object { $_.Groups[1].Value -eq $Language } | ForEach-Object { $_.Groups[2].Value }
}

function Remove-CodeBlock([string] $Markdown) {
    ($Markdown -replace '(?ms)^```.*?^```$').Trim()
}

# Paragraphs and list items as plain text, each on one line.
function Get-Paragraph([string] $Markdown) {
    (Remove-CodeBlock $Markdown) -split '\n{2,}|\n(?=- )' -match '\S' -replace '\s*\n\s*', ' ' -replace '`([^`]+)`|\[([^\]]+)\]\([^)]+\)', '$1$2'
}

function Read-HelpPage([string] $Path) {
    [Collections.Specialized.OrderedDictionary] $sections = Split-Section ([IO.File]::ReadAllText($Path) -replace '\r') -Level 2
    [pscustomobject] @{
        Name       = [IO.Path]::GetFileNameWithoutExtension($Path)
        Sections   = $sections
        Examples   = Split-Section $sections.EXAMPLES -Level 3
        Parameters = Split-Section $sections.PARAMETERS -Level 3
    }
}
