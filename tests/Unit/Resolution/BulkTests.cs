using Xri.Engine.Http.Pacing;

namespace Xri.Tests;

public class BulkTests : ResolverTest
{
    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(60);

    [Fact]
    public async Task Each_distinct_step_is_fetched_once_and_the_throttle_holds()
    {
        var (running, most) = (0, 0);
        Options = Options with { ThrottleLimit = 4 };
        Server.Otherwise = async _ =>
        {
            lock (Server)
            {
                most = Math.Max(most, ++running);
            }

            await Task.Delay(2);
            lock (Server)
            {
                running--;
            }

            return Reply.Descriptor(Xml.Next(Server.Url + "/n"), "Cache-Control: max-age=60");
        };
        var resolver = NewResolver();

        await Task.WhenAll(Enumerable.Range(0, 1000).Select(i => resolver.ResolveAsync(Parse($"=a{i % 5}.b{i % 50}"))));

        Assert.Equal(55, Server.Requests.Count);
        Assert.InRange(most, 1, 4);
    }

    [Fact]
    public async Task A_crowd_waiting_on_one_step_does_not_idle_the_other_slots()
    {
        var release = new TaskCompletionSource<Reply>();
        Options = Options with { ThrottleLimit = 2 };
        Server.OnAsync("/.slow", _ => release.Task).On("/.quick", Leaf());
        var resolver = NewResolver();
        var crowd = Enumerable.Range(0, 500).Select(i => resolver.ResolveAsync(Parse($"=slow/{i}"))).ToList();

        await resolver.ResolveAsync(Parse("=quick")).WaitAsync(s_patience);
        release.SetResult(Leaf());

        Assert.Equal(Endpoint + "499", (await Task.WhenAll(crowd))[^1].Uri);
        Assert.Single(Server.Targets, "/.slow");
    }

    [Fact]
    public async Task A_reply_for_one_use_is_not_shared()
    {
        var release = new TaskCompletionSource<Reply>();
        Server.OnAsync("/.a", _ => release.Task);
        var resolver = NewResolver();
        var all = Enumerable.Range(0, 3).Select(_ => resolver.ResolveAsync(Parse("=a"))).ToList();

        release.SetResult(Leaf("Cache-Control: no-store"));
        await Task.WhenAll(all);

        Assert.Equal(3, Server.Requests.Count);
    }

    [Fact]
    public async Task XRIs_of_other_communities_and_versions_start_at_their_own_roots()
    {
        Server.Otherwise = request =>
            Task.FromResult(request.Line.Contains('*') ? Reply.Xrds(Xml.Id("@!1") + Xml.Service(Endpoint)) : Leaf());
        var resolver = NewResolver();

        await resolver.ResolveAsync(Parse("xri:=a"));
        await resolver.ResolveAsync(Parse("xri:@a"));
        var asV2 = await resolver.ResolveAsync(Parse("xri://@a"));

        Assert.Equal(["/.a", "/at/.a", "/at/*a"], Server.Targets);
        Assert.Equal(("@a", "@!1"), (asV2.Authority, asV2.CanonicalId));
    }

    [Fact]
    public async Task A_waiter_who_has_already_given_up_takes_no_slot()
    {
        var slots = new RequestSlots(1);
        await slots.TakeAsync(1, default);

        var waiting = slots.TakeAsync(2, new CancellationToken(canceled: true));
        slots.Release();

        Assert.True(waiting.IsCanceled);
        Assert.True(slots.TakeAsync(3, default).IsCompleted);
    }

    [Fact]
    public async Task A_free_slot_goes_to_the_earliest_XRI()
    {
        var slots = new RequestSlots(1);
        await slots.TakeAsync(5, default);
        var (late, early) = (slots.TakeAsync(9, default), slots.TakeAsync(1, default));

        slots.Release();

        await early.WaitAsync(s_patience);
        Assert.False(late.IsCompleted);
    }

