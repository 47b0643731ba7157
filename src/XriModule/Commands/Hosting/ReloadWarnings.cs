namespace XriModule;

/// <summary>Words what an operator should know about a reload.</summary>
internal static class ReloadWarnings
{
    // A refused edit is a warning, because under -ErrorAction Stop an error would end the service.
    public static List<string> Of(XriZoneReload reload, XriAdviser adviser)
    {
        var warnings = reload.Warnings.Select(DisplayText.Escape).ToList();
        if (reload.Failure is { } failure)
        {
            var cause = failure.WithAdvice(adviser).Message;
            warnings.Add($"The edited zone was not loaded, so the previous one is still being served. {cause}");
        }

        return warnings;
    }
}
