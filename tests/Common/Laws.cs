namespace Xri.Tests;

/// <summary>What must hold for any input at all. The property tests, the fuzzer and the fuzzer's kept findings all run these.</summary>
internal static class Laws
{
    private static readonly XriForm[] s_forms = [XriForm.Iri, XriForm.AnyUri, XriForm.Uri];

    public static IReadOnlyDictionary<string, Action<byte[]>> Targets { get; } = new Dictionary<string, Action<byte[]>>
    {
        ["SyntaxV1"] = bytes => OfText(Decode(bytes), XriSyntax.V1),
        ["SyntaxV2"] = bytes => OfText(Decode(bytes), XriSyntax.V2),
        ["FromUri"] = bytes => OfUri(Decode(bytes)),
        ["Descriptor"] = OfDescriptor,
        ["Inventory"] = bytes => WithFile(bytes, OfInventory),
        ["Zone"] = bytes => WithFile(bytes, OfZone),
    };

    public static void OfText(string text, XriSyntax syntax)
    {
        var grammar = Grammar.Of(syntax);
        var isValid = XriReference.TryParse(text, syntax, out var xri, out var error);
        Require(isValid == Lexer.Scan(text, grammar, [], Tolerance.None, out _) || text.Length > XriLimits.Length, "the fast path and the lexer agree", text);
        if (isValid)
        {
            OfXri(xri!);
            return;
        }

        Require(error.Position >= 1 && error.Position <= text.Length + 1 && error.Message.Length > 0, "an error has a place", text);
        if (XriReference.TryRepair(text, syntax, out var repaired, out error))
        {
            OfXri(repaired);
        }
        else
        {
            Require(error.Message.Length > 0, "a failed repair says why", text);
        }
    }

    public static void OfXri(XriReference xri)
    {
        var (parts, text) = (xri.Parts, xri.Xri);
        var rebuilt = parts.Scheme + (parts.UriAuthority is null ? "" : xri.Grammar.HostIntroducer) + parts.AuthorityText + parts.PathText + parts.QueryText + parts.FragmentText;
        Require(rebuilt == text && parts.IsAbsolute == xri.IsAbsolute, "parsing keeps the text", text, rebuilt);
        Require(xri.Key.All(c => c is > ' ' and < '\x7F' and not (>= 'A' and <= 'Z')), "a key is lower-case ASCII", text, xri.Key);

        var canonical = XriReference.Parse(xri.Canonical, xri.Syntax);
        Require(canonical.Canonical == xri.Canonical, "canonicalising is idempotent", text, xri.Canonical, canonical.Canonical);
        Require(canonical.Key == xri.Key, "canonicalising keeps equivalence", text, xri.Key, canonical.Key);
        Require(KeyWriter.Write(canonical.Parts) == xri.Key, "the fast and general keys agree", text, xri.Key);

        foreach (var form in s_forms)
        {
            var uri = xri.ToUri(form);
            Require(uri == UriEncoder.EncodeByTokens(text, xri.Grammar, form), "the fast and general conversions agree", text, uri);
            Require(form != XriForm.Uri || uri.All(c => c is > ' ' and < '\x7F'), "a URI is ASCII", text, uri);
            var back = XriReference.FromUri(uri, form, xri.Syntax);
            Require(back == xri, $"a round trip through {form} is equivalent", text, uri, back.Xri);
            Require(XriReference.FromUri(back.ToUri(form), form, xri.Syntax).Xri == back.Xri, $"a second round trip through {form} is identical", text, back.Xri);
        }

        var baseXri = XriReference.Parse("@a/b/c?d", xri.Syntax);
        var joined = baseXri.Join(xri);
        Require(joined.IsAbsolute && (xri.IsAbsolute || joined.Authority == "@a"), "a relative reference cannot change the authority", text, joined.Xri);
        Require(!UriParts.Of(joined).Path.Split('/').Any(segment => segment is "." or ".."), "local access cannot climb", text);
    }

    public static void OfUri(string uri)
    {
        foreach (var syntax in new[] { XriSyntax.V1, XriSyntax.V2 })
        {
            foreach (var form in s_forms)
            {
                if (XriReference.TryFromUri(uri, form, syntax, out var xri, out var error))
                {
                    OfXri(XriReference.Parse(xri.Xri, syntax));
                }
                else
                {
                    Require(error.Message.Length > 0, "a failed conversion says why", uri);
                }
            }

            Refusable(() => OfXri(XriReference.FromHttp(uri, syntax)));
        }

        Refusable(() => OfXri(Hxri.Parse(uri)));
    }

