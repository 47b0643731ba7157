namespace XriModule;

/// <summary>Warns, once for each host, that a login is offered to a host which the user may never have seen.</summary>
/// <param name="typedParameters">The parameters that were given on the command line.</param>
/// <param name="warn">Writes a warning.</param>
internal sealed class PipedHosts(IEnumerable<string> typedParameters, Action<string> warn)
{
    private readonly HashSet<string> _typed = [.. typedParameters];
    private readonly HashSet<string> _warned = new(StringComparer.OrdinalIgnoreCase);

    public void Check(string? host, string parameter)
    {
        if (host.HasText() && !_typed.Contains(parameter) && !_warned.Contains(host))
        {
            warn(
                $"Your credentials are offered to the host {DisplayText.Quote(host)}, which came from the pipeline. "
                    + "Use -TrustedOrigin to say where they may go."
            );

            // Only now, so that a warning which stops the command also stops the items that were read ahead.
            _warned.Add(host);
        }
    }
}
