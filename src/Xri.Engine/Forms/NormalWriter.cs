using System.Text;
using Xri.Engine.Syntax;
using Xri.Engine.Syntax.Unicode;

namespace Xri.Engine.Forms;

/// <summary>The pass over an XRI's tokens that the canonical form and the equivalence key share.</summary>
internal abstract partial class NormalWriter(TokenList tokens)
{
    protected TokenList Tokens { get; } = tokens;

    protected Grammar Grammar { get; } = tokens.Grammar;

    protected StringBuilder Output { get; } = ScratchBuilder.Borrow();

    /// <summary>If set, collects the rules that changed something.</summary>
    protected HashSet<EquivalenceRule>? Applied { get; init; }

    protected abstract Casing AuthorityCasing { get; }

    protected abstract bool KeepsAnnotations { get; }

    /// <summary>Tokenizes one sub-segment of an authority, for <see cref="WriteAlone"/>.</summary>
    protected static TokenList TokensOf(SubSegment name, Grammar grammar) => new("@" + name.WithDelimiter, grammar);

    protected abstract bool WritesPrefix(bool hasHost, bool isNested);

    /// <summary>Spells a host name, given in lower-case ASCII.</summary>
    protected abstract string SpellHost(string ascii);

    /// <summary>Appends text that is tidy already.</summary>
    protected abstract void AppendTidy(string text, int start, int end);

    /// <summary>What must stand before the rootless path that was written from <paramref name="start"/>.</summary>
    protected abstract string GuardOf(int start, bool hadSegments, bool isNested);

    /// <summary>Writes a reference. <paramref name="casing"/> is what its surroundings impose on all of it.</summary>
    protected void WriteReference(Outline xri, Casing casing, bool isNested)
    {
        WriteOrigin(xri, casing, isNested);
        WritePath(xri, casing, isNested);
        WriteSuffix(new TokenRange(xri.Query, xri.Fragment), casing);
        WriteSuffix(new TokenRange(xri.Fragment, xri.End), casing);
    }

    /// <summary>Writes the scheme and the authority, if there is one.</summary>
    protected void WriteOrigin(Outline xri, Casing casing, bool isNested)
    {
        if (!xri.IsAbsolute)
        {
            return;
        }

        if (Applied is not null)
        {
            var scheme = Tokens.TextOf(new TokenRange(xri.Scheme, xri.Root));
            Note(EquivalenceRule.Scheme, scheme != (isNested ? "" : Grammar.Prefix));
        }

        var hasHost = Tokens.KindAt(xri.Root) == TokenKind.HostIntroducer;
        if (WritesPrefix(hasHost, isNested))
        {
            Output.Append(Grammar.Prefix);
        }

        if (hasHost)
        {
            WriteUriAuthority(new TokenRange(xri.Root, xri.Names), casing);
            return;
        }

        WriteValue(xri.Root, AuthorityCasing);
        if (!IsUserRelative(xri))
        {
            WriteNames(xri, isNested);
        }
    }

    protected void WriteSuffix(TokenRange suffix, Casing casing)
    {
        if (suffix.IsEmpty)
        {
            return;
        }

        var content = suffix.Start + 1;
        var dropsAnnotation = !KeepsAnnotations && Tokens.IsAnnotation(content);
        Note(EquivalenceRule.Annotations, dropsAnnotation);
        if (dropsAnnotation)
        {
            content = Tokens.After(content);
            if (Tokens.StartOf(content) == Tokens.StartOf(suffix.End))
            {
                return;
            }
        }

        Output.Append(Tokens.FirstCharacterOf(suffix.Start));
        if (Tokens.KindAt(content) == TokenKind.Open)
        {
            WriteCrossReference(content, casing);
            content = Tokens.After(content);
        }

        WriteText(Tokens.StartOf(content), Tokens.StartOf(suffix.End), casing);
    }

    /// <summary>Writes the sub-segment that <see cref="TokensOf"/> was given, with its delimiter.</summary>
    protected string WriteAlone()
    {
        WriteSegment(new TokenRange(1, Tokens.Count), AuthorityCasing, mayImplyDelimiter: false);
        return Output.Return();
    }

    private void WriteUriAuthority(TokenRange authority, Casing casing)
    {
        for (var token = authority.Start; token < authority.End; token++)
        {
            var kind = Tokens.KindAt(token);
            if (kind == TokenKind.Host)
            {
                var host = NormalHost(Tokens.TextOf(token));
                AppendTidy(host, 0, host.Length);
            }
            else if (kind == TokenKind.Port && Tokens.EndOf(token) - Tokens.StartOf(token) == ":".Length)
            {
                Note(EquivalenceRule.EmptyPort, applies: true);
            }
            else
            {
                WriteText(Tokens.StartOf(token), Tokens.EndOf(token), casing);
            }
        }
    }

    private string NormalHost(string host)
    {
        // An XRI 2.0 host may have escapes, and need not be a domain name.
        var name = Grammar.BuildsOnIris ? Tidy(Spelling.OfText(Grammar), host, Casing.Lower) : host;
        if (Idna.ToAscii(name) is not { } ascii)
        {
            return Tidy(Spelling.OfText(Grammar), host, AuthorityCasing);
        }

        Note(EquivalenceRule.AsciiHost, !ascii.EqualsIgnoreCase(host));
        return SpellHost(Tidy(Spelling.OfText(Grammar), ascii, Casing.Lower));
    }

