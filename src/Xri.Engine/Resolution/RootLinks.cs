namespace Xri.Engine;

internal static class RootLinks
{
    public static XriReference NameOf(XriReference xri) => XriRoot.NameOf(xri);
}
