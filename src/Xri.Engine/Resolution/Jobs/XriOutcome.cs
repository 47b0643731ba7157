using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>
/// What came of resolving one XRI: its warnings, and a resolution or a failure. It can be written as a line of text,
/// from which another process or a later run gets the same again.
/// </summary>
public sealed class XriOutcome
{
    private readonly IReadOnlyList<string> _warnings;
    private readonly XriResolution? _resolution;
    private readonly XriException? _failure;

    private XriOutcome(IReadOnlyList<string> warnings, XriResolution? resolution, XriException? failure)
    {
        _warnings = warnings;
        _resolution = resolution;
        _failure = failure;
    }

    /// <summary>Whether an authority has answered yes or no. Any other failure may pass.</summary>
    internal bool IsFinal =>
        _failure
            is null
                or { Code: XriErrorCode.NameNotFound or XriErrorCode.NoNextAuthority or XriErrorCode.ServiceNotFound }
                or { XrdStatus: XrdStatusCode.Inactive };

    /// <summary>Runs a resolution, and keeps its warnings and any <see cref="XriException"/>.</summary>
    public static async Task<XriOutcome> CaptureAsync(Func<Action<string>, Task<XriResolution>> resolve)
    {
        ArgumentNullException.ThrowIfNull(resolve);
        var warnings = new List<string>();
        try
        {
            return new XriOutcome(warnings, await resolve(warnings.Add).ConfigureAwait(false), failure: null);
        }
        catch (XriException failure)
        {
            return new XriOutcome(warnings, resolution: null, failure);
        }
    }

    /// <summary>Reads what <see cref="ToLine"/> wrote for the same XRI.</summary>
    /// <exception cref="FormatException">The line is not an outcome.</exception>
    public static XriOutcome Parse(string line, XriReference xri)
    {
        ArgumentNullException.ThrowIfNull(line);
        ArgumentNullException.ThrowIfNull(xri);
        try
        {
            var fields = Fields.Parse(line);
            var warnings = fields.All("warning").Select(DisplayText.EscapeLines).ToList();
            return fields.Find("error") is null
                ? new XriOutcome(warnings, ReadResolution(fields, xri), failure: null)
                : new XriOutcome(warnings, resolution: null, ReadFailure(fields));
        }
        catch (Exception e) when (e is XriException or ArgumentException or OverflowException)
        {
            throw new FormatException($"The line is not an outcome. {e.Message}", e);
        }
    }

    /// <summary>One line of <c>name=value</c> fields, with tabs between them.</summary>
    /// <param name="isBrief">Leaves out the descriptor and the steps, which are most of a resolution.</param>
    public string ToLine(bool isBrief)
    {
        var fields = new Fields();
        if (_failure is not null)
        {
            WriteFailure(fields, _failure);
        }
        else
        {
            WriteResolution(fields, _resolution!, isBrief);
        }

        fields.AddAll("warning", _warnings);
        return fields.ToString();
    }

    /// <summary>Gives the warnings and then the resolution or the failure, as the resolver did.</summary>
    public Task<XriResolution> ReplayAsync(Action<string>? warn)
    {
        foreach (var warning in _warnings)
        {
            warn?.Invoke(warning);
        }

        return _failure is null ? Task.FromResult(_resolution!) : Task.FromException<XriResolution>(_failure);
    }

    private static void WriteResolution(Fields fields, XriResolution resolution, bool isBrief)
    {
        fields.Add("syntax", resolution.Syntax.ToString());
        fields.Add("authority", resolution.Authority);
        fields.Add("target", resolution.TargetXri == resolution.Xri ? null : resolution.TargetXri);
        fields.AddAll("uri", resolution.LocalAccessUri);
        fields.Add("id", resolution.CanonicalId);
        fields.Add("idStatus", NameOf(resolution.CanonicalIdStatus));
        fields.Add("equivId", resolution.CanonicalEquivId);
        fields.Add("equivIdStatus", NameOf(resolution.CanonicalEquivIdStatus));
        fields.Add("expires", resolution.Expires?.ToString("O", CultureInfo.InvariantCulture));
        if (!isBrief)
        {
            fields.AddAll("step", resolution.Steps.Select(WriteStep));
            fields.Add("source", resolution.Descriptor?.Source);
            fields.Add("descriptor", resolution.Descriptor?.Xml);
        }

        static string? NameOf(XriCanonicalIdStatus status) => status == default ? null : status.ToString();
    }

