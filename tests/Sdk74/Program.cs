using System.Management.Automation.Runspaces;
using Microsoft.PowerShell;

// A self-contained build keeps PowerShell's own modules away from where it looks for them.
var modules = Path.Combine(
    AppContext.BaseDirectory,
    "runtimes",
    OperatingSystem.IsWindows() ? "win" : "unix",
    "lib",
    "net8.0",
    "Modules"
);
Environment.SetEnvironmentVariable("PSModulePath", modules);

// The SDK's console host takes the same arguments as pwsh.
return ConsoleShell.Start(InitialSessionState.CreateDefault2(), bannerText: null, helpText: null, args);
