using System.Collections;

namespace XriModule;

/// <summary>Turns what was given for -Body into bytes, as Invoke-WebRequest would.</summary>
internal static class RequestBodies
{
    private const string FormType = "application/x-www-form-urlencoded";

    public static (IReadOnlyList<byte>? Bytes, string? ContentType) Encode(object? body, string? contentType)
    {
        switch (PSObjects.Unwrap(body))
        {
            case null:
                return (null, contentType);
            case byte[] bytes:
                return (bytes, contentType);
            case object[] { Length: > 0 } items when items.All(item => PSObjects.Unwrap(item) is byte):
                return (items.Select(PSObjects.Unwrap).Cast<byte>().ToArray(), contentType);
            default:
                var text = ToTextBody(body!, contentType);
                return (text.Bytes, text.ContentType);
        }
    }

    private static XriTextBody ToTextBody(object body, string? contentType)
    {
        if (XmlObjects.ToText(body) is { } xml)
        {
            return new XriTextBody(xml, contentType, "application/xml");
        }

        if (PSObjects.Unwrap(body) is IConvertible)
        {
            return new XriTextBody(PSObjects.ToText(body)!, contentType);
        }

        if (PSObjects.Unwrap(body) is IDictionary && (contentType is null || contentType.HasPrefix(FormType)))
        {
            var fields = PSObjects.GetFields(body).Select(EncodeField);
            return new XriTextBody(string.Join("&", fields), contentType ?? FormType);
        }

        throw new XriException(
            XriErrorCode.InvalidInput,
            "-Body takes one string, bytes, XML, or a hashtable of form fields. "
                + "For JSON, pass it through ConvertTo-Json; for a file, use -InFile."
        );
    }

    private static string EncodeField(KeyValuePair<string, string> field) =>
        $"{Uri.EscapeDataString(field.Key)}={Uri.EscapeDataString(field.Value)}";
}
