namespace Xri.Engine;

/// <summary>
/// Which characters a scan lets pass, as <see cref="TokenKind.MustEscape"/>, where their escapes would be legal.
/// </summary>
internal enum Tolerance
{
    None,
    NonAscii,
    All,
}
