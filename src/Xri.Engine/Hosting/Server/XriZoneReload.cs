namespace Xri.Engine;

/// <summary>What came of reading a watched zone again.</summary>
/// <param name="Zone">The zone that is served from here on, or null if the edit was refused.</param>
/// <param name="Failure">Why the edit was refused. The zone from before it is still served.</param>
/// <param name="Warnings">What was odd about the files.</param>
public sealed record XriZoneReload(XriZone? Zone, XriException? Failure, IReadOnlyList<string> Warnings);
