namespace Xri.Engine.Common;

/// <summary>The sizes past which input is refused. Below them, time and memory are linear in the input.</summary>
internal static class XriLimits
{
    public const int Length = 65_536;
    public const int Nesting = 32;
    public const int DescriptorBytes = 1024 * 1024;
    public const int DescriptorDepth = 64;
}
