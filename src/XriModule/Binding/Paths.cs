namespace XriModule.Binding;

/// <summary>Resolves paths through PowerShell's location and drives, which are not the process's.</summary>
internal static class Paths
{
    /// <summary>The full path of a file that need not exist.</summary>
    public static string ResolveLiteral(this PSCmdlet cmdlet, string path) => Resolve(cmdlet.SessionState.Path, path);

    /// <summary>The files that match a pattern. A file of that very name wins, so brackets need no escaping.</summary>
    public static IReadOnlyList<string> ResolveFiles(this PSCmdlet cmdlet, string pattern, bool isLiteral)
    {
        var paths = cmdlet.SessionState.Path;
        var files = isLiteral ? [Resolve(paths, pattern)] : Find(paths, pattern);

        // Piped files were found by a wildcard too, in Get-ChildItem.
        return cmdlet.MyInvocation.ExpectingInput ? files.FindAll(file => !IsLockFile(file)) : files;
    }

    /// <summary>The files that match a pattern, for code that runs outside a cmdlet.</summary>
    public static IReadOnlyList<string> FindFiles(string pattern) => Find(new SessionState().Path, pattern);

    private static string Resolve(PathIntrinsics paths, string path)
    {
        if (path.Contains('\0'))
        {
            throw new XriException(XriErrorCode.FileError, $"The path {DisplayText.Quote(path)} has a NUL character.");
        }

        try
        {
            var resolved = paths.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            RequireFileSystem(provider, path);
            return resolved;
        }
        catch (Exception e) when (IsPathFailure(e))
        {
            throw NotFound(path, e);
        }
    }

    private static List<string> Find(PathIntrinsics paths, string pattern)
    {
        var literal = Resolve(paths, pattern);
        if (File.Exists(literal) || pattern.IndexOfAny(['*', '?', '[', '`']) < 0)
        {
            return [literal];
        }

        var matches = Expand(paths, pattern);
        if (matches.Count == 0)
        {
            throw new XriException(XriErrorCode.FileNotFound, $"No file matches {DisplayText.Quote(pattern)}.");
        }

        return matches;
    }

    private static List<string> Expand(PathIntrinsics paths, string pattern)
    {
        try
        {
            var resolved = paths.GetResolvedProviderPathFromPSPath(pattern, out var provider);
            RequireFileSystem(provider, pattern);
            return [.. resolved.Where(file => File.Exists(file) && !IsLockFile(file))];
        }
        catch (Exception e) when (IsPathFailure(e))
        {
            throw NotFound(pattern, e);
        }
    }

    /// <summary>Excel and LibreOffice keep such a file beside each one that they have open.</summary>
    private static bool IsLockFile(string path) =>
        Path.GetFileName(path) is var name && (name.HasPrefix("~$") || name.HasPrefix(".~lock."));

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
