# A process cannot unload an assembly, so it keeps the first version of this module that it imports.
[type] $loaded = 'Xri.Engine.XriReference' -as [type]
if (-not $loaded) { return }

[string] $theirs = $loaded.Assembly.FullName -replace '.*Version=(\d+\.\d+\.\d+).*', '$1'
[string] $ours = (Get-Item -LiteralPath "$PSScriptRoot/../bin/net8.0/Xri.Engine.dll").VersionInfo.FileVersion -replace '\.\d+$'
if ($theirs -ne $ours) {
    throw "This session has loaded XriModule $theirs, which cannot be unloaded. Start a new session to use $ours."
}
