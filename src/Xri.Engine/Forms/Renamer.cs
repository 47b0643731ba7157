using System.Text;
using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

/// <summary>Replaces prefixes of an XRI and of those in its cross-references, and leaves the rest as written.</summary>
internal sealed class Renamer
{
    private readonly PrefixTable _oldPrefixes;

    // By the old prefix's key. They are lazy because a new prefix need only be convertible if it is used.
    private readonly Dictionary<string, Lazy<Prefix>> _newPrefixes = new(StringComparer.Ordinal);
    private readonly bool _hasV2;

    public Renamer(List<KeyValuePair<XriReference, XriReference>> renames)
    {
        var earlier = new Dictionary<XriReference, KeyValuePair<XriReference, XriReference>>();
        foreach (var rename in renames)
        {
            Prefix.Check(rename.Value);
            foreach (var old in Prefix.ReadingsOf(rename.Key))
            {
                if (!earlier.TryAdd(old, rename) && earlier[old].Value != rename.Value)
                {
                    throw Conflict(earlier[old].Key, rename.Key);
                }

                _newPrefixes[old.Key] = new(() => new Prefix(rename.Value.InVersionOf(old).ToSyntax(old.Syntax)));
            }
        }

        _oldPrefixes = new PrefixTable(earlier.Keys);
        _hasV2 = renames.Exists(rename => rename.Key.Syntax == XriSyntax.V2 || rename.Value.Syntax == XriSyntax.V2);
    }

    /// <summary>The renamed XRI, or the same instance if nothing matches.</summary>
    public XriReference Rename(XriReference xri)
    {
        // Text that could be either version takes the version of the prefixes.
        if (_hasV2 && xri.GetAlternateReading() is { } v2 && RenameText(v2) is { } v2Text)
        {
            return v2Text == xri.Xri ? xri : Finish(v2, v2Text);
        }

        return RenameText(xri) is { } text && text != xri.Xri ? Finish(xri, text) : xri;
    }

    private static XriException Conflict(XriReference first, XriReference second) =>
        new(
            XriErrorCode.InvalidInput,
            $"{DisplayText.Quote(first.Xri)} and {DisplayText.Quote(second.Xri)} are the same prefix, "
                + "but are given different new names."
        );

    private static XriException Failure(XriReference xri, string cause) =>
        new(XriErrorCode.InconvertibleXri, $"{DisplayText.Quote(xri.Xri)} cannot be renamed. {cause}");

    private static XriReference Finish(XriReference old, string text)
    {
        var wouldBeMisread =
            old is { IsSyntaxGuessed: true, Syntax: XriSyntax.V1 } && SyntaxDetector.Detect(text) == XriSyntax.V2;
        var renamed = wouldBeMisread ? old.Grammar.WithScheme(text) : text;
        if (!Lexer.Validate(renamed, old.Grammar, out var error))
        {
            throw Failure(old, error.Message);
        }

        return new XriReference(renamed, old.Grammar, old.IsSyntaxGuessed);
    }

    /// <summary>The first token that a matching prefix does not cover.</summary>
    private static int SkipPrefix(TokenList tokens, Outline xri, Prefix prefix)
    {
        if (prefix.Segments == 0)
        {
            var subSegment = xri.Names;
            for (var i = 0; i < prefix.SubSegments; i++)
            {
                subSegment = tokens.AfterSubSegment(tokens.SkipAnnotations(subSegment));
            }

            return subSegment;
        }

        var slash = xri.Path;
        var remaining = prefix.Segments;
        while (remaining > 0)
        {
            var end = tokens.AfterSegment(slash + 1);
            var isOnlyAnnotations = end > slash + 1 && tokens.SkipAnnotations(slash + 1) == end;
            remaining -= isOnlyAnnotations ? 0 : 1;
            slash = end;
        }

        return slash;
    }

    /// <summary>The new text, or null if no prefix matches at any depth.</summary>
    private string? RenameText(XriReference xri)
    {
        var old = _oldPrefixes.FindLongest(xri);
        if (old is not null)
        {
            return ReplacePrefix(xri, old, NewPrefixFor(xri, old));
        }

        if (!xri.Xri.Contains('('))
        {
            return null;
        }

        using var tokens = new TokenList(xri.Xri, xri.Grammar);
        var text = ScratchBuilder.Borrow();
        var hasMatch = AppendRest(text, tokens, 0);
        var renamed = text.Return(xri.Xri);
        return hasMatch ? renamed : null;
    }

    private Prefix NewPrefixFor(XriReference xri, Prefix old)
    {
        try
        {
            return _newPrefixes[old.Key].Value;
        }
        catch (XriException inconvertible)
        {
            throw Failure(xri, inconvertible.Message);
        }
    }

    private string ReplacePrefix(XriReference xri, Prefix old, Prefix replacement)
    {
        // A ".." could climb out of either prefix's path.
        var source = old.Segments > 0 || replacement.Segments > 0 ? DotSegments.RemoveFrom(xri) : xri;
        using var tokens = new TokenList(source.Xri, source.Grammar);
        var outline = tokens.OutlineAt(0);
        var rest = SkipPrefix(tokens, outline, old);
        var hasMoreNames = rest < outline.Path;
        if (hasMoreNames && !replacement.MayPrecedeSubSegment)
        {
            var names = DisplayText.Quote(tokens.TextOf(new TokenRange(rest, outline.Path)));
            throw Failure(xri, $"Its authority goes on with {names}, which cannot follow a host or a path.");
        }

        var text = ScratchBuilder.Borrow().Append(source.Xri, 0, tokens.StartOf(outline.Root));
        if (text.Length == 0 && replacement.HasHost)
        {
            text.Append(xri.Grammar.Prefix);
        }

        text.Append(replacement.Text.TrimEnd('/'));
        if (hasMoreNames && tokens.KindAt(rest) != TokenKind.Delimiter && !replacement.IsSymbol)
        {
            text.Append(xri.Grammar.Reassignable);
        }

        AppendRest(text, tokens, rest);
        return text.Return();
    }

    /// <summary>Copies from a token to the end, and tells whether a prefix matched in a cross-reference.</summary>
    private bool AppendRest(StringBuilder text, TokenList tokens, int first)
    {
        var copied = tokens.StartOf(first);
        var hasMatch = false;
        for (var token = first; token < tokens.Count; token = tokens.After(token))
        {
            if (tokens.KindAt(token) == TokenKind.Open && RenameCrossReference(tokens, token) is { } content)
            {
                text.Append(tokens.Text, copied, tokens.EndOf(token) - copied).Append(content);
                copied = tokens.StartOf(tokens.After(token) - 1);
                hasMatch = true;
            }
        }

        text.Append(tokens.Text, copied, tokens.Text.Length - copied);
        return hasMatch;
    }

    private string? RenameCrossReference(TokenList tokens, int open)
    {
        var kind = tokens.KindAt(open + 1);
        if (kind == TokenKind.ForeignUri)
        {
            return null;
        }

        // Outside a cross-reference, a host needs the scheme.
        var scheme = kind == TokenKind.HostIntroducer ? tokens.Grammar.Prefix : "";
        var content = tokens.TextOf(new TokenRange(open + 1, tokens.After(open) - 1));
        return RenameText(new XriReference(scheme + content, tokens.Grammar));
    }
}
