using static Xri.Engine.XriSyntaxErrorKind;

namespace Xri.Engine;

// How a reference opens (scheme, root or host) takes look-ahead to decide. These methods decide it, then start the tables.
internal partial struct Lexer
{
    private bool ScanReference(int start, int end)
    {
        if (_text.HasPrefix(_grammar.Prefix, start))
        {
            return ScanWithPrefix(start, end);
        }

        if (Delimiters.SchemeEnd(_text, start, end) is >= 0 and var schemeEnd)
        {
            return _depth > 0 ? ScanForeignUri(start, schemeEnd, end)
                : _text.HasPrefix("xri:") ? Fail(MissingAuthority, schemeEnd)
                : Fail(ForeignScheme, start);
        }

        return _grammar.OpensAuthority(_text, start, end) ? ScanAuthority(start, end) : ScanRelative(start, end);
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
        return !_grammar.IsV1
            && _depth > 0
            && _error != NestingTooDeep
            && ScanForeignUri(start, start + "xri:".Length, end);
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
            return Run(_text[start] == _grammar.Persistent ? State.PersistentRoot : State.SegmentStart, start + 1, end);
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
        if (
            _tokens is null
            && HostSyntax.AsciiNameEnd(_text, start, end) is >= 0 and var nameEnd
            && (nameEnd == end || _text[nameEnd] == '/')
        )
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
        Emit(bounds.HostEnd < bounds.End ? TokenKind.Port : TokenKind.None, bounds.HostEnd);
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

        if (!_grammar.IsV1)
        {
            return Run(State.RegisteredName, start, end);
        }

        return start == end
            || HostSyntax.IsAsciiName(_text, start, end)
            || HostSyntax.IsIPv4(_text, start, end)
            || (HasNonAscii(start, end) && Idna.ToAscii(_text[start..end]) is not null)
            || Fail(InvalidHost, start);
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
        if (_grammar.IsV1)
        {
            if (_depth > 0 && start < end && !"/.:?#".Contains(_text[start]))
            {
                return Fail(AmbiguousCrossReference, start);
            }
        }
        else if (
            (_text.HasPrefix("//", start) ? start : Delimiters.FindInSegment(_text, start, end, ":"))
            is >= 0
                and var ambiguity
        )
        {
            return Fail(AmbiguousRelativeReference, ambiguity);
        }

        return Run(State.SegmentStart, start, end);
    }

    private bool ScanForeignUri(int start, int schemeEnd, int end)
    {
        Emit(TokenKind.ForeignUri, start);

        // Any other authority also matches the rule for a path. Brackets do not.
        if (
            _text.HasPrefix("//", schemeEnd)
            && HostBounds.Find(_text, schemeEnd + 2, end) is var bounds
            && HostSyntax.IsIPv6Reference(_text, bounds.HostStart, bounds.HostEnd)
        )
        {
            return Run(State.ForeignPath, schemeEnd, bounds.HostStart)
                && ScanPort(bounds)
                && Run(State.ForeignPath, bounds.End, end);
        }

        return Run(State.ForeignPath, schemeEnd, end);
    }

    private readonly bool HasNonAscii(int start, int end)
    {
        while (start < end && _text[start] < 0x80)
        {
            start++;
        }

        return start < end;
    }
}
