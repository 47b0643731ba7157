using System.Text;
using Xri.Engine.Forms;
using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>
/// Makes an XRI of data (section 2.2.4). Each value stays one part, whatever characters it holds.
/// </summary>
/// <example><c>new XriBuilder("=").AddSubSegment("ann.lee").Build()</c> is <c>xri:=ann%2Elee</c>.</example>
public sealed class XriBuilder
{
    private static readonly AsciiSet s_suffixData = new(AsciiSet.Letters + AsciiSet.Digits + "-._~!$&'*+,;=:@/?");

    private readonly Grammar _grammar;
    private readonly StringBuilder _authority = new();
    private readonly StringBuilder _path = new();
    private readonly bool _hasHost;
    private string _query = "";
    private string _fragment = "";

    /// <param name="community">
    /// A global context symbol, an absolute XRI as text, which is extended, or a cross-reference as the root.
    /// </param>
    /// <param name="syntax">The version to write. <see cref="XriSyntax.Auto"/> follows the community.</param>
    /// <exception cref="XriException">The community is none of these.</exception>
    public XriBuilder(XriValue community, XriSyntax syntax = XriSyntax.V1)
    {
        ArgumentNullException.ThrowIfNull(community);
        var text = community.ToString();
        _grammar = Grammar.For(text, syntax == XriSyntax.Auto ? community.Syntax ?? syntax : syntax);
        _authority.Append(_grammar.Prefix);
        if (community.IsCrossReference)
        {
            _authority.Append(community.ToCrossReference(_grammar));
        }
        else if (text.Length == 1 && _grammar.Symbols.Contains(text[0]))
        {
            _authority.Append(text);
        }
        else
        {
            var start = ParseStart(text, _grammar);
            _hasHost = start.UriAuthority is not null;
            _authority.Append(start.Origin[_grammar.Prefix.Length..]);
            _path.Append(start.PathText.TrimEnd('/'));
        }
    }

    private bool IsAtSymbol => _authority.Length == _grammar.Prefix.Length + 1;

    /// <summary>Adds a name to the authority.</summary>
    /// <exception cref="XriException">The value is empty or of the other version, or there is a host.</exception>
    public XriBuilder AddSubSegment(XriValue value, bool isPersistent = false)
    {
        if (_hasHost)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(_authority.ToString())} has a host, so it takes segments but no sub-segments."
            );
        }

        var name = NameOf(value, "sub-segment");

        // XRI 2.0's root "!" has only persistent names.
        if (isPersistent || (IsAtSymbol && _authority[^1] == _grammar.Persistent))
        {
            _authority.Append(_grammar.Persistent);
        }
        else if (!IsAtSymbol)
        {
            _authority.Append(_grammar.Reassignable);
        }

        _authority.Append(name);
        return this;
    }

    /// <summary>Adds a segment of one sub-segment to the path.</summary>
    /// <exception cref="XriException">The value is empty or of the other version.</exception>
    public XriBuilder AddSegment(XriValue value, bool isPersistent = false)
    {
        var name = NameOf(value, "segment");
        _path.Append('/');
        if (isPersistent)
        {
            _path.Append(_grammar.Persistent);
        }
        else if (DotSegments.RoleOf(name, 0, name.Length, _grammar) is SegmentRole.Current or SegmentRole.Parent)
        {
            // With its delimiter, ".." is a name and does not climb.
            _path.Append(_grammar.Reassignable);
        }

        _path.Append(name);
        return this;
    }

    /// <summary>Sets the query. In text, <c>=</c> and <c>&amp;</c> stay as they are.</summary>
    public XriBuilder SetQuery(XriValue value)
    {
        _query = "?" + SuffixOf(value);
        return this;
    }

    /// <summary>Sets the query to <c>name=value</c> pairs, joined by <c>&amp;</c>.</summary>
    public XriBuilder SetQuery(IEnumerable<KeyValuePair<string, string>> fields)
    {
        _query = "?" + string.Join("&", fields.Select(field => $"{Escape(field.Key)}={Escape(field.Value)}"));
        return this;

        string Escape(string text) => EscapeData(text, c => c is not ('&' or '=' or '+' or ';') && IsSuffixData(c));
    }

    public XriBuilder SetFragment(XriValue value)
    {
        _fragment = "#" + SuffixOf(value);
        return this;
    }

    /// <exception cref="XriSyntaxException">The result exceeds a limit, or is a root that needs a name.</exception>
    public XriReference Build() => XriReference.Parse($"{_authority}{_path}{_query}{_fragment}", _grammar.Syntax);

    private static XriParts ParseStart(string text, Grammar grammar)
    {
        var start = XriReference.Parse(text, grammar.Syntax);
        if (!start.IsAbsolute || start.Query is not null || start.Fragment is not null)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(text)} is not a community. Give one of = @ + $, or an absolute XRI "
                    + "without a query or fragment."
            );
        }

        return start.Parts;
    }

    private static bool IsVisibleUcs(int codePoint) =>
        CodePoints.IsUcs(codePoint) && !CodePoints.IsInvisible(codePoint);

    private static string EscapeData(string text, Func<int, bool> isKept)
    {
        if (CodePoints.In(text).Any(codePoint => codePoint is >= 0xD800 and <= 0xDFFF))
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(text)} has half of a surrogate pair. The text was cut or wrongly decoded."
            );
        }

        return PercentEncoding.EscapeWhere(text, codePoint => !isKept(codePoint));
    }

    private string NameOf(XriValue value, string part)
    {
        ArgumentNullException.ThrowIfNull(value);
        if (value.IsCrossReference)
        {
            return value.ToCrossReference(_grammar);
        }

        var text = value.ToString();
        if (text.Length == 0)
        {
            throw new XriException(XriErrorCode.EmptyInput, $"A {part} is empty, so the XRI would lack a name.");
        }

        return EscapeData(text, codePoint => _grammar.IsNameCharacter(codePoint) || IsVisibleUcs(codePoint));
    }

    private string SuffixOf(XriValue value)
    {
        ArgumentNullException.ThrowIfNull(value);
        if (value.IsCrossReference && _grammar.HasSuffixCrossReferences)
        {
            return value.ToCrossReference(_grammar);
        }

        return EscapeData(value.ToString(), IsSuffixData);
    }

    private bool IsSuffixData(int codePoint) =>
        s_suffixData.Contains(codePoint) || (_grammar.AllowsUcs(State.Query) && IsVisibleUcs(codePoint));
}