    private static XriResolution ReadResolution(Fields fields, XriReference xri)
    {
        var syntax = fields.FindName<XriSyntax>("syntax") ?? throw Fields.Missing("syntax");
        var expires = fields.Find("expires");
        return new XriResolution(syntax == xri.Syntax ? xri : XriReference.Parse(xri.Xri, syntax))
        {
            Authority = fields.Get("authority"),
            TargetXri = fields.Find("target") ?? xri.Xri,
            LocalAccessUri = fields.All("uri").ToCollection(),
            CanonicalId = fields.Find("id"),
            CanonicalIdStatus = fields.FindName<XriCanonicalIdStatus>("idStatus") ?? default,
            CanonicalEquivId = fields.Find("equivId"),
            CanonicalEquivIdStatus = fields.FindName<XriCanonicalIdStatus>("equivIdStatus") ?? default,
            Expires = expires is null ? null : DateTimeOffset.ParseExact(expires, "O", CultureInfo.InvariantCulture),
            Steps = fields.All("step").Select(ReadStep).ToCollection(),
            Descriptor = fields.Find("descriptor") is { } xml
                ? XriDescriptor.Restore(xml, fields.Find("source"))
                : null,
        };
    }

    // The URL comes last, since only it can have a space.
    private static string WriteStep(XriStep step) =>
        FormattableString.Invariant(
            $"{step.SubSegment} {step.StatusCode} {step.FromCache} {step.Elapsed.Ticks} {step.Error} {step.Uri}"
        );

    private static XriStep ReadStep(string text)
    {
        if (text.Split([' '], 6) is not [var subSegment, var status, var fromCache, var ticks, var error, var uri])
        {
            throw new FormatException("A step does not have six parts.");
        }

        return new XriStep(subSegment.NullIfBlank(), uri)
        {
            StatusCode = ToNumber(status),
            FromCache = bool.Parse(fromCache),
            Elapsed = TimeSpan.FromTicks(long.Parse(ticks, CultureInfo.InvariantCulture)),
            Error = error.NullIfBlank(),
        };
    }

    private static void WriteFailure(Fields fields, XriException failure)
    {
        fields.Add("error", failure.Code.ToString());
        fields.Add("message", failure.Message);
        fields.Add("xri", failure.UnresolvedXri);
        fields.Add("subSegment", failure.SubSegment);
        fields.Add("uri", failure.Uri);
        fields.Add("status", failure.StatusCode?.ToString(CultureInfo.InvariantCulture));
        fields.Add("xrdStatus", ((int?)failure.XrdStatus)?.ToString(CultureInfo.InvariantCulture));
        fields.Add("remedy", failure.Remedy?.Name);
        fields.Add("subject", failure.Remedy?.Subject);
    }

    private static XriException ReadFailure(Fields fields) =>
        new(fields.FindName<XriErrorCode>("error")!.Value, fields.Get("message"))
        {
            UnresolvedXri = fields.Find("xri"),
            SubSegment = fields.Find("subSegment"),
            Uri = fields.Find("uri"),
            StatusCode = ToNumber(fields.Find("status")),
            XrdStatus = (XrdStatusCode?)ToNumber(fields.Find("xrdStatus")),
            Remedy = fields.Find("remedy") is { } remedy ? new XriRemedy(remedy, fields.Find("subject")) : null,
        };

    private static int? ToNumber(string? text) => text.HasText() ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>Named values in order. A reader passes over the names that it does not know.</summary>
    private sealed class Fields
    {
        private readonly List<(string Name, string Value)> _fields = [];

        public static Fields Parse(string line)
        {
            var fields = new Fields();
            foreach (var field in line.Split('\t'))
            {
                if (field.Split(['='], 2) is not [var name, var value])
                {
                    throw new FormatException("A field has no name.");
                }

                fields.Add(name, Regex.Unescape(value));
            }

            return fields;
        }

        public static FormatException Missing(string name) => new($"The field '{name}' is missing.");

        public void Add(string name, string? value)
        {
            if (value is not null)
            {
                _fields.Add((name, value));
            }
        }

        public void AddAll(string name, IEnumerable<string> values) =>
            _fields.AddRange(values.Select(value => (name, value)));

        public IEnumerable<string> All(string name) =>
            _fields.Where(field => field.Name == name).Select(field => field.Value);

        public string? Find(string name) => _fields.Find(field => field.Name == name).Value;

        public string Get(string name) => Find(name) ?? throw Missing(name);

        public T? FindName<T>(string name)
            where T : struct, Enum
        {
            if (Find(name) is not { } text)
            {
                return null;
            }

            return text.ToEnum<T>() ?? throw new FormatException($"The {name} {DisplayText.Quote(text)} is unknown.");
        }

        public override string ToString()
        {
            var line = new StringBuilder();
            foreach (var (name, value) in _fields)
            {
                line.Append(line.Length == 0 ? "" : "\t").Append(name).Append('=').Append(Escape(value));
            }

            return line.ToString();
        }

        private static string Escape(string value) =>
            value.Replace(@"\", @"\\").Replace("\t", @"\t").Replace("\n", @"\n").Replace("\r", @"\r");
    }
}
