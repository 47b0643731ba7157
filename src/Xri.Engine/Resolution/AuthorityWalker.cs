namespace Xri.Engine;

internal static class AuthorityWalker
{
    public static XriReference RootNameOf(XriReference xri) => RootLinks.NameOf(xri);
}
