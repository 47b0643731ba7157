# Scripts and programs depend on every line in tests/Data/releases. A build may add to that, and never change or remove any.

BeforeDiscovery {
    $releases = (Get-ChildItem -LiteralPath "$PSScriptRoot/../Data/releases").Name
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    function Format-Type([type] $Type) { "$Type" -replace '[\w.]+\.|`\d' }

    function Get-CmdletSurface($Cmdlet) {
        if ($Cmdlet.DefaultParameterSet) { "$Cmdlet default set $($Cmdlet.DefaultParameterSet)" }
        $Cmdlet.OutputType.ForEach{ "$Cmdlet writes $($_.Name)" }
        foreach ($parameter in $Cmdlet.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)) {
            $parameter.Aliases.ForEach{ "$Cmdlet -$($parameter.Name) alias $_" }
            foreach ($set in $parameter.ParameterSets.GetEnumerator()) {
                @(
                    "$Cmdlet -$($parameter.Name) $(Format-Type $parameter.ParameterType)"
                    if ($set.Key -ne '__AllParameterSets') { "in $($set.Key)" }
                    if ($set.Value.Position -ge 0) { "at $($set.Value.Position)" }
                    'IsMandatory', 'ValueFromPipeline', 'ValueFromPipelineByPropertyName' | Where-Object { $set.Value.$_ }
                ) -join ' '
            }
        }
    }

    # The members of one of our types, and of those of ours that it leads to.
    function Get-TypeSurface([type] $Type) {
        $Type.GenericTypeArguments.ForEach{ Get-TypeSurface $_ }
        if ($Type.Namespace -ne 'Xri.Engine' -or $Type.IsGenericType -or $Type.IsArray -or -not $seen.Add($Type)) { return }
        if ($Type.IsEnum) { $Type.GetEnumNames().ForEach{ "$($Type.Name).$_" } }
        foreach ($property in $Type.GetProperties('Public, Instance').Where{ $_.DeclaringType.Namespace -eq 'Xri.Engine' }) {
            "$($Type.Name).$($property.Name) $(Format-Type $property.PropertyType)"
            Get-TypeSurface $property.PropertyType
        }
    }

    function Get-ErrorSurface {
        $toRecord = [XriModule.XriInput].Assembly.GetType('XriModule.Errors').GetMethod('ToRecord')
        foreach ($code in [Xri.Engine.XriErrorCode].GetEnumValues()) {
            $record = $toRecord.Invoke($null, @([Xri.Engine.XriException]::new($code, 'message', $null), $null))
            "error $($record.FullyQualifiedErrorId) $($record.CategoryInfo.Category)"
        }
    }

    # Each prefix of three letters or more, with the one parameter that it means, or '' if it could mean several.
    function Get-Abbreviation([hashtable] $Parameters) {
        $meanings = @{}
        foreach ($name in $Parameters.Keys) {
            for ($length = 3; $length -lt $name.Length; $length++) {
                $prefix = $name.Substring(0, $length)
                $isShared = $meanings.ContainsKey($prefix) -and $meanings[$prefix] -ne $Parameters[$name]
                $meanings[$prefix] = if ($isShared) { '' } else { $Parameters[$name] }
            }
        }
        foreach ($name in $Parameters.Keys) { $meanings[$name] = $Parameters[$name] }
        $meanings
    }

    $common = @{}
    [Management.Automation.Cmdlet]::CommonParameters.ForEach{ $common[$_] = $_ }
    $cmdlets = (Get-Module XriModule).ExportedCmdlets.Values
    $seen = [Collections.Generic.HashSet[type]]::new()
    $lines = @(
        $cmdlets | ForEach-Object { Get-CmdletSurface $_ }
        $cmdlets.OutputType.Type + $cmdlets.Parameters.Values.ParameterType + [Xri.Engine.XriSyntaxException] | ForEach-Object { Get-TypeSurface $_ }
        Get-ErrorSurface
    )
    $actual = [Collections.Generic.SortedSet[string]]::new([string[]] $lines, [StringComparer]::Ordinal)
}

Describe 'This build' -Tag Shipped {
    It 'leaves a snapshot, to be kept when it is released' {
        [IO.File]::WriteAllText("$Artifacts/Cmdlets.txt", ($actual -join "`n") + "`n")
        Get-Content -LiteralPath "$Artifacts/Cmdlets.txt" | Should -Contain 'error InvalidXri SyntaxError'
    }
}

Describe 'Release <_>' -ForEach $releases {
    BeforeAll { $release = "$Repository/tests/Data/releases/$_" }

    It 'has no cmdlet, parameter, output property or error id that this build lacks' {
        # EncodingArgument is an Encoding, and every Encoding converts to it.
        $promised = (Get-Content -LiteralPath "$release/Cmdlets.txt") -creplace ' -Encoding Encoding\b', ' -Encoding EncodingArgument'

        # A cmdlet that had one parameter set may gain others, if the first becomes its default.
        $inFirstSets = foreach ($cmdlet in $cmdlets | Where-Object { -not ($promised -like "$_ default set *") }) {
            $actual -like "$cmdlet -*" -replace " in $($cmdlet.DefaultParameterSet)\b"
        }

        # A parameter that took no piped input may begin to.
        $unpiped = @($actual) -replace ' ValueFromPipeline.*'
        $kept = [Collections.Generic.HashSet[string]]::new([string[]] (@($actual) + $inFirstSets + $unpiped))
        $promised | Where-Object { -not $kept.Contains($_) } | Should -BeNullOrEmpty
    }

    It 'took no abbreviation of three letters or more that this build reads otherwise' {
        $cmdletLines = (Get-Content -LiteralPath "$release/Cmdlets.txt") -match '^\S+ -' | Group-Object { $_.Split(' ')[0] }
        $lost = foreach ($cmdlet in $cmdletLines) {
            $command = Get-Command $cmdlet.Name
            $own = @{}
            foreach ($line in $cmdlet.Group) {
                $null, $name, $kind, $alias = $line -split ' -?'
                $own[$name] = $name
                if ($kind -eq 'alias') { $own[$alias] = $name }
            }

            # A cmdlet's own parameter wins over a common one.
            $meanings = Get-Abbreviation $common
            foreach ($entry in (Get-Abbreviation $own).GetEnumerator()) { $meanings[$entry.Key] = $entry.Value }
            foreach ($entry in $meanings.GetEnumerator().Where{ $_.Value }) {
                $now = try { $command.ResolveParameter($entry.Key).Name } catch { 'ambiguous' }
                if ($now -ne $entry.Value) { "$command -$($entry.Key) was $($entry.Value), and is $now" }
            }
        }
        $lost -join "`n" | Should -BeNullOrEmpty
    }

    # The compiler holds the engine to PublicAPI.Shipped.txt, and this holds that file to the release.
    It 'has no public type or member that this build lacks' {
        $shipped = [Collections.Generic.HashSet[string]]::new([IO.File]::ReadAllLines("$Repository/src/Xri.Engine/PublicAPI.Shipped.txt"))
        Get-Content -LiteralPath "$release/Engine.txt" | Where-Object { -not $shipped.Contains($_) } | Should -BeNullOrEmpty
        Get-Content -LiteralPath "$Repository/src/Xri.Engine/PublicAPI.Unshipped.txt" | Should -Not -Match '^\*REMOVED\*'
    }
}
