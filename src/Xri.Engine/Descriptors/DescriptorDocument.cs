using System.Xml.Linq;
using Xri.Engine.Descriptors.Links;
using Xri.Engine.Descriptors.Xml;

namespace Xri.Engine.Descriptors;

/// <summary>A document of descriptors in any format: one by itself, several in a wrapper, or an XRDS.</summary>
internal sealed class DescriptorDocument : DescriptorTree
{
    private readonly List<XriDescriptor> _all = new(capacity: 1);
    private readonly string _language;
    private List<string>? _warnings;
    private Dictionary<XElement, XriDescriptor>? _byElement;

    private DescriptorDocument(XElement root, string? source, string language)
        : base(root, source) => _language = language;

    /// <summary>Every descriptor in document order, those of nested XRDS elements included.</summary>
    public IReadOnlyList<XriDescriptor> All => _all;

    public IReadOnlyList<string> Warnings => _warnings ?? [];

    private string Subject => Source is null ? $"The {_language} text" : DisplayText.Quote(Source);

    /// <summary>Reads XML or JSON, whichever the text is.</summary>
    /// <param name="text">The document.</param>
    /// <param name="source">The URL or file that it came from.</param>
    /// <param name="subject">What to call it at the start of an error's message, if it has a source.</param>
    public static DescriptorDocument Parse(string text, string? source, string? subject)
    {
        if (!DescriptorText.IsJson(text))
        {
            return Read(SafeXml.Parse(text, subject ?? "The XML text"), source);
        }

        var jrd = Jrd.Parse(text, subject ?? "The JSON text");
        var document = new DescriptorDocument(jrd.Xrd, source, "JSON");
        jrd.Problems.ForEach(problem => document.Warn(jrd.Xrd, problem));
        document.Collect(jrd.Xrd);
        return document;
    }

    public static DescriptorDocument Read(XElement root, string? source)
    {
        var document = new DescriptorDocument(root, source, "XML");
        document.Collect(root);
        if (document.All.Count == 0)
        {
            throw new XriException(XriErrorCode.NotADescriptor, document.DescribeAbsence());
        }

        return document;
    }

    public static bool IsXrds(XElement element) => element.Is(DescriptorFormats.Xrds, "XRDS");

    public XriDescriptor? Of(XElement element)
    {
        _byElement ??= _all.ToDictionary(descriptor => descriptor.Element);
        return _byElement.GetValueOrDefault(element);
    }

    public DescriptorDocument Report(Action<string>? warn)
    {
        if (warn is not null)
        {
            _warnings?.ForEach(warn);
        }

        return this;
    }

    public void Warn(XElement element, string problem)
    {
        _warnings ??= [];
        _warnings.Add(element.Line() > 0 ? $"{Subject}, line {element.Line()}: {problem}" : $"{Subject}: {problem}");
    }

    /// <summary>Whether an element's text is an absolute URI. If not, it warns that the element is skipped.</summary>
    public bool CheckUri(XElement element)
    {
        var text = element.Value.Trim();
        if (AbsoluteUri.IsUsable(text))
        {
            return true;
        }

        Warn(
            element,
            $"the {element.Name.LocalName} {DisplayText.Quote(text)} is not an absolute URI, and is skipped."
        );
        return false;
    }

    /// <summary>An expiry that cannot be read is an error: ignoring it could keep a dead descriptor in use.</summary>
    public DateTimeOffset? ReadExpires(XElement descriptor)
    {
        if (descriptor.Children("Expires").Values().FirstOrDefault() is not { } text)
        {
            return null;
        }

        if (XmlTime.Parse(text) is not { } expires)
        {
            var problem =
                $"has the Expires {DisplayText.Quote(text)}, which is not a time such as 2030-01-31T12:00:00Z";
            throw new XriException(XriErrorCode.InvalidDescriptor, $"{Subject} {problem}.");
        }

        return expires;
    }

    private void Collect(XElement element)
    {
        if (DescriptorFormat.Of(element) is { } format)
        {
            _all.Add(format.Read(element, this));
        }
        else if (element == Root || IsXrds(element))
        {
            foreach (var child in element.Elements())
            {
                Collect(child);
            }
        }
        else if (element.Name.LocalName is "XRDS" or "XRD" or "IdentifierAuthority" or "XRIDescriptor")
        {
            var space = DisplayText.Quote(element.Name.NamespaceName);
            Warn(element, $"the {element.Name.LocalName} has the wrong namespace, {space}, and is skipped.");
        }
    }

    private string DescribeAbsence()
    {
        if (IsXrds(Root))
        {
            return $"{Subject} is an XRDS document without an XRD element in the namespace {DescriptorFormats.Xrd}.";
        }

        return $"{Subject} holds no descriptor. Its root element is {DisplayText.Quote(Root.Name.ToString())}; "
            + $"expected IdentifierAuthority in the namespace {DescriptorFormats.V1}, XRIDescriptor, XRDS or XRD.";
    }
}

/// <summary>Recognises descriptors that are steps of one resolution, after they have been taken apart.</summary>
internal static class DescriptorChain
{
    public static bool Joins(XriDescriptor earlier, XriDescriptor later) =>
        earlier != later && (ShareXrds(earlier, later) || Delegates(earlier, later) || Issues(earlier, later));

    // An XRD with an id but no name is a part that another refers to, as in OAuth discovery.
    private static bool ShareXrds(XriDescriptor earlier, XriDescriptor later)
    {
        var xrds = earlier.Element.Ancestors().LastOrDefault(DescriptorDocument.IsXrds);
        return later.Element.Ancestors().Contains(xrds) && !IsPart(earlier) && !IsPart(later);

        static bool IsPart(XriDescriptor xrd) => xrd is { Id: not null, Resolved.Count: 0 };
    }

    private static bool Delegates(XriDescriptor earlier, XriDescriptor later)
    {
        if (earlier.NextAuthority is not { } authority || later.Source is not { } source || source == earlier.Source)
        {
            return false;
        }

        return authority.Uri.Any(uri => source.StartsWith(uri.WithTrailingSlash(), StringComparison.Ordinal));
    }

    private static bool Issues(XriDescriptor earlier, XriDescriptor later) =>
        earlier.CanonicalId is { } parent
        && later.CanonicalId?.StartsWith(parent + "!", StringComparison.OrdinalIgnoreCase) == true;
}
