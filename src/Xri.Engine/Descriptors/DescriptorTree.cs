using System.Xml.Linq;
using Xri.Engine.Descriptors.Xml;

namespace Xri.Engine.Descriptors;

/// <summary>
/// The XML of a document of descriptors. It is most of their memory and is seldom looked at after reading, so it can be
/// dropped, and is then read anew whenever it is needed.
/// </summary>
internal abstract class DescriptorTree(XElement root, string? source)
{
    // The root, and then each element that has a handle. Every reading of the same bytes lists them in the same order.
    private List<XElement>? _elements = [root];
    private WeakReference<List<XElement>>? _elementsReadAgain;
    private byte[] _bytes = [];
    private string? _charset;

    public XElement Root => ElementAt(0);

    /// <summary>The URL or file that it came from.</summary>
    public string? Source => source;

    public bool KeepsTree => _elements is not null;

    /// <summary>Lets what is being read refer to an element without keeping the tree alive.</summary>
    public ElementHandle HandleOf(XElement element)
    {
        _elements!.Add(element);
        return new ElementHandle(this, _elements.Count - 1);
    }

    /// <summary>Keeps only the bytes that it came from. Call this before other threads see the document.</summary>
    public void DropTree(byte[] bytes, string? charset)
    {
        _bytes = bytes;
        _charset = charset;
        _elements = null;
    }

    public XElement ElementAt(int index) => (_elements ?? ReadAgain())[index];

    // The new tree lives only while one of its elements is in use, so that a cached document does not grow.
    private List<XElement> ReadAgain()
    {
        lock (_bytes)
        {
            if (_elementsReadAgain is not null && _elementsReadAgain.TryGetTarget(out var known))
            {
                return known;
            }

            var newRoot = SafeXml.Parse(_bytes, _charset, "The descriptor");
            DescriptorTree newTree = DescriptorDocument.Read(newRoot, source);
            var elements = newTree._elements!;
            newRoot.AddAnnotation(elements);
            _elementsReadAgain = new(elements);
            return elements;
        }
    }
}

/// <summary>An element of a tree that may have been dropped.</summary>
internal readonly struct ElementHandle(DescriptorTree tree, int index)
{
    public XElement Element => tree.ElementAt(index);
}
