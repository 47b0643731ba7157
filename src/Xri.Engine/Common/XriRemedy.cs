namespace Xri.Engine;

/// <summary>
/// What a caller could change to get past a failure or a warning. The engine's messages state only the cause, because
/// each front end has its own words for the cure: a parameter, an option or a button.
/// </summary>
/// <param name="Name">A stable name. The classes whose names end in <c>Remedies</c> list them.</param>
/// <param name="Subject">What the cure would mention, such as the community that has no root.</param>
public sealed record XriRemedy(string Name, string? Subject = null)
{
    /// <summary>The same remedy, about something in particular.</summary>
    public XriRemedy For(string subject) => this with { Subject = subject };

    public override string ToString() => Name;
}

/// <summary>Words a cure as a whole sentence, or gives null if the caller's users have no way to apply it.</summary>
public delegate string? XriAdviser(XriRemedy remedy);

internal static class XriAdvisers
{
    /// <summary>The cause, and after it the caller's cure if there is one.</summary>
    public static string Explain(this XriAdviser? adviser, string cause, XriRemedy? remedy)
    {
        var cure = remedy is null ? null : adviser?.Invoke(remedy);
        return cure is null ? cause : $"{cause} {cure}";
    }
}
