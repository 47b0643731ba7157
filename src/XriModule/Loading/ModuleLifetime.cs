using XriModule.Loading;

namespace XriModule;

/// <summary>What PowerShell calls when the module is imported and removed.</summary>
public sealed class ModuleLifetime : IModuleAssemblyInitializer, IModuleAssemblyCleanup
{
    private static int s_isSetUp;

    public void OnImport()
    {
        // Both belong to the process, like the assemblies that they refer to, so they are set up once and stay.
        if (Interlocked.Exchange(ref s_isSetUp, 1) != 0)
        {
            return;
        }

        PrivateDependencies.Register();
        var accelerators = typeof(PSObject).Assembly.GetType("System.Management.Automation.TypeAccelerators");
        accelerators?.GetMethod("Add")?.Invoke(null, ["xri", typeof(XriReference)]);
    }

    public void OnRemove(PSModuleInfo psModuleInfo)
    {
        foreach (var server in RunningServers.OfThisRunspace())
        {
            RunningServers.Stop(server);
        }
    }
}
