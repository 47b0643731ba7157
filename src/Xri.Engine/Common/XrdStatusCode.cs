using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>XRI 2.0's status codes: 1xx is success, 2xx a permanent failure, 3xx a temporary one.</summary>
public enum XrdStatusCode
{
    Success = 100,
    PermFail = 200,
    NotImplemented = 201,
    LimitExceeded = 202,
    InvalidInput = 210,
    InvalidQxri = 211,
    InvalidOutputFormat = 212,
    InvalidSepType = 213,
    InvalidSepMediaType = 214,
    UnknownRoot = 215,
    AuthResError = 220,
    AuthResNotFound = 221,
    QueryNotFound = 222,
    UnexpectedXrd = 223,
    Inactive = 224,
    TrustedResError = 230,
    HttpsResNotFound = 231,
    SamlResNotFound = 232,
    HttpsSamlResNotFound = 233,
    UnverifiedSignature = 234,
    SepSelectionError = 240,
    SepNotFound = 241,
    RedirectError = 250,
    InvalidRedirect = 251,
    InvalidHttpsRedirect = 252,
    RedirectVerifyFailed = 253,
    RefError = 260,
    InvalidRef = 261,
    RefNotFollowed = 262,
    TemporaryFail = 300,
    TimeoutError = 301,
    NetworkError = 320,
    UnexpectedResponse = 321,
    InvalidXrds = 322,
}

internal static class XrdStatusCodes
{
    public static bool IsKnown(this XrdStatusCode code) => !char.IsDigit(code.ToString().TrimStart('-')[0]);

    /// <summary>The code as other XRI software spells it: <c>222 QUERY_NOT_FOUND</c>.</summary>
    public static string Describe(this XrdStatusCode code)
    {
        if (!code.IsKnown())
        {
            return code.ToString();
        }

        var words = Regex.Replace(code.ToString(), "(?<=.)(?=[A-Z])", "_");
        return $"{(int)code} {words.ToUpperInvariant()}";
    }

    public static XriException ToException(this XrdStatusCode code, string cause, string? uri = null)
    {
        var general = code switch
        {
            XrdStatusCode.QueryNotFound => XriErrorCode.NameNotFound,
            XrdStatusCode.AuthResNotFound => XriErrorCode.NoNextAuthority,
            XrdStatusCode.SepNotFound => XriErrorCode.ServiceNotFound,
            _ => XriErrorCode.XrdStatus,
        };
        return new XriException(general, $"{cause} (status {code.Describe()}).") { XrdStatus = code, Uri = uri };
    }
}