    private void WriteNames(Outline xri, bool isNested)
    {
        var caseExact = isNested ? FindCaseExactValue(xri) : xri.Path;
        var followsSymbol = Tokens.KindAt(xri.Root) == TokenKind.Symbol;
        WriteSegment(new TokenRange(xri.Names, caseExact), AuthorityCasing, mayImplyDelimiter: followsSymbol);
        WriteSegment(new TokenRange(caseExact, xri.Path), Casing.Keep, mayImplyDelimiter: false);
    }

    /// <summary>Where the case-exact value starts in <c>$t*ces*value</c>, or else where the names end.</summary>
    private int FindCaseExactValue(Outline xri)
    {
        if (!Tokens.IsSymbol(xri.Root, '$') || !IsNamed(xri.Names, "t"))
        {
            return xri.Path;
        }

        var type = Tokens.AfterSubSegment(xri.Names);
        return IsNamed(type, "ces") ? Tokens.AfterSubSegment(type) : xri.Path;
    }

    /// <summary>Whether a sub-segment is <c>*</c> and that name, in any spelling.</summary>
    private bool IsNamed(int subSegment, string name)
    {
        var value = Tokens.ValueOf(subSegment);
        return DelimiterOf(subSegment) == '*'
            && Tokens.KindAt(value) == TokenKind.Name
            && Spelling.OfName(Grammar).Tidy(Tokens.TextOf(value), Casing.Fold) == name;
    }

    private void WriteSegment(TokenRange segment, Casing casing, bool mayImplyDelimiter)
    {
        var subSegment = SkipIgnored(segment.Start);
        var isFirst = true;
        while (subSegment < segment.End)
        {
            var next = SkipIgnored(Tokens.AfterSubSegment(subSegment));
            var delimiter = DelimiterOf(subSegment);
            var hasValue = Tokens.HasValue(subSegment);
            var mayBeImplied = isFirst && mayImplyDelimiter && delimiter == Grammar.Reassignable;
            if (mayBeImplied && (hasValue || next == segment.End))
            {
                Note(EquivalenceRule.OptionalDelimiter, Tokens.KindAt(subSegment) == TokenKind.Delimiter);
            }
            else
            {
                Output.Append(delimiter);
            }

            if (hasValue)
            {
                WriteValue(Tokens.ValueOf(subSegment), casing);
            }

            subSegment = next;
            isFirst = false;
        }
    }

    private int SkipIgnored(int subSegment)
    {
        var next = KeepsAnnotations ? subSegment : Tokens.SkipAnnotations(subSegment);
        Note(EquivalenceRule.Annotations, next != subSegment);
        return next;
    }

    private char DelimiterOf(int subSegment) =>
        Tokens.KindAt(subSegment) == TokenKind.Delimiter ? Tokens.FirstCharacterOf(subSegment) : Grammar.Reassignable;

    private void WriteValue(int value, Casing casing)
    {
        if (Tokens.KindAt(value) == TokenKind.Open)
        {
            WriteCrossReference(value, casing);
            return;
        }

        Write(Spelling.OfName(Grammar), Tokens.StartOf(value), Tokens.EndOf(value), casing);
    }

    private void WriteCrossReference(int open, Casing casing)
    {
        // An authority compares caselessly throughout, but its canonical form leaves a cross-referenced path alone.
        var inner = casing == Casing.Fold ? Casing.Fold : Casing.Keep;
        var content = open + 1;
        Output.Append('(');
        if (Tokens.KindAt(content) == TokenKind.ForeignUri)
        {
            WriteForeignUri(Tokens.StartOf(content), Tokens.EndOf(content), inner);
        }
        else
        {
            WriteReference(Tokens.OutlineAt(content), inner, isNested: true);
        }

        Output.Append(')');
    }

    private void WriteForeignUri(int start, int end, Casing casing)
    {
        var rest = Delimiters.SchemeEnd(Tokens.Text, start, end);
        WriteText(start, rest, Casing.Lower);
        if (Tokens.Text.HasPrefix("//", rest))
        {
            var bounds = HostBounds.Find(Tokens.Text, rest + 2, end);
            WriteText(rest, bounds.HostStart, casing);
            WriteText(bounds.HostStart, bounds.HostEnd, AuthorityCasing);
            rest = bounds.HostEnd;
        }

        WriteText(rest, end, casing);
    }

    private void WriteText(int start, int end, Casing casing) => Write(Spelling.OfText(Grammar), start, end, casing);

    private void Write(Spelling spelling, int start, int end, Casing casing)
    {
        var text = Tokens.Text;
        if (Applied is not null || !Spelling.IsPlain(text, start, end))
        {
            var tidy = Tidy(spelling, text[start..end], casing);
            AppendTidy(tidy, 0, tidy.Length);
        }
        else if (casing == Casing.Keep)
        {
            AppendTidy(text, start, end);
        }
        else
        {
            Output.AppendLowerAscii(text, start, end);
        }
    }

    private string Tidy(Spelling spelling, string text, Casing casing)
    {
        var tidy = spelling.Tidy(text, casing);
        if (Applied is not null)
        {
            var normalized = spelling.Normalize(text);
            var unescaped = spelling.Tidy(text);
            Note(EquivalenceRule.Unicode, normalized != text);
            Note(EquivalenceRule.Escapes, unescaped != normalized);
            Note(EquivalenceRule.Case, spelling.Normalize(tidy) != unescaped);
        }

        return tidy;
    }

    private void Note(EquivalenceRule rule, bool applies)
    {
        if (applies)
        {
            Applied?.Add(rule);
        }
    }
}
