using System.Net;

namespace Xri.Engine;

/// <summary>Tells public addresses from loopback, link-local, private and otherwise unroutable ones.</summary>
internal static class AddressScope
{
    public static bool IsPublic(IPAddress address) => IsPublic(address.GetAddressBytes());

    /// <summary>The scope of a host that needs no look-up, or null.</summary>
    public static bool? IsPublicLiteral(Uri uri)
    {
        var host = uri.IdnHost.TrimEnd('.');
        return IPAddress.TryParse(host, out var address) ? IsPublic(address)
            : host.EqualsIgnoreCase("localhost") || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
                ? false
            : null;
    }

    private static bool IsPublic(byte[] address) =>
        address.Length == 4
            ? IsPublicV4(address)
            : address switch
            {
                // IPv4 inside IPv6: mapped or compatible (which covers :: and ::1), NAT64, and 6to4.
                [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 or 0xFF, 0 or 0xFF, ..] or [0, 0x64, 0xFF, 0x9B, 0, 0, ..] =>
                    IsPublicV4([.. address.Skip(12)]),
                [0x20, 0x02, ..] => IsPublicV4([.. address.Skip(2).Take(4)]),

                // All global unicast lies in 2000::/3.
                _ => (address[0] & 0xE0) == 0x20,
            };

    private static bool IsPublicV4(byte[] address) =>
        address
            is not (
                [0 or 10 or 127 or >= 224, ..]
                or [100, >= 64 and <= 127, ..]
                or [169, 254, ..]
                or [172, >= 16 and <= 31, ..]
                or [192, 168, ..]
                or [192, 0, 0, _]
                or [198, 18 or 19, ..]
            );
}
