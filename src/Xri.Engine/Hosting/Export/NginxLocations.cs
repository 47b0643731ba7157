using System.Text;
using System.Text.RegularExpressions;
using Xri.Engine.Descriptors;

namespace Xri.Engine.Hosting.Export;

/// <summary>
/// The locations that serve one zone. A request goes through three internal ones: <c>_lower</c>; <c>_find/</c>, which
/// knows the names that have a lifetime or a file name of their own; and <c>_send/lifetime/file</c>.
/// </summary>
/// <remarks>
/// A <c>map</c> would be simpler, but long keys need a setting that one nginx takes only once, so two zones would
/// clash. Rules are tried one by one, and so they are spread over prefix locations, which nginx finds in a tree.
/// </remarks>
/// <param name="basePath">The path of the zone's URL, between slashes.</param>
/// <param name="root">The destination, escaped for nginx.</param>
internal sealed class NginxLocations(string basePath, string root)
{
    /// <summary>The answer to every unknown XRI 2.0 name.</summary>
    public const string UnknownNameFile = "_unknown.xrds";

    private const int MostRulesInLocation = 200;
    private const int MostCapitals = 32;

    // nginx keeps the length of a location's name in one byte, and a character can take three.
    private const int LongestPrefix = 70;

    private const string Folder = "[a-z0-9-]+";

    // A cross-reference, whose parentheses nest, or a plain name.
    private const string Value = @"(?:(\((?:[^()]++|(?-1))*+\))|[^*!()/]+)";

    private readonly string _lower = basePath + "_lower";
    private readonly string _find = basePath + "_find/";
    private readonly string _send = basePath + "_send/";

    public string Write(IReadOnlyList<StaticName> names)
    {
        var byLifetime = names.GroupBy(name => name.Node.Lifetime);
        var usual = byLifetime.OrderByDescending(group => group.Count()).First().Key;
        var text = new StringBuilder(Entrances).Append(WriteLowering());
        foreach (var community in names.Where(name => name.Node.Parent is null))
        {
            text.Append(Block($"= {basePath}{community.Request}", [$"rewrite ^ {TargetOf(community)} last;"]));
        }

        WriteFinders(text, "", ListRules(names, usual), $"rewrite ^ {_send}{usual}/$xri_name last;");
        return text.Append(Sender).ToString();
    }

    private string BasePattern => "^" + Regex.Escape(basePath);

    private string SendPattern => $@"^{Regex.Escape(_send)}(?<xri_ttl>\d+)";

    private string Entrances =>
        $$"""
            # XRI 1.0 names begin with a dot or a colon. They are not hidden files.
            location ~ "{{BasePattern}}(?<xri_name>{{Folder}}/[.:].+)\z" {
                rewrite ^ {{_lower}} last;
            }

            # An XRI 2.0 client may ask for several sub-segments at once. The first is answered.
            location ~ "{{BasePattern}}(?<xri_name>(?<xri_folder>{{Folder}})/[*!]{{Value}})(?:[*!]|\z)" {
                if (!-d "{{root}}/$xri_folder") {
                    return 404;
                }
                rewrite ^ {{_lower}} last;
            }


            """;

    // "expires" writes Cache-Control without hiding the server's own add_header lines.
    private string Sender =>
        $$"""
            location ^~ {{_send}} {
                internal;
                root "{{root}}";
                types { }
                default_type {{DescriptorFormats.XrdsMediaType}};
                log_not_found off;

                location ~ "{{SendPattern}}(?<xri_file>/{{Folder}}/(?:[.:][^/]+|_\w+\.xml))\z" {
                    default_type {{DescriptorFormats.V1MediaType}};
                    expires $xri_ttl;
                    try_files $xri_file =404;
                }

                location ~ "{{SendPattern}}(?<xri_file>/{{Folder}}/(?:[*!][^/]+|_\w+\.xrds))\z" {
                    expires $xri_ttl;
                    try_files $xri_file {{_send}}unknown;
                }

                # XRI 2.0 reports an unknown name as status 222, under HTTP 200.
                location = {{_send}}unknown {
                    expires epoch;
                    etag off;
                    if_modified_since off;
                    try_files /{{UnknownNameFile}} =404;
                }

                rewrite "{{SendPattern}}/{{Folder}}/[*!]" {{_send}}unknown last;
                return 404;
            }
            """;

