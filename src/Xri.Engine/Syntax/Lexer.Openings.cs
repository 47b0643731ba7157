using Xri.Engine.Syntax.Unicode;
using static Xri.Engine.XriSyntaxErrorKind;

namespace Xri.Engine.Syntax;

// How a reference opens (scheme, root or host) takes look-ahead. These methods decide it, then start the tables.
internal partial struct Lexer
{
    private readonly bool MayReread => _grammar.RereadsCrossReferences && _depth > 0 && _error != NestingTooDeep;

    private bool ScanReference(int start, int end)
    {
        if (_text.HasPrefix(_grammar.Prefix, start))
        {
            return ScanWithPrefix(start, end);
        }

        var schemeEnd = Delimiters.SchemeEnd(_text, start, end);
        if (schemeEnd < 0)
        {
            return ScanWithoutScheme(start, end);
        }

        if (_depth > 0)
        {
            return ScanForeignUri(start, schemeEnd, end);
        }

        return _text.HasPrefix("xri:") ? Fail(MissingAuthority, schemeEnd) : Fail(ForeignScheme, start);
    }

    private bool ScanWithoutScheme(int start, int end)
    {
        if (_grammar.OpensAuthority(_text, start, end))
        {
            return ScanAuthority(start, end);
        }

        var mark = TokenCount;
        if (ScanRelative(start, end))
        {
            return true;
        }

        DropTokensFrom(mark);
        return MayReread && RereadAsHost(start, end);
    }

    /// <summary>The scheme is optional in a cross-reference too, so <c>(a@b.example)</c> has a host.</summary>
    private bool RereadAsHost(int start, int end)
    {
        if (_grammar.Symbols.Contains(_text[start]) || Delimiters.EndsSegment(_text[start]))
        {
            return false;
        }

        var firstError = _error;
        var firstIndex = _errorIndex;
        if (ScanAuthority(start, end))
        {
            return true;
        }

        // Whoever wrote it is more likely to have meant a relative reference.
        return _error != NestingTooDeep && Fail(firstError, firstIndex);
    }

    private bool ScanWithPrefix(int start, int end)
    {
        var mark = TokenCount;
        Emit(TokenKind.Scheme, start);
        if (ScanAuthority(start + _grammar.Prefix.Length, end))
        {
            return true;
        }

        // XRI 2.0 reads a cross-reference as an IRI when it fails as an XRI.
        DropTokensFrom(mark);
        return MayReread && ScanForeignUri(start, start + "xri:".Length, end);
    }

    private bool ScanAuthority(int start, int end)
    {
        if (start < end && _text[start] == '(')
        {
            return TryCrossReference(ref start, end, State.AfterCrossReference)
                && Run(State.AfterCrossReference, start, end);
        }

        if (start < end && _grammar.Symbols.Contains(_text[start]))
        {
            Emit(TokenKind.Symbol, start);
            var state = _text[start] == _grammar.Persistent ? State.PersistentRoot : State.SegmentStart;
            return Run(state, start + 1, end);
        }

        if (!_text.HasPrefix(_grammar.HostIntroducer, start))
        {
            return Fail(MissingAuthority, start);
        }

        Emit(TokenKind.HostIntroducer, start);
        return ScanUriAuthority(start + _grammar.HostIntroducer.Length, end);
    }

    private bool ScanUriAuthority(int start, int end)
    {
        // Most authorities are a bare name, which one look settles.
        var nameEnd = _tokens is null ? HostSyntax.AsciiNameEnd(_text, start, end) : -1;
        if (nameEnd == end || (nameEnd >= 0 && _text[nameEnd] == '/'))
        {
            return Run(State.AfterCrossReference, nameEnd, end);
        }

        var bounds = HostBounds.Find(_text, start, end);
        if (bounds.HostStart > start)
        {
            Emit(TokenKind.UserInfo, start);
            if (!Run(State.UserInfo, start, bounds.HostStart - 1))
            {
                return false;
            }
        }

        Emit(TokenKind.Host, bounds.HostStart);
        if (bounds.HostEnd < bounds.End)
        {
            Emit(TokenKind.Port, bounds.HostEnd);
        }

        return ScanHost(bounds.HostStart, bounds.HostEnd)
            && ScanPort(bounds)
            && Run(State.AfterCrossReference, bounds.End, end);
    }

    private bool ScanHost(int start, int end)
    {
        if (start < end && _text[start] == '[')
        {
            return HostSyntax.IsIPv6Reference(_text, start, end) || Fail(InvalidHost, start);
        }

        if (_grammar.BuildsOnIris)
        {
            return Run(State.RegisteredName, start, end);
        }

        return start == end
            || HostSyntax.IsAsciiName(_text, start, end)
            || HostSyntax.IsIPv4(_text, start, end)
            || IsInternationalName(start, end)
            || Fail(InvalidHost, start);
    }

    private readonly bool IsInternationalName(int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            if (_text[i] >= 0x80)
            {
                return Idna.ToAscii(_text[start..end]) is not null;
            }
        }

        return false;
    }

    private bool ScanPort(HostBounds bounds)
    {
        for (var i = bounds.HostEnd + 1; i < bounds.End; i++)
        {
            if (!char.IsAsciiDigit(_text[i]))
            {
                return Fail(InvalidPort, i);
            }
        }

        return true;
    }

    private bool ScanRelative(int start, int end)
    {
        if (_grammar.FindAmbiguity(_text, start, end, isNested: _depth > 0) is { } ambiguity)
        {
            return Fail(ambiguity.Kind, ambiguity.Index);
        }

        return Run(State.SegmentStart, start, end);
    }

    private bool ScanForeignUri(int start, int schemeEnd, int end)
    {
        Emit(TokenKind.ForeignUri, start);

        // Any other authority also matches the rule for a path. Brackets do not.
        var bounds = _text.HasPrefix("//", schemeEnd) ? HostBounds.Find(_text, schemeEnd + 2, end) : default;
        if (HostSyntax.IsIPv6Reference(_text, bounds.HostStart, bounds.HostEnd))
        {
            return Run(State.ForeignPath, schemeEnd, bounds.HostStart)
                && ScanPort(bounds)
                && Run(State.ForeignPath, bounds.End, end);
        }

        return Run(State.ForeignPath, schemeEnd, end);
    }
}
