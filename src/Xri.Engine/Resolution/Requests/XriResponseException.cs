namespace Xri.Engine;

/// <summary>An XRI's endpoint answered with a failing status.</summary>
public sealed class XriResponseException : XriException
{
    internal XriResponseException(XriException failure, XriResponse response)
        : base(failure, failure.Message)
    {
        Response = response;
    }

    /// <summary>What the endpoint sent. Its content is empty if the body was over 1 MiB, slow or broken.</summary>
    public XriResponse Response { get; }
}
