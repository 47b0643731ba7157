namespace XriModule;

/// <summary>Resolves paths through PowerShell's location and drives, which are not the process's.</summary>
internal static class Paths
{
    /// <summary>The full path of a file that need not exist.</summary>
    public static string ResolveLiteral(this PSCmdlet cmdlet, string path)
    {
        if (path.Contains('\0'))
        {
            throw new XriException(XriErrorCode.FileError, $"The path {DisplayText.Quote(path)} has a NUL character.");
        }

        try
        {
            var resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            RequireFileSystem(provider, path);
            return resolved;
        }
        catch (Exception e) when (IsPathFailure(e))
        {
            throw NotFound(path, e);
        }
    }

    /// <summary>The files that match a pattern. A file of that very name wins, so brackets need no escaping.</summary>
    public static IReadOnlyList<string> ResolveFiles(this PSCmdlet cmdlet, string pattern, bool isLiteral)
    {
        var literal = cmdlet.ResolveLiteral(pattern);
        if (isLiteral || File.Exists(literal) || pattern.IndexOfAny(['*', '?', '[', '`']) < 0)
        {
            return [literal];
        }

        var matches = Expand(cmdlet, pattern);
        if (matches.Count == 0)
        {
            throw new XriException(XriErrorCode.FileNotFound, $"No file matches {DisplayText.Quote(pattern)}.");
        }

        return matches;
    }

    private static List<string> Expand(PSCmdlet cmdlet, string pattern)
    {
        try
        {
            var resolved = cmdlet.GetResolvedProviderPathFromPSPath(pattern, out var provider);
            RequireFileSystem(provider, pattern);
            return [.. resolved.Where(File.Exists)];
        }
        catch (Exception e) when (IsPathFailure(e))
        {
            throw NotFound(pattern, e);
        }
    }

    private static void RequireFileSystem(ProviderInfo provider, string path)
    {
        if (provider.Name != "FileSystem")
        {
            throw new XriException(XriErrorCode.FileError, $"{DisplayText.Quote(path)} is not in the file system.");
        }
    }

    private static bool IsPathFailure(Exception e) =>
        e
            is SessionStateException
                or WildcardPatternException
                or ProviderInvocationException
                or ArgumentException
                or NotSupportedException;

    private static XriException NotFound(string path, Exception e) =>
        new(XriErrorCode.FileNotFound, $"Cannot find {DisplayText.Quote(path)}: {e.Message}", e);
}
