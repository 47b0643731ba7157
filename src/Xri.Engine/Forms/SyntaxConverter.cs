using System.Text;
using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

/// <summary>Writes an XRI in the other version. docs/xri-2.md gives the rules.</summary>
internal sealed class SyntaxConverter
{
    private static readonly AsciiSet s_plainName = new(AsciiSet.Letters + AsciiSet.Digits + "-_~");

    private readonly Grammar _source;
    private readonly Grammar _target;
    private readonly StringBuilder _text = new();
    private string? _obstacle;

    private SyntaxConverter(Grammar source)
    {
        _source = source;
        _target = source.Other;
    }

    /// <exception cref="XriException">The other version cannot express the XRI.</exception>
    public static XriReference Convert(XriReference xri) =>
        TryConvert(xri, out var obstacle)
        ?? throw new XriException(
            XriErrorCode.InconvertibleXri,
            $"{DisplayText.Quote(xri.Xri)} cannot be written in {xri.Grammar.Other.Title}. {obstacle}"
        );

    /// <summary>The same name in the other version, or else null and a sentence that says why.</summary>
    public static XriReference? TryConvert(XriReference xri, out string? obstacle)
    {
        obstacle = null;
        return ConvertPlain(xri) ?? TryConvertByParts(xri, out obstacle);
    }

    /// <summary>
    /// The fast path, or null. It serves the usual XRI: a symbol and then ASCII names, of which only the delimiters
    /// change.
    /// </summary>
    public static XriReference? ConvertPlain(XriReference xri)
    {
        var (text, source, target) = (xri.Xri, xri.Grammar, xri.Grammar.Other);
        var root = text.HasPrefix(source.Prefix) ? source.Prefix.Length : 0;
        var hasSymbol = root < text.Length && PlainForms.IsPlainSymbol(text[root]);
        if (!hasSymbol || text.Length > XriLimits.Length - target.Prefix.Length || OpenMdx.IsIdentifier(xri))
        {
            return null;
        }

        var i = s_plainName.Skip(text, root + 1, text.Length);
        while (i < text.Length)
        {
            var next = s_plainName.Skip(text, i + 1, text.Length);
            var opensName = next > i + 1 && (text[i] == source.Reassignable || text[i] == source.Persistent);
            if (!opensName && text[i] != '/')
            {
                return null;
            }

            i = next;
        }

        var converted = text[root..].Replace(source.Reassignable, target.Reassignable);
        return new XriReference(target.Prefix + converted.Replace(source.Persistent, target.Persistent), target);
    }

    /// <inheritdoc cref="TryConvert"/>
    public static XriReference? TryConvertByParts(XriReference xri, out string? obstacle)
    {
        if (OpenMdx.IsIdentifier(xri))
        {
            return TryConvertOpenMdx(xri, out obstacle);
        }

        // The versions differ in what is equivalent. So the canonical form decides what the name is, and the two
        // canonical forms must convert to each other.
        var canonical = xri.ToCanonical();
        if (Translate(canonical, out obstacle) is not { } converted)
        {
            return null;
        }

        var back = Translate(converted.ToCanonical(), out _);
        if (back is null || back != xri || Translate(back.ToCanonical(), out _) != converted)
        {
            obstacle = DescribeMisreading(converted, back);
            return null;
        }

        var asWritten = ReferenceEquals(canonical, xri) ? converted : Translate(xri, out _);
        return asWritten == converted ? asWritten : converted;
    }

    /// <summary>openMDX has spellings of one object that are not equivalent XRIs, so the way back may tidy.</summary>
    private static XriReference? TryConvertOpenMdx(XriReference xri, out string? obstacle)
    {
        if (Translate(xri, out obstacle) is not { } converted)
        {
            return null;
        }

        var back = Translate(converted, out _);
        if (back is null || Translate(back, out _)?.Xri != converted.Xri)
        {
            obstacle = DescribeMisreading(converted, back);
            return null;
        }

        return converted;
    }

    private static string DescribeMisreading(XriReference converted, XriReference? back)
    {
        var meaning = back is null ? "means something else" : $"stands for {DisplayText.Quote(back.Xri)}";
        return $"It would be {DisplayText.Quote(converted.Xri)}, which {meaning}.";
    }

    /// <summary>Respells an XRI part by part, without checking that it means the same.</summary>
    private static XriReference? Translate(XriReference xri, out string? obstacle)
    {
        var converter = new SyntaxConverter(xri.Grammar);
        converter.WriteReference(xri.Parts, isNested: false);
        obstacle = converter._obstacle;
        if (obstacle is not null)
        {
            return null;
        }

        var text = converter._text.ToString();
        if (!XriReference.TryParse(text, converter._target.Syntax, out var translated, out var error))
        {
            obstacle = $"It would be {DisplayText.Quote(text)}, in which {error.Cause}.";
        }

        return translated;
    }

