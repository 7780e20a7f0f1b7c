using System.Security.Cryptography;
using System.Text;

namespace LatticeQmc;

/// <summary>
/// The first 64 bits of SHA-256: enough against accidents, which is all that it is for. Stored files hold it, so it
/// must never change.
/// </summary>
internal static class Digest
{
    public static string Of(string text) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
}
