using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Descriptors.Xrds;
using Xri.Engine.Hosting.Server.Wire;
using Xri.Engine.Hosting.Zones;
using Xri.Engine.Resolution;

namespace Xri.Engine.Hosting.Server;

/// <summary>Decides what an authority answers when it is asked for a name.</summary>
internal sealed class ZoneResponder(XriZone zone, string baseUri)
{
    private static readonly Answer s_notFound = Answer.Text(404, "No such name.");

    private readonly Dictionary<string, ZoneNode> _folders = zone
        .Roots.Concat(zone.Names.Where(node => node.Children.Count > 0))
        .ToDictionary(node => node.Folder);
    private readonly ConcurrentDictionary<ZoneNode, Answer> _answers = new();
    private readonly string _basePath = RequestEscapes.Normalize(baseUri[HttpUrls.PathStart(baseUri)..]);

    public XriZone Zone => zone;

    public string BaseUri => baseUri;

    /// <summary>What follows the zone's URL in a request's target, the query included.</summary>
    public string LocalPartOf(string target)
    {
        var path = RequestEscapes.Normalize(HttpUrls.IsHttp(target) ? target[HttpUrls.PathStart(target)..] : target);

        // A reverse proxy in front may or may not have removed the base's path.
        return path.StartsWith(_basePath, StringComparison.Ordinal) ? path[_basePath.Length..] : path.TrimStart('/');
    }

    public bool HasFolderFor(string localPart) => _folders.ContainsKey(localPart.Split('/')[0]);

    /// <summary>The answer for a folder and the sub-segments after it, such as <c>equals/*a*b</c>.</summary>
    public Answer Find(string localPart)
    {
        var path = localPart.Split('?')[0];
        if (path.Split('/') is not [var folder, var text] || !_folders.TryGetValue(folder, out var parent))
        {
            return s_notFound;
        }

        if (text.Length == 0)
        {
            var isDescribedRoot = parent is { Parent: null, HasRecords: true };
            return isDescribedRoot ? Describe(parent) : s_notFound;
        }

        if (ParseNames(text) is not { } asked)
        {
            return s_notFound;
        }

        var names = asked.Parts.Names;
        if (names.Count == 1 && parent.Find(names[0], asked.Grammar) is { } node)
        {
            return Describe(node);
        }

        // XRI 1.0 asks for one sub-segment at a time, and leaves it to HTTP to report an unknown one.
        return asked.Syntax == XriSyntax.V1 ? s_notFound : LookAhead(parent, asked);
    }

    /// <summary>Reads sub-segments as those of an XRI. The delimiter that they open with tells the version.</summary>
    private static XriReference? ParseNames(string text)
    {
        var plain = RequestEscapes.UndoDelimiters(text);
        var syntax = plain is ['*' or '!', ..] ? XriSyntax.V2 : XriSyntax.V1;
        if (!XriReference.TryFromUri("@" + plain, XriForm.Uri, syntax, out var xri, out _))
        {
            return null;
        }

        var isNamesAlone =
            xri.Parts is { Names: [{ IsImplied: false }, ..], Path.Count: 0, Query: null, Fragment: null };
        return isNamesAlone ? xri : null;
    }

    /// <summary>One XRD for each sub-segment, for as long as this zone is the authority that would be asked.</summary>
    private Answer LookAhead(ZoneNode parent, XriReference asked)
    {
        var xrds = new List<DescriptorContent>();
        var lifetime = int.MaxValue;
        foreach (var name in asked.Parts.Names)
        {
            if (parent.Find(name, asked.Grammar) is not { } node)
            {
                // XRI 2.0 reports an unknown name inside an XRD, under HTTP 200.
                xrds.Add(new DescriptorContent(name.WithDelimiter) { Status = XrdStatusCode.QueryNotFound });
                return ToAnswer(xrds) with { CacheControl = "no-cache" };
            }

            xrds.Add(node.ContentAt(baseUri));
            lifetime = Math.Min(lifetime, node.Lifetime);
            if (node.EndsLookahead || node.Authority is null || xrds.Count == ResolutionLimits.SubSegments)
            {
                break;
            }

            parent = node;
        }

        return ToAnswer(xrds).WithETag() with
        {
            CacheControl = $"max-age={lifetime}",
        };

        static Answer ToAnswer(List<DescriptorContent> xrds) =>
            new(200, DescriptorFormats.XrdsMediaType, SafeXml.ToBytes(XrdWriter.WriteXrds(xrds)))
            {
                XrdStatus = xrds[^1].Status,
            };
    }

    private Answer Describe(ZoneNode node)
    {
        if (_answers.TryGetValue(node, out var known))
        {
            return known;
        }

        var answer = new Answer(200, DescriptorFormats.MediaTypeOf(node.Name.Syntax), node.Describe(baseUri))
        {
            CacheControl = node.CacheControl,
            XrdStatus = node.Name.Syntax == XriSyntax.V2 ? XrdStatusCode.Success : null,
        };
        return _answers.GetOrAdd(node, answer.WithETag());
    }
}

/// <summary>Undoes the escapes that clients add to URI normal form.</summary>
internal static class RequestEscapes
{
    private static readonly AsciiSet s_unreserved = new(AsciiSet.Letters + AsciiSet.Digits + "-._~");
    private static readonly Regex s_any = new("%[0-9A-Fa-f]{2}");
    private static readonly Regex s_delimiter = new("%(?:2[146-9A-Ca-c]|3[ABDabd]|40)");
    private static readonly Regex s_ascii = new("%[0-7][0-9A-Fa-f]");

    /// <summary>Gives equivalent paths one spelling (RFC 3986, section 6.2.2). The query stays as it is.</summary>
    public static string Normalize(string target)
    {
        if (!target.Contains('%'))
        {
            return target;
        }

        var path = target.Split('?')[0];
        return s_any.Replace(path, NormalizeEscape) + target[path.Length..];
    }

    /// <summary>Decodes delimiters such as <c>*</c>. A name's own escapes arrive doubled, so they stay.</summary>
    public static string UndoDelimiters(string text) => Undo(s_delimiter, text);

    /// <summary>Removes one whole layer. Escapes of UTF-8 stay, since they read the same either way.</summary>
    public static string UndoAscii(string text) => Undo(s_ascii, text);

    private static string NormalizeEscape(Match escape)
    {
        var decoded = Uri.UnescapeDataString(escape.Value);
        return s_unreserved.ContainsAll(decoded) ? decoded : escape.Value.ToUpperInvariant();
    }

    private static string Undo(Regex escape, string text) =>
        text.Contains('%') ? escape.Replace(text, match => Uri.UnescapeDataString(match.Value)) : text;
}