    /// <summary>The request as nginx's locations see it: decoded, and without empty or "." segments.</summary>
    private static string PathOf(StaticName name) =>
        string.Join("/", Uri.UnescapeDataString(name.Request).Split('/').Where(part => part is not ("" or ".")));

    private static string Block(string location, IEnumerable<string> lines) =>
        $"location {location} {{\n    {string.Join("\n    ", lines)}\n}}\n\n";

    /// <summary>
    /// Other clients ask for an i-number as it was published, often in capitals. nginx has no function for lower case,
    /// so each rule replaces one capital with its match in an alphabet that is put after the name.
    /// </summary>
    private string WriteLowering()
    {
        const string LowerOne = """rewrite "^([^A-Z]*)([A-Z])(.*/[a-z]*((?i)\2)[a-z]*)$" $1$4$3;""";
        string[] lines =
        [
            "internal;",
            "# Capitals become small letters, except in a name with an escape or a cross-reference.",
            $$"""if ($xri_name !~ "^[^%(A-Z]*[A-Z][^%(]*$") { rewrite ^ {{_find}}$xri_name last; }""",
            "rewrite ^ /$xri_name/abcdefghijklmnopqrstuvwxyz;",
            .. Enumerable.Repeat(LowerOne, MostCapitals),
            $"rewrite \"^/(?<xri_name>.+)/\" {_find}$xri_name last;",
        ];
        return Block($"= {_lower}", lines);
    }

    private List<Rule> ListRules(IReadOnlyList<StaticName> names, int usualLifetime)
    {
        var rules = new List<Rule>();
        var special = names
            .Where(name => name.Node.Parent is not null)
            .Where(name => name.IsMapped || name.Node.Lifetime != usualLifetime)
            .OrderBy(name => name.Request, StringComparer.Ordinal);
        foreach (var alike in special.GroupBy(PathOf))
        {
            // Only the request as it was sent tells (a//b) from (a/b).
            foreach (var name in alike.Skip(1))
            {
                var condition = $"$request_uri ~* \"^{Regex.Escape(basePath + name.Request)}\"";
                rules.Add(new Rule(alike.Key, $"if ({condition}) {{ rewrite ^ {TargetOf(name)} last; }}"));
            }

            // Case is ignored, as some file systems do. Slashes may repeat, since nginx can be told not to merge them.
            var pattern = Regex.Escape(_find) + Regex.Escape(alike.Key).Replace("/", "/+");
            var options = alike.First().HasCaseTwin ? "" : "(?i)";
            rules.Add(new Rule(alike.Key, $"rewrite \"{options}^{pattern}\\z\" {TargetOf(alike.First())} last;"));
        }

        return rules;
    }

    // A name may hold a dollar sign, which nginx would expand, so it comes from the request.
    private string TargetOf(StaticName name) =>
        $"{_send}{name.Node.Lifetime}/{(name.IsMapped ? name.File : "$xri_name")}";

    /// <summary>Writes the location for a prefix, and if it has too many rules, others for longer prefixes.</summary>
    private void WriteFinders(StringBuilder text, string prefix, List<Rule> rules, string otherwise)
    {
        var own = rules;
        if (rules.Count > MostRulesInLocation && prefix.Length < LongestPrefix)
        {
            var byPrefix = rules.ToLookup(rule => rule.Extend(prefix));
            own = [.. byPrefix[prefix]];
            foreach (var longer in byPrefix.Where(group => group.Key != prefix))
            {
                WriteFinders(text, longer.Key, [.. longer], otherwise);
            }
        }

        if (own.Count > 0 || prefix.Length == 0)
        {
            text.Append(Block($"^~ \"{_find}{prefix}\"", ["internal;", .. own.Select(rule => rule.Text), otherwise]));
        }
    }

    private sealed record Rule(string Path, string Text)
    {
        /// <summary>The prefix and the path's next character, if it has one.</summary>
        public string Extend(string prefix)
        {
            if (Path.Length == prefix.Length)
            {
                return prefix;
            }

            return Path[..(prefix.Length + (char.IsHighSurrogate(Path[prefix.Length]) ? 2 : 1))];
        }
    }
}