    private static void OfDescriptor(byte[] bytes) => Refusable(() =>
    {
        foreach (var descriptor in DescriptorDocument.Read(SafeXml.Parse(bytes, charset: null, "It"), source: null).All)
        {
            var again = Must(() => XriDescriptor.Parse(descriptor.Xml)[0]);
            Require(Summary(again) == Summary(descriptor), "a descriptor's Xml reads the same", descriptor.Xml);
            _ = SchemaCheck.Find(descriptor).Count();
            _ = Must(() => descriptor.SelectServices("http://example.com/", "/a*b", "text/html", XriReference.Parse("=a/b?c", descriptor.Syntax)));
            _ = Identity.OfRoot(XriReference.Parse("=", XriSyntax.V2)).OfChild(descriptor.CanonicalId);
        }

        static string Summary(XriDescriptor d) => $"{d.Resolved}|{d.Expires:O}|{d.NextAuthority}|{d.LocalAccess}|{d.Mapping}|{d.Service}|{d.CanonicalId}|{d.Status}";
    });

    private static void OfInventory(string path) => Refusable(() =>
    {
        var items = new XriInventoryReader().Read(path).ToList();
        Require(items.Zip(items.Skip(1)).All(pair => pair.First.Line < pair.Second.Line) || items.Exists(item => item.SourceFile != path), "lines ascend");
        Require(items.TrueForAll(item => item.IsValid == (item.Error is null)), "a broken row says why");

        // Damage to an export may lie in a column that is worked out anew, and then rightly heals.
        if (items.Exists(item => item.ErrorKind.ToEnum<RowFault>() is not null) && File.ReadAllText(path).Contains("DuplicateOfLine", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        var again = Must(() =>
        {
            using var writer = new XriInventoryWriter(path);
            items.ForEach(writer.Add);
            writer.Commit();
            return new XriInventoryReader().Read(path).ToList();
        });
        Require(again.Select(Summary).SequenceEqual(items.Select(Summary)), "an export imports to the same values", [.. items.Concat(again).Select(Summary)]);

        static string Summary(XriInventoryItem item) =>
            $"{item.Line}|{item.Input}|{item.Xri}|{item.Syntax}|{item.ErrorKind}|{item.DuplicateOfLine}|"
            + string.Join("|", item.GetColumns().Where(column => column.Value.Length > 0).Select(column => column.Value).Order(StringComparer.Ordinal));
    });

    private static void OfZone(string path) => Refusable(() =>
    {
        var zone = XriZone.Load(path, XriSyntax.Auto);
        var responder = new ZoneResponder(zone, "http://127.0.0.1/");
        _ = Must(() => zone.GetRoots("http://127.0.0.1/"));
        foreach (var node in zone.Names)
        {
            var answer = Must(() => responder.Respond("GET", $"/{node.Parent!.Folder}/{node.RequestName}", ifNoneMatch: null));
            Require(answer.Status == 200, "a zone serves each of its names", node.Name.Xri);
            var document = Must(() => DescriptorDocument.Read(SafeXml.Parse(answer.Body, charset: null, "It"), source: null));
            Require(document.All[0].Status is null or 100, "a zone finds each of its names", node.Name.Xri);
            Require(!SchemaCheck.Find(document.All[0]).Concat(document.Warnings).Any(), "a zone's descriptors are valid", document.All[0].Xml);
        }
    });

    private static string Decode(byte[] bytes) => System.Text.Encoding.UTF8.GetString(bytes);

    private static void WithFile(byte[] bytes, Action<string> check)
    {
        var path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.csv");
        File.WriteAllBytes(path, bytes);
        try
        {
            check(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Input may be refused, but only with an <see cref="XriException"/>.</summary>
    private static void Refusable(Action check)
    {
        try
        {
            check();
        }
        catch (XriException e)
        {
            Require(!e.Message.Any(c => char.IsControl(c) && c != '\n'), "a message is safe to print", e.Message);
        }
    }

    /// <summary>A step that may not be refused, although it stands inside <see cref="Refusable"/>.</summary>
    private static T Must<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (XriException e)
        {
            throw new InvalidOperationException("Accepted input was refused later.", e);
        }
    }

    private static void Require(bool holds, string law, params string[] evidence)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"Broken law: {law}. {string.Join(" ", evidence.Select(DisplayText.Quote))}");
        }
    }
}
