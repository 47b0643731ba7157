using System.Globalization;
using Xri.Engine.Descriptors;
using Xri.Engine.Resolution.Chains;

namespace Xri.Engine.Hosting.Server.Proxy;

/// <summary>The forms in which a proxy resolver gives its result.</summary>
internal enum ProxyFormat
{
    Redirect,
    Xrds,

    /// <summary>An XRDS with nothing nested, whose last XRD has the OpenID services.</summary>
    OpenIdXrds,
    Xrd,
    UriList,
}

/// <summary>What a client asks for besides the XRI: <c>_xrd_r</c>, <c>_xrd_t</c> and <c>_xrd_m</c>.</summary>
internal sealed class ProxyParameters
{
    public const string XrdMediaType = "application/xrd+xml";
    public const string UriListMediaType = "text/uri-list";

    // Other flags are ignored: OpenXRI, for one, sends "ref".
    private static readonly string[] s_flagNames =
    [
        "https",
        "saml",
        "refs",
        "sep",
        "uric",
        "cid",
        "nodefault_t",
        "nodefault_p",
        "nodefault_m",
    ];

    private readonly Dictionary<string, string> _flags = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _formatName;

    /// <param name="query">The request's query, without its question mark.</param>
    /// <param name="accept">The Accept header, which counts only if the query names no format.</param>
    /// <param name="isForOpenId">Whether the request came to the URL for OpenID libraries.</param>
    public ProxyParameters(string query, string? accept, bool isForOpenId)
    {
        var parameters = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

        // Clients leave the '+' of a media type as it is, so it never stands for a space.
        AddPairs(parameters, query.TrimStart('?').Split('&'), Uri.UnescapeDataString);
        ServiceType = parameters.GetValueOrDefault("_xrd_t");
        MediaType = parameters.GetValueOrDefault("_xrd_m");

        var output = parameters.GetValueOrDefault("_xrd_r") ?? "";
        var preferred = MostPreferred(accept);
        if (output.Length == 0 && FormatNamed(MediaTypes.Essence(preferred)) is not null)
        {
            output = preferred;
        }

        _formatName = MediaTypes.Essence(output);
        AddPairs(_flags, output.Split(';').Skip(1), value => value);
        Format = FormatNamed(_formatName) ?? ProxyFormat.Redirect;
        if (Format == ProxyFormat.Xrds && isForOpenId)
        {
            Format = ProxyFormat.OpenIdXrds;
        }

        if (Format == ProxyFormat.Redirect && !preferred.Contains('*'))
        {
            AcceptedMediaType = MediaTypes.Essence(preferred).NullIfBlank();
        }
    }

    public ProxyFormat Format { get; }

    public string? ServiceType { get; }

    public string? MediaType { get; }

    /// <summary>What a client that is to be redirected would like best, such as a browser's <c>text/html</c>.</summary>
    public string? AcceptedMediaType { get; }

    public Goal Goal =>
        Format switch
        {
            ProxyFormat.Redirect or ProxyFormat.UriList => Goal.RequiredEndpoints,
            _ when Flag("sep") == true => Goal.RequiredEndpoints,
            ProxyFormat.OpenIdXrds => Goal.Endpoints,
            _ => Goal.Authority,
        };

    public bool CompletesUris => Flag("uric") == true;

    /// <summary>Claims are verified either way: whoever types an i-name can add parameters to it.</summary>
    public bool ReportsVerdicts => Flag("cid") != false;

    private NoDefault NoDefaults =>
        If("nodefault_t", NoDefault.Type) | If("nodefault_p", NoDefault.Path) | If("nodefault_m", NoDefault.MediaType);

    /// <summary>What to ask of the resolver.</summary>
    /// <exception cref="XriException">The client asks for something that the proxy does not offer.</exception>
    public ResolutionParameters ToResolutionParameters()
    {
        Validate();
        return new ResolutionParameters
        {
            Service = ServiceType,
            MediaType = MediaType,
            Goal = Goal,
            Select = Select,
            FollowsRefs = Flag("refs") != false,
            RequiresHttps = Trusts("https"),

            // Only a document can show this verdict, and it may cost another resolution.
            VerifiesCanonicalEquivId = Format is not (ProxyFormat.Redirect or ProxyFormat.UriList),
        };
    }