    [Fact]
    public async Task There_is_room_only_while_the_queue_for_a_slot_is_short()
    {
        var slots = new RequestSlots(1);
        await slots.TakeAsync(1, default);
        _ = slots.TakeAsync(2, default);
        Assert.True(slots.WaitForRoomAsync().IsCompleted);

        _ = (slots.TakeAsync(3, default), slots.TakeAsync(4, default));
        var room = slots.WaitForRoomAsync();
        slots.Release();
        Assert.False(room.IsCompleted);

        slots.Release();
        Assert.True(room.IsCompleted);
    }

    [Fact]
    public void A_call_takes_room_as_soon_as_it_is_made()
    {
        Options = Options with { ThrottleLimit = 2 };
        Server.Otherwise = _ => Task.FromResult(Reply.Silence);
        var resolver = NewResolver();

        var started = 0;
        while (started < 100 && resolver.WaitForRoomAsync().IsCompleted)
        {
            _ = resolver.ResolveAsync(Parse($"=n{started++}"));
        }

        // Two under way, and two in the queue for each.
        Assert.Equal(6, started);
    }

    [Fact]
    public async Task Waiters_who_gave_up_take_neither_room_nor_a_slot()
    {
        using var stop = new CancellationTokenSource();
        var slots = new RequestSlots(1);
        await slots.TakeAsync(1, default);
        _ = (slots.TakeAsync(2, stop.Token), slots.TakeAsync(3, stop.Token));
        var room = slots.WaitForRoomAsync();

        await stop.CancelAsync();
        slots.Release();

        Assert.True(room.IsCompleted);
        Assert.True(slots.TakeAsync(4, default).IsCompleted);
    }

    [Fact]
    public async Task A_caller_who_gives_up_just_as_its_request_starts_sends_nothing()
    {
        using var stop = new CancellationTokenSource();
        using var network = new CountingHandler();

        // The cache reads the clock after the caller's token was checked, and before the request starts.
        Options = Options with { Clock = new CancellingClock(stop), Handler = network };
        var work = NewResolver().ResolveAsync(Parse("=a"), cancellationToken: stop.Token);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => work);
        Assert.Equal(0, network.Count);
    }

    [Fact]
    public async Task One_caller_giving_up_does_not_cancel_a_shared_request()
    {
        var release = new TaskCompletionSource<Reply>();
        Server.OnAsync("/.a", _ => release.Task);
        using var stop = new CancellationTokenSource();
        var resolver = NewResolver();
        var (first, second) = (
            resolver.ResolveAsync(Parse("=a"), cancellationToken: stop.Token),
            resolver.ResolveAsync(Parse("=a"))
        );

        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        release.SetResult(Leaf());

        Assert.Equal(Endpoint, (await second).Uri);
    }

    [Fact]
    public async Task Disposing_the_resolver_cancels_a_request_that_could_not_be_shared()
    {
        var (release, repeated) = (new TaskCompletionSource<Reply>(), new TaskCompletionSource());
        var asked = 0;
        Server.OnAsync("/.a", _ => Interlocked.Increment(ref asked) == 1 ? release.Task : Hang());
        var resolver = NewResolver();
        var (first, second) = (resolver.ResolveAsync(Parse("=a")), resolver.ResolveAsync(Parse("=a")));
        release.SetResult(Leaf("Cache-Control: no-store"));
        await Task.WhenAll(first, repeated.Task);

        resolver.Dispose();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second);

        Task<Reply> Hang()
        {
            repeated.SetResult();
            return Task.FromResult(Reply.Silence);
        }
    }

    [Fact]
    public async Task Disposing_the_resolver_cancels_what_is_under_way()
    {
        Server.On("/.a", Reply.Silence);
        var resolver = NewResolver();
        var work = resolver.ResolveAsync(Parse("=a"));

        resolver.Dispose();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => work);
    }

    private sealed class CancellingClock(CancellationTokenSource stop) : XriClock
    {
        public override DateTimeOffset UtcNow
        {
            get
            {
                stop.Cancel();
                return base.UtcNow;
            }
        }
    }

    private sealed class CountingHandler : HttpMessageHandler
    {
        public int Count { get; private set; }

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            Count++;
            await Task.Delay(Timeout.Infinite, cancellationToken);
            return new HttpResponseMessage();
        }
    }
}
