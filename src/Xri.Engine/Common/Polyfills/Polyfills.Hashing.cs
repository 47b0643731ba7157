#if !NET
using System.Security.Cryptography;

namespace Xri.Engine.Common;

internal static partial class Polyfills
{
    extension(SHA256)
    {
        public static byte[] HashData(byte[] data)
        {
            using var algorithm = SHA256.Create();
            return algorithm.ComputeHash(data);
        }
    }

    extension(Convert)
    {
        public static string ToHexString(byte[] bytes) => BitConverter.ToString(bytes).Replace("-", "");
    }
}
#endif
