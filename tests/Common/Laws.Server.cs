namespace Xri.Tests;

internal static partial class Laws
{
    [FuzzTarget]
    public static void HttpRequest(byte[] bytes)
    {
        var requests = ReadRequests(bytes, packetSize: bytes.Length);
        var summaries = requests.Select(Summarize).ToList();
        foreach (var packetSize in new[] { 1, 7 })
        {
            var again = ReadRequests(bytes, packetSize).Select(Summarize);
            Require(summaries.SequenceEqual(again), "requests do not depend on their packets", [.. summaries]);
        }

        foreach (var request in requests)
        {
            var logged = request.Method + request.Target;
            Require(logged.All(c => c is > ' ' and <= '~'), "a request is safe to log", logged);
            Require(request.Refusal is null || !request.KeepsAlive, "a refusal ends the connection", logged);
        }
    }

    private static string Summarize(RequestHead request) =>
        $"{request with { Refusal = null }} {request.Refusal?.Status} {request.Refusal?.Error}";

    private static List<RequestHead> ReadRequests(byte[] bytes, int packetSize)
    {
        using var stream = new PacketStream(bytes, packetSize);
        var reader = new RequestReader(stream);
        var requests = new List<RequestHead>();
        while (reader.ReadAsync().GetAwaiter().GetResult() is { } request)
        {
            requests.Add(request);
            if (!request.KeepsAlive)
            {
                break;
            }
        }

        return requests;
    }

    private sealed class PacketStream(byte[] bytes, int packetSize) : MemoryStream(bytes)
    {
        public override Task<int> ReadAsync(
            byte[] buffer,
            int offset,
            int count,
            CancellationToken cancellationToken
        ) => Task.FromResult(Read(buffer, offset, Math.Min(count, packetSize)));
    }
}
