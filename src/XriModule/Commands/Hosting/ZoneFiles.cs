namespace XriModule;

/// <summary>Reads a zone for a cmdlet whose pipeline input is something else.</summary>
internal static class ZoneFiles
{
    /// <summary>One zone from all the files that the patterns match.</summary>
    /// <exception cref="XriException">A file cannot be read, or the zone has mistakes.</exception>
    public static XriZone LoadZone(
        this XriCmdlet cmdlet,
        string[] patterns,
        XriSyntax? syntax,
        XriTableOptions options,
        string[]? ignoredColumns = null
    )
    {
        var builder = new XriZoneBuilder(syntax, options) { IgnoredColumns = ignoredColumns ?? [] };
        foreach (var file in patterns.SelectMany(pattern => cmdlet.ResolveFiles(pattern, isLiteral: false)))
        {
            builder.AddFile(file);
        }

        return builder.Build();
    }
}
