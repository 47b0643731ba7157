using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>A document of descriptors in any format that we know: one by itself, several in a wrapper, or an XRDS.</summary>
internal sealed class DescriptorDocument
{
    private readonly List<string> _warnings = [];
    private readonly Dictionary<XElement, XriDescriptor> _byElement = [];
    private readonly string? _source;

    private DescriptorDocument(XElement root, string? source)
    {
        (Root, _source) = (root, source);
        All = [.. Find(root)];
    }

    public XElement Root { get; }

    /// <summary>Every descriptor in document order, those of nested XRDS elements included.</summary>
    public IReadOnlyList<XriDescriptor> All { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    private string Subject => _source is null ? "The XML text" : DisplayText.Quote(_source);

    public static DescriptorDocument Read(XElement root, string? source)
    {
        var document = new DescriptorDocument(root, source);
        return document.All.Count > 0
            ? document
            : throw new XriException(
                XriErrorCode.NotADescriptor,
                IsXrds(root)
                    ? $"{document.Subject} is an XRDS document without an XRD element in the namespace {DescriptorFormats.Xrd}."
                    : $"{document.Subject} holds no descriptor. Its root element is {DisplayText.Quote(root.Name.ToString())}; expected "
                        + $"IdentifierAuthority in the namespace {DescriptorFormats.V1}, XRIDescriptor, XRDS or XRD."
            );
    }

    public static bool IsXrds(XElement element) => element.Name == DescriptorFormats.Xrds + "XRDS";

    public XriDescriptor? Of(XElement element) => _byElement.GetValueOrDefault(element);

    public DescriptorDocument Report(Action<string>? warn)
    {
        _warnings.ForEach(warning => warn?.Invoke(warning));
        return this;
    }

    public void Warn(XElement element, string problem) => _warnings.Add($"{Subject}, line {element.Line()}: {problem}");

    /// <summary>The elements whose text is an absolute URI. The others are dropped with a warning.</summary>
    public IEnumerable<XElement> UsableUris(IEnumerable<XElement> elements)
    {
        foreach (var element in elements)
        {
            if (AbsoluteUri.IsUsable(element.Value.Trim()))
            {
                yield return element;
            }
            else
            {
                Warn(
                    element,
                    $"the {element.Name.LocalName} {DisplayText.Quote(element.Value.Trim())} is not an absolute URI, and is skipped."
                );
            }
        }
    }

    /// <summary>An expiry that cannot be read is an error, since ignoring it could keep a dead descriptor in use.</summary>
    public DateTimeOffset? ReadExpires(XElement descriptor)
    {
        if (descriptor.Children("Expires").Values().FirstOrDefault() is not { } text)
        {
            return null;
        }

        return XmlTime.Parse(text)
            ?? throw new XriException(
                XriErrorCode.InvalidDescriptor,
                $"{Subject} has the Expires {DisplayText.Quote(text)}, which is not a time such as 2030-01-31T12:00:00Z."
            );
    }

    private IEnumerable<XriDescriptor> Find(XElement element)
    {
        var (name, space) = (element.Name.LocalName, element.Name.Namespace);
        var descriptor = name switch
        {
            "IdentifierAuthority" when space == DescriptorFormats.V1 => V1DescriptorReader.Read(
                element,
                "NextAuthority",
                this,
                _source
            ),
            "XRIDescriptor" when DescriptorFormats.V1Final.Contains(space) => V1DescriptorReader.Read(
                element,
                "XRIAuthority",
                this,
                _source
            ),
            "XRD" when space == DescriptorFormats.Xrd => XrdReader.Read(element, this, _source),
            _ => null,
        };
        if (descriptor is not null)
        {
            return [_byElement[element] = descriptor];
        }

        return element == Root || IsXrds(element) ? element.Elements().SelectMany(Find) : [];
    }
}