    private static ProxyFormat? FormatNamed(string mediaType) =>
        mediaType switch
        {
            DescriptorFormats.XrdsMediaType => ProxyFormat.Xrds,
            XrdMediaType => ProxyFormat.Xrd,
            UriListMediaType => ProxyFormat.UriList,
            _ => null,
        };

    private static bool IsOpenIdType(string type) =>
        type.HasPrefix("http://specs.openid.net/") || type.HasPrefix("http://openid.net/");

    /// <summary>Adds each <c>name=value</c> that has a value. Of a repeated name, the last counts.</summary>
    private static void AddPairs(
        Dictionary<string, string> pairs,
        IEnumerable<string> texts,
        Func<string, string> decode
    )
    {
        foreach (var text in texts)
        {
            if (text.Split(['='], 2) is [var name, var value] && value.HasText())
            {
                pairs[name.Trim()] = decode(value).Trim();
            }
        }
    }

    private static string MostPreferred(string? accept)
    {
        var ranges = (accept ?? "").Split(',').Where(range => QualityOf(range) > 0);
        return ranges.OrderByDescending(QualityOf).FirstOrDefault() ?? "";
    }

    private static double QualityOf(string range)
    {
        var text = MediaTypes.Parameter(range, "q");
        var isStated = double.TryParse(
            text,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var quality
        );
        return isStated ? quality : 1;
    }

    private void Validate()
    {
        if (_formatName.Length > 0 && FormatNamed(_formatName) is null)
        {
            throw XrdStatusCode.InvalidOutputFormat.ToException(
                $"The format {DisplayText.Quote(_formatName)} is none of {DescriptorFormats.XrdsMediaType}, "
                    + $"{XrdMediaType} and {UriListMediaType}"
            );
        }

        var unclear = Array.Find(s_flagNames, name => _flags.ContainsKey(name) && Flag(name) is null);
        if (unclear is not null)
        {
            throw XrdStatusCode.InvalidOutputFormat.ToException($"The flag {unclear} must be true or false");
        }

        if (Trusts("saml"))
        {
            throw XrdStatusCode.NotImplemented.ToException("This proxy resolver does not verify SAML assertions");
        }
    }

    private IReadOnlyList<XriService> Select(XriDescriptor xrd, XriReference xri)
    {
        // Some libraries name no type, but a Ref or Redirect in their service must be followed all the same.
        if (Goal == Goal.Endpoints)
        {
            return [.. xrd.Service.Where(service => service.Type.Any(IsOpenIdType))];
        }

        var preferred = SelectFor(MediaType ?? AcceptedMediaType);
        return preferred.Count > 0 ? preferred : SelectFor(MediaType);

        IReadOnlyList<XriService> SelectFor(string? mediaType) =>
            [.. ServiceSelection.Select(xrd, ServiceType, path: null, mediaType, xri, NoDefaults).Where(SuitsFormat)];
    }

    // A redirect to another scheme could run a script or start a program on the client's computer.
    private bool SuitsFormat(XriService service) =>
        Format != ProxyFormat.Redirect
        || service.Uri.Count == 0
        || service.Entry.Uris.Any(uri => HttpUrls.IsHttp(uri.Uri));

    /// <summary>Reads a flag such as <c>https=true</c>, or the older <c>trust=saml+https</c>.</summary>
    private bool Trusts(string mechanism)
    {
        var older = _flags.GetValueOrDefault("trust") ?? "";
        return Flag(mechanism) ?? older.Contains(mechanism, StringComparison.OrdinalIgnoreCase);
    }

    private NoDefault If(string flag, NoDefault kind) => Flag(flag) == true ? kind : default;

    private bool? Flag(string name) =>
        _flags.GetValueOrDefault(name)?.ToLowerInvariant() switch
        {
            "true" or "1" => true,
            "false" or "0" => false,
            _ => null,
        };
}
