using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Xri.Tests;

/// <summary>The rules of docs/architecture.md that no compiler or analyzer checks.</summary>
public class SourceTests
{
    private static readonly string[] s_rooms =
    [
        "Common",
        "Syntax",
        "Forms",
        "Tables",
        "Inventory",
        "Descriptors",
        "Http",
        "Resolution",
        "Hosting",
        "Diagnostics",
    ];

    private static readonly string s_source = FindSource();
    private static readonly List<SyntaxTree> s_trees = ParseSource();
    private static readonly List<SyntaxTree> s_engine = s_trees.FindAll(tree =>
        tree.FilePath.StartsWith("Xri.Engine/", StringComparison.Ordinal)
    );

    [Fact]
    public void Every_file_of_the_engine_is_in_a_known_folder() =>
        AssertNone(s_engine.Where(tree => RoomOf(tree) < 0).Select(tree => tree.FilePath));

    [Fact]
    public void A_folder_uses_only_those_before_it()
    {
        var compilation = CompileEngine();
        var violations =
            from tree in s_engine.AsParallel()
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is { Kind: not SymbolKind.Namespace, DeclaringSyntaxReferences.Length: > 0 }
            where symbol.DeclaringSyntaxReferences.All(declaration => RoomOf(declaration.SyntaxTree) > RoomOf(tree))
            select $"{PlaceOf(name)} uses {symbol.Name}";
        AssertNone(violations);
    }

    // A public type's own helpers may share its file, and so its namespace.
    [Fact]
    public void Internal_types_are_in_the_namespace_of_their_folder()
    {
        var misplaced =
            from space in NodesOf<FileScopedNamespaceDeclarationSyntax>()
            let folders = space.SyntaxTree.FilePath.Split('/').SkipLast(1).Except(["Polyfills"])
            let isPublic = space.Members.Any(member => member.Modifiers.Any(SyntaxKind.PublicKeyword))
            where space.Name.ToString() != (isPublic ? folders.First() : string.Join('.', folders))
            select PlaceOf(space);
        AssertNone(misplaced);
    }

    [Fact]
    public void The_engine_names_no_cmdlet_or_parameter()
    {
        var powerShell = new Regex(@"PowerShell|\b(?!X-)[A-Z][a-z]+(To|From)?-Xri|(?<=[\s""(])-[A-Z][a-z]+");
        AssertNone(LinesOf(s_engine).Where(line => powerShell.IsMatch(line.Text)).Select(line => line.Place));
    }

    // CSharpier wraps code, but not comments or strings.
    [Fact]
    public void No_line_passes_120_columns() =>
        AssertNone(LinesOf(s_trees).Where(line => line.Text.Length > 120).Select(line => line.Place));

    [Fact]
    public void No_ternary_holds_another_or_throws()
    {
        var tangled = NodesOf<ConditionalExpressionSyntax>()
            .Where(ternary =>
                ternary.DescendantNodes().Any(node => node is ConditionalExpressionSyntax or ThrowExpressionSyntax)
            );
        AssertNone(tangled.Select(PlaceOf));
    }

    [Fact]
    public void No_assignment_hides_in_an_expression()
    {
        var hidden = NodesOf<AssignmentExpressionSyntax>()
            .Where(assignment =>
                assignment.Parent
                    is not (
                        ExpressionStatementSyntax
                        or ArrowExpressionClauseSyntax
                        or LambdaExpressionSyntax
                        or InitializerExpressionSyntax
                        or ForStatementSyntax
                    )
            );
        AssertNone(hidden.Select(PlaceOf));
    }

    private static void AssertNone(IEnumerable<string> places)
    {
        var found = string.Join("\n", places.Distinct().Order());
        Assert.True(found.Length == 0, found);
    }

    private static int RoomOf(SyntaxTree tree) =>
        Array.IndexOf(s_rooms, tree.FilePath.Split('/').ElementAtOrDefault(1));

    private static string PlaceOf(SyntaxNode node) =>
        $"{node.SyntaxTree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";

    private static IEnumerable<T> NodesOf<T>() =>
        s_trees.SelectMany(tree => tree.GetRoot().DescendantNodes()).OfType<T>();

    private static IEnumerable<(string Place, string Text)> LinesOf(List<SyntaxTree> trees) =>
        from tree in trees
        where !tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal)
        from line in tree.GetText().Lines
        select ($"{tree.FilePath}:{line.LineNumber + 1}", line.ToString());

    private static string FindSource()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "XriModule.slnx")))
        {
            folder = folder.Parent;
        }

        return Path.Combine(folder.FullName, "src");
    }

    private static List<SyntaxTree> ParseSource()
    {
        var options = new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: ["NET"]);
        return
        [
            .. from path in Directory.EnumerateFiles(s_source, "*.cs", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(s_source, path).Replace('\\', '/')
            select CSharpSyntaxTree.ParseText(File.ReadAllText(path), options, name),
        ];
    }

    private static CSharpCompilation CompileEngine()
    {
        string[] implicitUsings =
        [
            "",
            ".Collections.Generic",
            ".IO",
            ".Linq",
            ".Net.Http",
            ".Threading",
            ".Threading.Tasks",
        ];
        var usings = CSharpSyntaxTree.ParseText(
            string.Concat(implicitUsings.Select(name => $"global using System{name};"))
                + "global using Xri.Engine.Common;",
            (CSharpParseOptions)s_engine[0].Options
        );
        var platform = Directory
            .EnumerateFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System*.dll")
            .Where(path => !path.Contains(".Native", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create("Engine", [usings, .. s_engine], platform);
    }
}
