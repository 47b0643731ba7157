namespace Xri.Engine;

/// <summary>A request to make of whatever endpoint an XRI resolves to.</summary>
public sealed class XriRequest
{
    private static readonly AsciiSet s_token = new(AsciiSet.Letters + AsciiSet.Digits + "!#$%&'*+-.^_`|~");

    public string Method { get; init; } = "GET";

    /// <summary>The service whose endpoint to use. Null is the default service.</summary>
    public string? Service { get; init; }

    /// <summary>Chooses the endpoint, and is sent as Accept.</summary>
    public string? MediaType { get; init; }

    /// <summary>A name in the <c>$r.t</c> namespace, such as <c>RDDL</c> (section 3.4.4).</summary>
    public string? RepresentationType { get; init; }

    /// <summary>Sent only to trusted origins.</summary>
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    public IReadOnlyList<byte>? Body { get; init; }

    /// <summary>A file to send in place of <see cref="Body"/>.</summary>
    public string? InFile { get; init; }

    public string? ContentType { get; init; }

    /// <summary>A file to stream the response's body to. It is replaced only once the whole body has come.</summary>
    public string? OutFile { get; init; }

    /// <summary>Refuses text that would not stay inside its own header.</summary>
    internal void Validate()
    {
        var names = (Headers?.Keys ?? []).Prepend(Method);
        if (names.FirstOrDefault(name => name.Length == 0 || !s_token.ContainsAll(name)) is { } badName)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(badName)} cannot be an HTTP method or header name."
            );
        }

        var values = (Headers ?? new Dictionary<string, string>())
            .Append(new("Accept", MediaType ?? ""))
            .Append(new("Content-Type", ContentType ?? ""));
        if (
            values.FirstOrDefault(header => header.Value.Any(c => c is not ((>= ' ' and <= '~') or '\t'))).Key is
            { } badHeader
        )
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"The header {badHeader} has a line break, a control character or a non-ASCII character in its value. Encode the value first."
            );
        }
    }
}
