namespace XriModule;

/// <summary>Resolves paths through PowerShell's location and drives, which are not the process's.</summary>
internal static class Paths
{
    /// <summary>The full path of a file that need not exist.</summary>
    public static string ResolveLiteral(this PSCmdlet cmdlet, string path) => Guard(path, () =>
        {
            var resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return InFileSystem(provider, path, resolved);
        });

    /// <summary>The files that a pattern matches. A file whose very name is the pattern wins, so brackets need no escaping.</summary>
    public static IReadOnlyList<string> ResolveFiles(this PSCmdlet cmdlet, string pattern, bool isLiteral)
    {
        var literal = cmdlet.ResolveLiteral(pattern);
        if (isLiteral || File.Exists(literal) || pattern.IndexOfAny(['*', '?', '[', '`']) < 0)
        {
            return [literal];
        }

        var matches = Guard(pattern, () =>
        {
            var resolved = cmdlet.GetResolvedProviderPathFromPSPath(pattern, out var provider);
            return InFileSystem(provider, pattern, resolved).Where(File.Exists).ToList();
        });
        return matches.Count > 0
            ? matches
            : throw new XriException(XriErrorCode.FileNotFound, $"No file matches {DisplayText.Quote(pattern)}.");
    }

    private static T InFileSystem<T>(ProviderInfo provider, string path, T resolved) =>
        provider.Name == "FileSystem"
            ? resolved
            : throw new XriException(XriErrorCode.FileError, $"{DisplayText.Quote(path)} is not in the file system.");

    private static T Guard<T>(string path, Func<T> resolve)
    {
        try
        {
            return resolve();
        }
        catch (Exception e) when (e is SessionStateException or WildcardPatternException or ProviderInvocationException)
        {
            throw new XriException(XriErrorCode.FileNotFound, $"Cannot find {DisplayText.Quote(path)}: {e.Message}", e);
        }
    }
}
