namespace Xri.Tests;

/// <summary>A resolver for which the scripted server is also the endpoint of '=a'.</summary>
public abstract class EndpointTest : ResolverTest
{
    protected const string Cacheable = "Cache-Control: max-age=60";

    private protected EndpointTest() =>
        Server.On("/.a", Reply.Descriptor(Xml.Access(Server.Url), "Cache-Control: max-age=999999"));

    private protected Request Last => Server.Requests.Last();

    private protected int CountOf(string target) => Server.Targets.Count(asked => asked == target);
}
