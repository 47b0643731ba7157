namespace Xri.Engine;

/// <summary>A response that is made in this process, as a proxy resolver makes those for its own zone.</summary>
internal sealed record LocalAnswer(int Status, IEnumerable<KeyValuePair<string, string>> Headers, byte[] Body)
{
    public HttpReply ToReply(HttpCall call, DateTimeOffset now)
    {
        var reply = new HttpReply
        {
            Address = call.Address,
            Status = Status,
            Reason = "",
            Headers = Headers.ToDictionary(line => line.Key, line => line.Value, StringComparer.OrdinalIgnoreCase),
            Body = Body,
            Requested = now,
            Received = now,
            IsFromPublicPeer = false,
        };
        return call.Read(reply);
    }
}
