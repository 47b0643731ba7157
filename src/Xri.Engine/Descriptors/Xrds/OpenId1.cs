using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>OpenID 1, whose clients look for an element of their own where later ones read <c>LocalID</c>.</summary>
internal static class OpenId1
{
    public static XName Delegate { get; } = XName.Get("Delegate", "http://openid.net/xmlns/1.0");

    public static bool IsServiceType(string? type) =>
        type?.StartsWith("http://openid.net/signon/1.", StringComparison.Ordinal) == true;
}
