using System.Text;
using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

/// <summary>Removes annotations, such as <c>(!note)</c>, at any depth, and leaves all else as written.</summary>
internal static class Annotations
{
    // Holds the place of an annotation without which the text after it would be read as something else.
    private const string Empty = "(!)";

    /// <summary>An equivalent XRI without annotations, but for one that is the root of an XRI.</summary>
    public static XriReference Remove(XriReference xri)
    {
        if (!MayHold(xri.Xri, xri.Grammar))
        {
            return xri;
        }

        var text = new StringBuilder(xri.Xri.Length);
        WriteReference(text, xri.Parts);
        return new XriReference(text.ToString(), xri.Grammar);
    }

    private static bool MayHold(string text, Grammar grammar) =>
        grammar.HasAnnotations && text.Contains('!') && text.Contains('(');

    private static void WriteReference(StringBuilder text, XriParts xri)
    {
        text.Append(xri.Scheme);
        if (xri.UriAuthority is not null)
        {
            text.Append(xri.Grammar.HostIntroducer).Append(xri.UriAuthority);
        }
        else if (xri.Root is not null)
        {
            WriteValue(text, xri.Root);
            WriteSegment(text, xri.Names);
        }

        WritePath(text, xri);
        WriteSuffix(text, '?', xri.Query);
        WriteSuffix(text, '#', xri.Fragment);
    }

    private static void WritePath(StringBuilder text, XriParts xri)
    {
        var start = text.Length;
        var kept = xri.Path.Where(segment => !segment.IsOnlyAnnotations).ToList();
        if (!xri.IsAbsolute && xri.Path.Count > 0 && xri.Path[0].IsOnlyAnnotations)
        {
            text.Append(OpeningOf(kept, xri.IsRooted));
        }
        else if (xri.IsRooted && kept.Count > 0)
        {
            text.Append('/');
        }

        for (var i = 0; i < kept.Count; i++)
        {
            text.Append(i > 0 ? "/" : "");
            WriteSegment(text, kept[i]);
        }

        if (!xri.IsAbsolute && !xri.IsRooted)
        {
            // Without its annotation, "a.(!note):b" would open with a scheme.
            var path = text.ToString(start, text.Length - start);
            text.Insert(start, xri.Grammar.GuardOf(path, isNested: false));
        }
    }

    /// <summary>What keeps the rest of a relative path from being read as a host, a scheme or no path.</summary>
    private static string OpeningOf(List<Segment> rest, bool isRooted)
    {
        if (!isRooted)
        {
            return "./";
        }

        return rest is [[], _, ..] ? $"/{Empty}/" : "/";
    }

    private static void WriteSegment(StringBuilder text, Segment segment)
    {
        foreach (var subSegment in segment.WithoutAnnotations())
        {
            if (!subSegment.IsImplied)
            {
                text.Append(subSegment.Delimiter);
            }

            WriteValue(text, subSegment);
        }
    }

    private static void WriteValue(StringBuilder text, SubSegment subSegment)
    {
        if (subSegment.CrossReference is null)
        {
            text.Append(subSegment.Value);
            return;
        }

        WriteCrossReference(text, subSegment.CrossReference);
    }

    private static void WriteCrossReference(StringBuilder text, CrossReference crossReference)
    {
        if (crossReference.Xri is null)
        {
            text.Append(crossReference.Text);
            return;
        }

        text.Append('(');
        WriteReference(text, crossReference.Xri);
        text.Append(')');
    }

    private static void WriteSuffix(StringBuilder text, char mark, Suffix? suffix)
    {
        if (suffix is null or { CrossReference.IsAnnotation: true, Text: "" })
        {
            return;
        }

        text.Append(mark);
        if (suffix.CrossReference is { IsAnnotation: false })
        {
            WriteCrossReference(text, suffix.CrossReference);
        }
        else if (suffix.CrossReference is not null && suffix.Text.StartsWith('('))
        {
            text.Append(Empty);
        }

        text.Append(suffix.Text);
    }
}