    private void WriteReference(XriParts xri, bool isNested)
    {
        if (xri.IsAbsolute && (!isNested || xri.Scheme.Length > 0 || xri.UriAuthority is not null))
        {
            _text.Append(_target.Prefix);
        }

        if (OpenMdx.IsIdentifier(xri))
        {
            _text.Append(OpenMdx.Translate(xri, ref _obstacle));
            return;
        }

        WriteAuthority(xri);
        WritePath(xri, isNested);
        WriteSuffix('?', xri.Query);
        WriteSuffix('#', xri.Fragment);
    }

    private void WriteAuthority(XriParts xri)
    {
        if (xri.UriAuthority is { } authority)
        {
            var userInfo = authority.UserInfo is null ? null : SpellText(authority.UserInfo);
            _text.Append(_target.HostIntroducer).Append(authority with { UserInfo = userInfo });
        }
        else if (xri.Root is { } root)
        {
            WriteRoot(root);
            WriteSegment(xri.Names);
        }
    }

    private void WriteRoot(SubSegment root)
    {
        _obstacle ??= root.Value switch
        {
            "*" => "That version has no user-relative community '*'.",
            "!" when _source.HasAnnotations => "That version has no annotations, such as (!note).",
            "!" => "That version has no community '!'.",
            _ => null,
        };
        if (root.CrossReference is null)
        {
            _text.Append(root.Value);
            return;
        }

        WriteCrossReference(root.CrossReference);
    }

    private void WritePath(XriParts xri, bool isNested)
    {
        var start = _text.Length;
        for (var i = 0; i < xri.Path.Count; i++)
        {
            _text.Append(i > 0 || xri.IsRooted ? "/" : "");
            WritePathSegment(xri.Path[i]);
        }

        if (!xri.IsRooted && _text.Length > start)
        {
            _text.Insert(start, _target.GuardOf(_text.ToString(start, _text.Length - start), isNested));
        }
    }

    private void WritePathSegment(Segment segment)
    {
        var role = DotSegments.RoleOf(segment.ToString(), _source);
        if (role is SegmentRole.Current or SegmentRole.Parent)
        {
            _text.Append(role == SegmentRole.Current ? "." : "..");
            return;
        }

        // A name that consists of dots needs its delimiter, or it would be a dot segment.
        if (segment is [{ IsImplied: true, CrossReference: null } name] && IsDots(SpellName(name.Value)))
        {
            _text.Append(_target.Reassignable);
        }

        WriteSegment(segment);

        bool IsDots(string text) => DotSegments.RoleOf(text, _target) != SegmentRole.Name;
    }

    private void WriteSegment(Segment segment)
    {
        foreach (var subSegment in segment)
        {
            if (!subSegment.IsImplied)
            {
                _text.Append(subSegment.Delimiter == _source.Persistent ? _target.Persistent : _target.Reassignable);
            }

            if (subSegment.CrossReference is { } crossReference)
            {
                WriteCrossReference(crossReference);
            }
            else
            {
                _text.Append(SpellName(subSegment.Value));
            }
        }
    }

    private void WriteCrossReference(CrossReference crossReference)
    {
        if (crossReference.Xri is null)
        {
            _text.Append(SpellText(crossReference.Text));
            return;
        }

        _text.Append('(');
        WriteReference(crossReference.Xri, isNested: true);
        _text.Append(')');
    }

    private void WriteSuffix(char mark, Suffix? suffix)
    {
        if (suffix?.CrossReference is not null)
        {
            _obstacle ??= "That version has no cross-references in a query or fragment.";
        }
        else if (suffix is not null)
        {
            _text.Append(mark).Append(SpellText(suffix.Text));
        }
    }

    /// <summary>Escapes what only the target reserves, and unescapes what only the source does.</summary>
    private string SpellName(string name)
    {
        var spelled = ScratchBuilder.Borrow();
        for (var i = 0; i < name.Length; i++)
        {
            var escaped = PercentEncoding.OctetAt(name, i, name.Length);
            if (escaped >= 0 && _target.IsNameCharacter(escaped) && !_source.IsNameCharacter(escaped))
            {
                spelled.Append((char)escaped);
                i += PercentEncoding.EscapeLength - 1;
            }
            else if (_source.IsNameCharacter(name[i]) && !_target.IsNameCharacter(name[i]))
            {
                spelled.AppendOctet(name[i]);
            }
            else
            {
                spelled.Append(name[i]);
            }
        }

        return spelled.Return(name);
    }

    /// <summary>Spells user information, a query, a fragment or a URI, which XRI 1.0 holds to ASCII.</summary>
    private string SpellText(string text) =>
        _target.BuildsOnIris ? text : PercentEncoding.EscapeWhere(text, codePoint => codePoint >= 0x80);
}
