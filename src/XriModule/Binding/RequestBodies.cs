using System.Collections;
using System.Xml;

namespace XriModule;

/// <summary>Turns what was given for -Body into bytes, as Invoke-WebRequest would.</summary>
internal static class RequestBodies
{
    public static (byte[]? Bytes, string? ContentType) Encode(object? body, string? contentType) =>
        PSObjects.Unwrap(body) switch
        {
            null => (null, contentType),
            byte[] bytes => (bytes, contentType),
            object[] items when items.Length > 0 && items.All(item => PSObjects.Unwrap(item) is byte) => (
                [.. items.Select(PSObjects.Unwrap).Cast<byte>()],
                contentType
            ),
            string or IConvertible => EncodeText(PSObjects.ToText(body)!, contentType ?? "text/plain; charset=utf-8"),
            XmlNode node => EncodeText(node.OuterXml, contentType ?? "application/xml; charset=utf-8"),
            IDictionary when contentType is null || contentType.HasPrefix("application/x-www-form-urlencoded") =>
                EncodeText(
                    string.Join(
                        "&",
                        PSObjects
                            .GetFields(body!)
                            .Select(field => $"{Uri.EscapeDataString(field.Key)}={Uri.EscapeDataString(field.Value)}")
                    ),
                    contentType ?? "application/x-www-form-urlencoded"
                ),
            _ => throw new XriException(
                XriErrorCode.InvalidInput,
                "-Body takes one string, bytes, XML, or a hashtable of form fields. For JSON, pass it through ConvertTo-Json; for a file, use -InFile."
            ),
        };

    private static (byte[], string) EncodeText(string text, string contentType)
    {
        var charset = MediaTypes.Parameter(contentType, "charset") ?? "utf-8";
        var encoding = TextEncodings.Find(charset);
        return encoding?.GetBytes(text) is { } bytes && encoding.GetString(bytes) == text
            ? (bytes, contentType)
            : throw new XriException(
                XriErrorCode.InvalidEncoding,
                $"The body cannot be written in the charset {DisplayText.Quote(charset)}."
            );
    }
}
