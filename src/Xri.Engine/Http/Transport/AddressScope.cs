using System.Net;

namespace Xri.Engine.Http.Transport;

/// <summary>Tells public addresses from loopback, link-local, private and otherwise unroutable ones.</summary>
internal static class AddressScope
{
    public static bool IsPublic(IPAddress address)
    {
        var bytes = address.GetAddressBytes();
        return bytes.Length == 4 ? IsPublicV4(bytes) : IsPublicV6(bytes);
    }

    /// <summary>The scope of a host that needs no look-up, or null.</summary>
    public static bool? IsPublicLiteral(Uri uri)
    {
        var host = uri.IdnHost.TrimEnd('.');
        if (IPAddress.TryParse(host, out var address))
        {
            return IsPublic(address);
        }

        var isLocal =
            host.EqualsIgnoreCase("localhost") || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase);
        return isLocal ? false : null;
    }

    private static bool IsPublicV6(byte[] address) =>
        address switch
        {
            // IPv4 inside IPv6: mapped or compatible (which covers :: and ::1), NAT64, and 6to4.
            [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 or 0xFF, 0 or 0xFF, ..] => IsPublicV4([.. address.Skip(12)]),
            [0, 0x64, 0xFF, 0x9B, 0, 0, ..] => IsPublicV4([.. address.Skip(12)]),
            [0x20, 0x02, ..] => IsPublicV4([.. address.Skip(2).Take(4)]),

            // All global unicast lies in 2000::/3.
            _ => (address[0] & 0xE0) == 0x20,
        };

    private static bool IsPublicV4(byte[] address) =>
        address switch
        {
            [0 or 10 or 127 or >= 224, ..] => false,
            [100, >= 64 and <= 127, ..] => false,
            [169, 254, ..] => false,
            [172, >= 16 and <= 31, ..] => false,
            [192, 168, ..] or [192, 0, 0, _] => false,
            [198, 18 or 19, ..] => false,
            _ => true,
        };
}
