using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>The nginx configuration for a static export.</summary>
internal sealed class NginxConfiguration
{
    public const string SiteFile = "xri-site.conf";

    private readonly IReadOnlyList<StaticName> _names;
    private readonly string _folder;
    private readonly Uri _baseUri;
    private readonly string _basePath;

    // Variables are global to an nginx, which may serve several zones.
    private readonly string _variable;

    public NginxConfiguration(IReadOnlyList<StaticName> names, string folder, string baseUri)
    {
        (_names, _folder, _baseUri) = (names, folder.Replace(Path.DirectorySeparatorChar, '/'), new Uri(baseUri));
        _basePath = baseUri[HttpUrls.PathStart(baseUri)..];
        _variable = "$xri_" + Texts.Digest(baseUri)[..8];
        if (
            _folder.Any(c => c is '$' or '"' or '\\' || char.IsControl(c))
            || !Regex.IsMatch(_basePath, "^(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*/$")
        )
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                "nginx could not be configured for this place. "
                    + "The destination may hold no $, \" or \\, and the base URI's path only letters, digits and - . _ ~ /."
            );
        }
    }

    public static string Standalone =>
        $$"""
            # Written by Export-XriAuthority, which replaces it. Run it with: nginx -p <this folder> -c nginx.conf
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

                include {{SiteFile}};
            }

            """;

    public string Site
    {
        get
        {
            var usual = _names
                .GroupBy(name => name.Node.CacheControl)
                .OrderByDescending(group => group.Count())
                .First()
                .Key;
            var lifetimes = _names
                .Where(name => name.Node.CacheControl != usual)
                .Select(name => (name.Request, name.Node.CacheControl))
                .ToList();
            var files = _names
                .Where(name => name.IsMapped)
                .Select(name => (name.Request, _basePath + name.File))
                .ToList();
            return $$"""
                # Written by Export-XriAuthority, which replaces it. Include it in nginx's http block, before any other map.
                {{MapSizes([.. lifetimes, .. files])}}
                map $request_uri {{_variable}}_cache {
                    default "{{usual}}";{{Entries(lifetimes)}}
                }

                # Names that cannot be file names.
                map $request_uri {{_variable}}_file {
                    default "";{{Entries(files)}}
                }

                server {
                    {{Listen}}
                    server_name {{_baseUri.IdnHost}};
                    root "{{_folder}}";
                    types { }
                    log_not_found off;
                    add_header Cache-Control {{_variable}}_cache;

                    if ({{_variable}}_file) {
                        rewrite ^ {{_variable}}_file last;
                    }

                    # XRI 1.0 names begin with a dot or a colon. They are no hidden files.
                    location ~ "^{{Regex.Escape(_basePath)}}([a-z0-9-]+/(?:[.:][^/]+|_[0-9a-f]+\.xml))$" {
                        default_type {{DescriptorFormats.V1MediaType}};
                        try_files /$1 =404;
                    }

                    location ~ "^{{Regex.Escape(_basePath)}}([a-z0-9-]+/(?:[*!][^/]+|_[0-9a-f]+\.xrds))$" {
                        default_type {{DescriptorFormats.XrdsMediaType}};
                        try_files /$1 =404;
                    }

                    location / {
                        return 404;
                    }
                }

                """;
        }
    }

    private string Listen
    {
        get
        {
            var address =
                !_baseUri.IsLoopback ? ""
                : _baseUri.HostNameType == UriHostNameType.Dns ? "127.0.0.1:"
                : _baseUri.Host + ":";
            return _baseUri.Scheme == Uri.UriSchemeHttp
                ? $"listen {address}{_baseUri.Port};"
                : $"""
                    listen {address}{_baseUri.Port} ssl;
                        # Put ssl_certificate and ssl_certificate_key in this file, which no export touches.
                        include "{_folder}/tls*.conf";
                    """;
        }
    }

    // These may be set only once in an nginx, so they are left out unless the maps need them.
    private string MapSizes(List<(string Request, string Value)> entries)
    {
        if (entries.Count == 0)
        {
            return "";
        }

        var bucket = 256;
        while (bucket < 4 * (_basePath.Length + entries.Max(entry => entry.Request.Length) + 16))
        {
            bucket *= 2;
        }

        return $"map_hash_bucket_size {bucket};\nmap_hash_max_size {Math.Max(2048, 4 * entries.Count)};\n";
    }

    // A request is in URI normal form, so it holds no quote or backslash, and nginx expands no variable in a key.
    private string Entries(List<(string Request, string Value)> entries) =>
        string.Concat(entries.Select(entry => $"\n    \"{_basePath}{entry.Request}\" \"{entry.Value}\";"));
}
