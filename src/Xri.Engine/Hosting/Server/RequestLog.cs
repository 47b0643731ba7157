namespace Xri.Engine;

/// <summary>Counts a server's requests and keeps the latest. It is thread-safe.</summary>
internal sealed class RequestLog
{
    private const int MostKept = 10_000;

    private readonly Queue<XriServedRequest> _latest = new();
    private long _count;

    public long Count => Interlocked.Read(ref _count);

    public void Add(XriServedRequest request)
    {
        lock (_latest)
        {
            _latest.Enqueue(request);
            Interlocked.Increment(ref _count);
            if (_latest.Count > MostKept)
            {
                _latest.Dequeue();
            }
        }
    }

    public XriCollection<XriServedRequest> List()
    {
        lock (_latest)
        {
            return _latest.ToCollection();
        }
    }

    public void Clear()
    {
        lock (_latest)
        {
            _latest.Clear();
            Interlocked.Exchange(ref _count, 0);
        }
    }
}
