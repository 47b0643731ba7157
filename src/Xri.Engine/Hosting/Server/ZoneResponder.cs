using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>Decides what an authority answers to each request.</summary>
internal sealed class ZoneResponder(XriZone zone, string baseUri)
{
    private static readonly Answer s_notFound = Answer.Text(404, "No such name.");

    private readonly Dictionary<string, ZoneNode> _folders = zone
        .Roots.Concat(zone.Names)
        .Where(node => node.Children.Count > 0)
        .ToDictionary(node => node.Folder);
    private readonly ConcurrentDictionary<ZoneNode, Answer> _answers = new();
    private readonly string _basePath = baseUri[HttpUrls.PathStart(baseUri)..];

    public Answer Respond(string method, string target, string? ifNoneMatch)
    {
        // A reverse proxy in front may or may not have removed the base's path.
        var path = (HttpUrls.IsHttp(target) ? target[HttpUrls.PathStart(target)..] : target).Split('?')[0];
        var parts = (
            path.StartsWith(_basePath, StringComparison.Ordinal) ? path[_basePath.Length..] : path.TrimStart('/')
        ).Split('/');
        if (
            parts is not [var folder, var name]
            || _folders.GetValueOrDefault(folder) is not { } parent
            || ParseName(name) is not var (subSegment, grammar)
        )
        {
            return s_notFound;
        }

        if (parent.Find(subSegment, grammar) is not { } node)
        {
            return grammar.IsV1 ? s_notFound : XrdNotFound(subSegment);
        }

        return _answers.GetOrAdd(node, Describe).Unless(ifNoneMatch);
    }

    // XRI 2.0 reports a missing name inside an XRD, under HTTP 200.
    private static Answer XrdNotFound(SubSegment name)
    {
        var xrds = DescriptorWriter.Write(
            new DescriptorContent(name.WithDelimiter) { Status = XrdStatusCode.QueryNotFound },
            XriSyntax.V2
        );
        return new Answer(200, DescriptorFormats.XrdsMediaType, SafeXml.ToBytes(xrds)) { CacheControl = "no-cache" };
    }

    /// <summary>The delimiter that a request opens with tells its syntax version.</summary>
    private static (SubSegment Name, Grammar Grammar)? ParseName(string text)
    {
        // Some clients escape reserved characters too. A name's own escapes arrive doubled, so they are not touched.
        var plain = Regex.Replace(text, "%(?:2[146-9A-Ca-c]|3[ABDabd]|40)", match =>
            Uri.UnescapeDataString(match.Value)
        );
        var syntax = plain is ['*' or '!', ..] ? XriSyntax.V2 : XriSyntax.V1;
        return
            XriReference.TryFromUri("@" + plain, XriForm.Uri, syntax, out var xri, out _)
            && xri.Parts is { Names: [{ IsImplied: false } name], Path.Count: 0, Query: null, Fragment: null }
            ? (name, xri.Grammar)
            : null;
    }

    private Answer Describe(ZoneNode node)
    {
        var answer = new Answer(200, DescriptorFormats.MediaTypeOf(node.Name.Syntax), node.Describe(baseUri))
        {
            CacheControl = node.CacheControl,
        };
        return answer.WithETag();
    }
}
