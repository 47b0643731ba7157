using System.Text.RegularExpressions;

namespace Xri.Engine.Hosting.Export;

/// <summary>The nginx configuration for a static export.</summary>
internal sealed class NginxConfiguration
{
    public const string StandaloneFile = "nginx.conf";
    public const string SiteFile = "xri-site.conf";
    public const string LocationsFile = "xri-locations.conf";

    private const string Notice = "# Written by an XRI export, and replaced by the next.";

    // nginx cannot escape a dollar sign, but it can keep one in a variable.
    private const string DollarDefinition = "geo $xri_dollar { default \"$\"; }";

    private readonly string _folder;
    private readonly Uri _baseUri;
    private readonly string _locations;

    public NginxConfiguration(IReadOnlyList<StaticName> names, string folder, string baseUri)
    {
        var basePath = baseUri[HttpUrls.PathStart(baseUri)..];
        if (!Regex.IsMatch(basePath, "^(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*/$"))
        {
            throw Unsuitable("The base URI's path may hold only letters, digits and - . _ ~ /.");
        }

        if (folder.Any(char.IsControl))
        {
            throw Unsuitable("The destination's path has a control character.");
        }

        _folder = folder.Replace(Path.DirectorySeparatorChar, '/').Replace("\\", "\\\\").Replace("\"", "\\\"");
        _baseUri = new Uri(baseUri);
        _locations = new NginxLocations(basePath, _folder.Replace("$", "${xri_dollar}")).Write(names);
    }

    public IEnumerable<ExportFile> Files =>
        [ToFile(LocationsFile, Locations), ToFile(SiteFile, Site), ToFile(StandaloneFile, Standalone)];

    /// <summary>The folder as an include must write it, since nginx takes that for a pattern.</summary>
    private string FolderPattern => Regex.Replace(_folder, @"[\[*?]", "[$0]");

    // nginx puts the folder before a relative name, and only then looks for wildcards.
    private string SiteInclude => FolderPattern == _folder ? SiteFile : $"\"{FolderPattern}/{SiteFile}\"";

    private string Standalone =>
        $$"""
            {{Notice}} Run it with: nginx -p <this folder> -c nginx.conf
            pid nginx.pid;
            error_log stderr;
            worker_processes auto;

            events {
            }

            http {
                access_log off;
                client_body_temp_path .nginx-temp;
                fastcgi_temp_path .nginx-temp;
                proxy_temp_path .nginx-temp;
                scgi_temp_path .nginx-temp;
                uwsgi_temp_path .nginx-temp;

                include {{SiteInclude}};
            }

            """;

    private bool NeedsDollar => _folder.Contains('$');

    private string Locations
    {
        get
        {
            var dollar = NeedsDollar ? $"\n# The http block needs this line: {DollarDefinition}" : "";
            return $"{Notice} Include it in a server block, before any other location.{dollar}\n{_locations}\n";
        }
    }

    // The locations are repeated here, so that this file still works when it is copied into nginx's own folder.
    private string Site =>
        $$"""
            {{Notice}} Include it in nginx's http block.
            {{(NeedsDollar ? DollarDefinition : "")}}
            server {
            {{Indent(Listen)}}
                server_name {{ServerName}};

            {{Indent(_locations)}}

                location / {
                    return 404;
                }
            }

            """;

    private bool IsIPv6 => _baseUri.HostNameType == UriHostNameType.IPv6;

    private string ServerName => IsIPv6 ? _baseUri.Host : _baseUri.IdnHost;

    /// <summary>What stands before the port. A public address may be a router's, so nginx listens on all.</summary>
    private string Address
    {
        get
        {
            if (!_baseUri.IsLoopback)
            {
                return IsIPv6 ? "[::]:" : "";
            }

            return _baseUri.HostNameType == UriHostNameType.Dns ? "127.0.0.1:" : _baseUri.Host + ":";
        }
    }

    private string Listen
    {
        get
        {
            if (_baseUri.Scheme == Uri.UriSchemeHttp)
            {
                return $"listen {Address}{_baseUri.Port};";
            }

            return $"""
                listen {Address}{_baseUri.Port} ssl;
                # Put ssl_certificate and ssl_certificate_key in this file, which no export touches.
                include "{FolderPattern}/tls*.conf";
                """;
        }
    }

    private static ExportFile ToFile(string name, string text) => new(name, TextEncodings.Utf8.GetBytes(text));

    private static string Indent(string lines) => Regex.Replace(lines, "(?m)^(?=.)", "    ");

    private static XriException Unsuitable(string cause) =>
        new(XriErrorCode.InvalidInput, $"nginx cannot be configured for this place. {cause}");
}
