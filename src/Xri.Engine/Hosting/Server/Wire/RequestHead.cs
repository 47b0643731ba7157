namespace Xri.Engine;

/// <summary>What the server needs to know of a request.</summary>
/// <param name="Method">Any token, so not only GET and HEAD.</param>
/// <param name="Target">The target as it came, in printable ASCII: other bytes are percent-encoded.</param>
internal sealed record RequestHead(string Method, string Target)
{
    /// <summary>Stands in for a request whose first line makes no sense.</summary>
    public static RequestHead Unreadable { get; } = new("-", "-");

    /// <summary>The host and port that the client asked for. HTTP/1.0 may leave them out.</summary>
    public string? Host { get; init; }

    public string? Accept { get; init; }

    public string? IfNoneMatch { get; init; }

    /// <summary>Whether another request may follow on the same connection.</summary>
    public bool KeepsAlive { get; init; }

    /// <summary>The answer to a request that breaks the rules of HTTP or a limit.</summary>
    public Answer? Refusal { get; init; }

    public RequestHead Refuse(int status, string reason) =>
        this with
        {
            Refusal = Answer.Text(status, reason) with { Error = reason },
            KeepsAlive = false,
        };
}
