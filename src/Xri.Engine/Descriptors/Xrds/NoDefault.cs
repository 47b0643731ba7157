namespace Xri.Engine;

/// <summary>XRI 2.0's <c>nodefault_</c> flags: the kinds of element that must really match.</summary>
[Flags]
internal enum NoDefault
{
    None = 0,
    Type = 1,
    Path = 2,
    MediaType = 4,
}
