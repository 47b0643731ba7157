namespace Xri.Engine;

/// <summary>A name that is being taken over, and what its present authority says of it.</summary>
internal sealed class LiveName(XriReference name, XriDescriptor descriptor, int? lifetime, LiveName? parent)
{
    public XriReference Name => name;

    public XriDescriptor Descriptor => descriptor;

    public int? Lifetime => lifetime;

    public bool IsRoot => name.Parts.Names.Count == 0;

    /// <summary>Whether names below it are taken over too, so that its delegation must go.</summary>
    public bool HasChildren { get; private set; }

    /// <summary>The verdict that its CanonicalID will get in the zone.</summary>
    public Identity Identity
    {
        get
        {
            var root = Identity.OfRoot(XriRoot.NameOf(name));
            return IsRoot ? root : (parent?.Identity ?? root).OfChild(descriptor.CanonicalId);
        }
    }

    public void NoteChild() => HasChildren = true;
}
