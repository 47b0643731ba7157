using Xri.Engine.Syntax.Unicode;

namespace Xri.Engine.Descriptors.Xrds;

/// <summary>XRI 2.0's rules for choosing among services, by their Type, Path and MediaType elements.</summary>
internal sealed class XrdSelection
{
    private const int Excluded = -1;

    // Ranks below this one count the kinds of element that are positive.
    private const int Selected = 3;

    private readonly Criterion _type;
    private readonly Criterion[] _criteria;

    public XrdSelection(ServiceQuery query)
    {
        var type = query.Type is null ? null : new ServiceType(query.Type, XriSyntax.V2);
        var path = query.Path is null ? null : NormalPath(query.Path);
        _type = new Criterion(service => service.Types, offered => type?.Matches(offered) == true)
        {
            IsGiven = type is not null,
            AllowsDefault = !query.NoDefault.HasFlag(NoDefault.Type),
        };
        var byPath = new Criterion(service => service.Paths, offered => Covers(NormalPath(offered), path))
        {
            IsGiven = path is not null,
            AllowsDefault = !query.NoDefault.HasFlag(NoDefault.Path),
        };
        var byMediaType = new Criterion(service => service.MediaTypes, IsWantedMediaType)
        {
            IsGiven = query.MediaType is not null,
            AllowsDefault = !query.NoDefault.HasFlag(NoDefault.MediaType),
        };
        _criteria = [_type, byPath, byMediaType];

        bool IsWantedMediaType(string offered) => query.MediaType is { } wanted && MediaTypes.AreSame(offered, wanted);
    }

    private enum Score
    {
        Negative,
        Default,
        Positive,
    }

    /// <summary>The services that match best, in the order given.</summary>
    public IEnumerable<XriService> Among(IReadOnlyList<XriService> services)
    {
        var ranks = services.Select(service => Rank(service.Entry)).ToList();
        var best = ranks.Append(0).Max();
        return services.Where((_, i) => ranks[i] == best);
    }

    public bool IsTypeNamedBy(XriService service) =>
        service.Entry.Types.Any(type => _type.ScoreOf(type) == Score.Positive);

    /// <summary>Whether the wanted path is the offered one, or a stem of it in whole sub-segments.</summary>
    private static bool Covers(string offered, string? wanted)
    {
        // The root would be a stem of every path.
        if (wanted is null or "/")
        {
            return offered == "/";
        }

        return offered.StartsWith(wanted, StringComparison.Ordinal)
            && (offered.Length == wanted.Length || wanted.EndsWith('/') || offered[wanted.Length] is '/' or '*' or '!');
    }

    private static string NormalPath(string path)
    {
        var rooted = path.StartsWith('/') ? path : "/" + path;
        var xri = XriReference.ParseOrNull("@" + rooted, XriSyntax.V2);
        return xri is null ? rooted.ToLowerInvariant() : UnicodeText.Fold(xri.ToCanonical().Path);
    }

    private int Rank(ServiceEntry service)
    {
        if (_criteria.Any(criterion => criterion.SwitchesOff(service)))
        {
            return Excluded;
        }

        if (_criteria.Any(criterion => criterion.Selects(service)))
        {
            return Selected;
        }

        var scores = Array.ConvertAll(_criteria, criterion => criterion.ScoreOf(service));
        return scores.Any(score => score == Score.Negative) ? Excluded : scores.Count(score => score == Score.Positive);
    }

    /// <summary>One of the three inputs, and the kind of element that it is held against.</summary>
    private sealed class Criterion(Func<ServiceEntry, IReadOnlyList<Selector>> elementsOf, Func<string, bool> matches)
    {
        public required bool IsGiven { get; init; }

        public required bool AllowsDefault { get; init; }

        private Score Default => AllowsDefault ? Score.Default : Score.Negative;

        public bool SwitchesOff(ServiceEntry service) => elementsOf(service).Any(element => element.Match == "none");

        public bool Selects(ServiceEntry service) =>
            elementsOf(service).Any(element => element.Select && ScoreOf(element) == Score.Positive);

        public Score ScoreOf(ServiceEntry service) => elementsOf(service).Select(ScoreOf).DefaultIfEmpty(Default).Max();

        public Score ScoreOf(Selector element)
        {
            if (element.Match == "default")
            {
                return Default;
            }

            var isPositive = element switch
            {
                { Match: "any" } => true,
                { Match: "non-null" } => IsGiven,
                { Match: "null" } or { Content: "" } => !IsGiven,
                _ => matches(element.Content),
            };
            return isPositive ? Score.Positive : Score.Negative;
        }
    }
}
