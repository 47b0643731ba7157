using System.Reflection;
#if NET
using System.Runtime.Loader;
#endif

namespace XriModule.Loading;

/// <summary>
/// Loads third-party libraries, when they are first needed, where no other module can see them and no other module's
/// copy can take their place. The engine reaches them only through one small assembly, which lies with them in a folder
/// that nothing else searches.
/// </summary>
internal static class PrivateDependencies
{
    private const string Gateway = "Xri.Engine.Gateway";

    private static Assembly Module => typeof(PrivateDependencies).Assembly;

    private static string Folder => Path.Combine(Path.GetDirectoryName(Module.Location)!, "dependencies");

    private static string? Find(AssemblyName name)
    {
        var path = Path.Combine(Folder, name.Name + ".dll");
        return File.Exists(path) ? path : null;
    }

    // Another version of this module may be in the process, with a gateway of its own.
    private static bool IsOurGateway(AssemblyName name) =>
        name.Name == Gateway && name.Version == Module.GetName().Version;

#if NET
    public static void Register() => AssemblyLoadContext.Default.Resolving += Resolve;

    private static Assembly? Resolve(AssemblyLoadContext asker, AssemblyName name) =>
        IsOurGateway(name) && Find(name) is not null ? Context.Instance.LoadFromAssemblyName(name) : null;

    private sealed class Context() : AssemblyLoadContext(nameof(XriModule))
    {
        public static Context Instance { get; } = new();

        protected override Assembly? Load(AssemblyName assemblyName) =>
            Find(assemblyName) is { } path ? LoadFromAssemblyPath(path) : null;
    }
#else
    // .NET Framework has no load contexts, but it binds nothing to an assembly that came from LoadFile.
    public static void Register() => AppDomain.CurrentDomain.AssemblyResolve += Resolve;

    // This hears every failed load in the process, and an exception from it would reach whoever asked. So it parses
    // only the names meant for it. It ignores the libraries' versions, because the host has no binding redirects.
    private static Assembly? Resolve(object sender, ResolveEventArgs request)
    {
        var isForGateway = request.Name.StartsWith(Gateway + ",", StringComparison.Ordinal);
        if (!isForGateway && !IsPrivate(request.RequestingAssembly))
        {
            return null;
        }

        var name = new AssemblyName(request.Name);
        if (isForGateway && !IsOurGateway(name))
        {
            return null;
        }

        return Find(name) is { } path ? Assembly.LoadFile(path) : null;
    }

    // The runtime may leave out an asker that it loaded in the usual way, but names one that came from LoadFile.
    private static bool IsPrivate(Assembly? asker) =>
        asker is { IsDynamic: false }
        && asker.Location.StartsWith(Folder + Path.DirectorySeparatorChar, StringComparison.OrdinalIgnoreCase);
#endif
}
