using System.Globalization;
using System.Security;
using System.Security.Cryptography.X509Certificates;
using XriModule.Binding;

namespace XriModule.Commands.Resolution;

/// <summary>The file of -Checkpoint: which jobs may go on from it, and when it is removed.</summary>
internal sealed class JobCheckpoint : IDisposable
{
    // These change no answer, and are what a user would adjust before another attempt.
    private static readonly string[] s_mayChange =
    [
        nameof(ResolvingCmdlet.ThrottleLimit),
        nameof(ResolvingCmdlet.TimeoutSec),
        nameof(ResolvingCmdlet.MaximumRetryCount),
    ];

    private readonly ResolveXriAuthorityCommand _cmdlet;
    private readonly XriCheckpoint _file;
    private readonly string _path;
    private bool _hasHadInput;

    // Null until the whole job has been written.
    private LaterFailures? _laterFailures;

    /// <exception cref="XriException">The file cannot be used for this job.</exception>
    public JobCheckpoint(ResolveXriAuthorityCommand cmdlet, XriSyntax defaultSyntax)
    {
        var options = cmdlet.GetGivenOptions();
        options[nameof(cmdlet.AsReport)] = cmdlet.AsReport;
        options[nameof(cmdlet.Syntax)] = defaultSyntax;
        var settings = options
            .Where(option => !s_mayChange.Contains(option.Key) && Describe(option.Value).HasText())
            .ToDictionary(option => option.Key, option => Describe(option.Value)!);
        _cmdlet = cmdlet;
        _path = cmdlet.ResolveLiteral(cmdlet.Checkpoint!);
        _file = XriCheckpoint.Open(_path, settings, isBrief: cmdlet.AsReport);
    }

    /// <summary>Says how many rows come from an earlier run and how old they are, or is null if none do.</summary>
    public string? Notice =>
        _file.Oldest is { } oldest
            ? $"Going on from {DisplayText.Quote(_path)}, which has {Count(_file.Count, "row")}. The oldest is "
                + $"{Describe(DateTimeOffset.UtcNow - oldest)} old, from "
                + $"{oldest.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)}. "
                + "Remove the file to start afresh."
            : null;

    public Task<XriResolution> ResolveAsync(
        XriReference xri,
        Func<Action<string>, Task<XriResolution>> resolve,
        Action<string> warn
    )
    {
        _hasHadInput = true;
        return _file.ResolveAsync(xri, resolve, warn);
    }

    /// <summary>Notes that every row has been written. They are needed again if a later command fails.</summary>
    /// <param name="isWhole">Whether every import could read its files, and every export is going to write.</param>
    public void Finish(bool isWhole)
    {
        // A job that had no input, as after a mistyped file name, is not the job whose rows these are.
        if (isWhole && (_hasHadInput || _file.Count == 0))
        {
            _laterFailures = new LaterFailures(_cmdlet);
        }
    }

    public void Dispose()
    {
        _laterFailures?.Dispose();
        _file.Dispose();
        if (_cmdlet.StopToken.IsCancellationRequested || _laterFailures is not { HaveOccurred: false })
        {
            return;
        }

        try
        {
            _file.Delete();
        }
        catch (XriException failure)
        {
            // The pipeline's streams are closed by now.
            _cmdlet.Host.UI?.WriteWarningLine($"The job is complete, but its checkpoint remains. {failure.Message}");
        }
    }

    // Not even the digest of a secret is stored, since it could be used to test guesses.
    private static string? Describe(object? option) =>
        option switch
        {
            SwitchParameter flag => flag ? "on" : null,
            SecureString => "given",
            PSCredential login => login.UserName,
            Uri proxy => proxy.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped),
            X509Certificate2 certificate => certificate.Thumbprint,
            XriRoot root => $"{root} {root.DescriptorXml}",
            object[] items => string.Join("\n", items.Select(Describe).OrderBy(text => text, StringComparer.Ordinal)),
            _ => option?.ToString(),
        };

    private static string Describe(TimeSpan age) =>
        age switch
        {
            { TotalDays: >= 2 } => Count(age.TotalDays, "day"),
            { TotalHours: >= 2 } => Count(age.TotalHours, "hour"),
            { TotalMinutes: >= 2 } => Count(age.TotalMinutes, "minute"),
            _ => Count(Math.Max(0, age.TotalSeconds), "second"),
        };

    private static string Count(double number, string unit) =>
        (long)number == 1 ? $"1 {unit}" : $"{DisplayText.Number((long)number)} {unit}s";
}
