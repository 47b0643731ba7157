using System.Reflection;
#if NET
using System.Runtime.Loader;
#endif

namespace XriModule;

/// <summary>
/// Loads the CSV library where no other module can see it, and where no other module's copy can take its place.
/// The engine reaches it only through one small assembly, which lies with it in a folder that nothing else searches.
/// </summary>
internal static class PrivateDependencies
{
    private const string Gateway = "Xri.Engine.Gateway";

    private static string Folder =>
        Path.Combine(Path.GetDirectoryName(typeof(PrivateDependencies).Assembly.Location)!, "dependencies");

    private static string? Find(AssemblyName name) =>
        Path.Combine(Folder, name.Name + ".dll") is var path && File.Exists(path) ? path : null;

#if NET
    public static void Register() =>
        AssemblyLoadContext.Default.Resolving += (_, name) =>
            name.Name == Gateway && Find(name) is not null ? Context.Instance.LoadFromAssemblyName(name) : null;

    private sealed class Context() : AssemblyLoadContext(nameof(XriModule))
    {
        public static Context Instance { get; } = new();

        protected override Assembly? Load(AssemblyName assemblyName) =>
            Find(assemblyName) is { } path ? LoadFromAssemblyPath(path) : null;
    }
#else
    // .NET Framework has no load contexts, but it binds nothing to an assembly that came from LoadFile.
    public static void Register() =>
        AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
        {
            var name = new AssemblyName(request.Name);
            var isOurs =
                name.Name == Gateway
                || (
                    request.RequestingAssembly is { IsDynamic: false } asker
                    && asker.Location.StartsWith(Folder, StringComparison.OrdinalIgnoreCase)
                );
            return isOurs && Find(name) is { } path ? Assembly.LoadFile(path) : null;
        };
#endif
}
